#pragma once

#include <optional>

#include "frontends/language/expression.h"
#include "problem/polytope.h"

namespace tailbound {

/// Where the composition rules fail.
struct Nonconvexity {
  Diagnostic fault;
  Expression culprit;
};

/// Nothing when the rules show that the expression is convex over `limits` in every scenario:
/// - its quadratic terms add up to a semidefinite form, and its other atoms have weights ≥ 0;
/// - the arguments of max and mean are convex;
/// - those of abs, norm and ^2 are affine, or convex and ≥ 0, or concave and ≤ 0.
std::optional<Nonconvexity> findNonconvexity(const Expression& expression, const Box& limits);

}  // namespace tailbound
