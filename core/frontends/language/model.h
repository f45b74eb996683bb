#pragma once

#include "frontends/language/expression.h"
#include "problem/polytope.h"

namespace tailbound {

/// expression ≤ 0, or expression = 0.
struct Constraint {
  Expression expression;
  Span span;
  bool isEquality = false;
};

/// Problem (1), with its names resolved. Once checked, every expression in it is convex.
struct Model {
  std::vector<std::string> names;  ///< Of the variables, in order of first mention.
  std::vector<Span> mentions;      ///< The first of each.

  Expression cost;  ///< As minimised.
  bool maximises = false;

  /// X: the limits typed for single variables, which may be infinite, and all other constraints.
  Box limits;
  std::vector<Constraint> certain;

  /// g is the maximum of these. A line may give several, and they share its span.
  std::vector<Constraint> pieces;
  Vector masses;
  double beta = 0;
  double alpha = 0;

  [[nodiscard]] int variables() const { return sizeOf(names); }
  [[nodiscard]] int scenarios() const { return sizeOf(masses); }
};

}  // namespace tailbound
