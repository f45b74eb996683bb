#pragma once

#include <string_view>

#include "frontends/language/diagnostic.h"

namespace tailbound {

enum class Symbol {
  kNumber,
  kName,
  kQuotedName,
  kPlus,
  kMinus,
  kTimes,
  kDivide,
  kPower,
  kSquared,
  kOpen,
  kClose,
  kComma,
  kColon,
  kAtMost,
  kAtLeast,
  kEquals,
  kEndOfLine,
  kFault,  ///< Its text is the message.
};

struct Token {
  Symbol symbol = Symbol::kEndOfLine;
  Span span;
  std::string text;
  double number = 0;
};

/// The tokens of UTF-8 text, without comments. The last is always kEndOfLine. A line that ends in
/// an operator, a comma or an opening bracket runs on into the next.
std::vector<Token> tokenise(std::string_view source);

}  // namespace tailbound
