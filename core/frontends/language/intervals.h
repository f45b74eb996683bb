#pragma once

// Interval arithmetic on expressions. Here a box may have infinite sides.

#include "frontends/language/expression.h"
#include "problem/polytope.h"

namespace tailbound {

struct Interval {
  double least;
  double most;
};

/// Holds every value of the expression over the box, up to rounding.
Interval rangeOf(const Expression& expression, int scenario, const Box& box);

/// Shrinks the box, rounding outwards, and keeps all its points at which the expression is at most
/// `limit`. Returns false when it has none.
bool narrow(Box& box, const Expression& expression, int scenario, double limit);

}  // namespace tailbound
