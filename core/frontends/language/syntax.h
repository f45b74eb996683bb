#pragma once

// A model as it was typed, before its names have a meaning.

#include "frontends/language/lexer.h"

namespace tailbound {

struct Node {
  enum class Kind {
    kNumber,
    kName,
    kColumn,  ///< A name in quotes.
    kBrackets,
    kNegation,
    kReciprocal,  ///< A divisor within a product.
    kSum,
    kProduct,
    kPower,
    kCall,
  };

  Kind kind = Kind::kNumber;
  Span span;
  std::string text{};  ///< The number, name or function as typed.
  double number = 0;
  std::vector<Node> children{};
};

/// Such as `0 <= a, b <= 20`: each member of a side is compared with each of the next.
struct Chain {
  Span span;
  std::vector<std::vector<Node>> sides;
  std::vector<Symbol> relations;
};

struct Syntax {
  bool maximises = false;
  Node objective;
  std::vector<Chain> certain;  ///< Under `subject to`.
  std::vector<Chain> chance;   ///< Under `with probability`.
  Node probability;
};

}  // namespace tailbound
