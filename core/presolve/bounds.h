#pragma once

#include "problem/problem.h"

namespace tailbound {

/// Shrinks the box to what the constraints of X allow, one by one. Returns false when they allow
/// no point of it.
bool propagate(Box& box, const Problem& problem, double costCeiling = kInfinity);

/// Shrinks the box, by all constraints, and keeps every feasible point whose cost is at most the
/// ceiling. Returns false when it finds that there is none. Its work is bounded, and it seeks no
/// feasible point.
bool deriveBounds(Box& box, const Problem& problem, View near, double costCeiling);

/// A point of the box from which to take a problem's sizes before any is known to be good: equal
/// shares of a budget, or else the origin.
Vector startingPoint(const Problem& problem, const Box& box);

/// A box that is open just where no feasible point's cost would close it. Any ceiling closes the
/// same sides, so this takes a high one. Nothing when no point is feasible under it.
std::optional<Box> boundsUnderAnyCeiling(const Problem& problem);

/// Whether a side of the variable has become finite, or its width has fallen to a quarter.
bool hasShrunk(const Box& before, const Box& after, int variable);

}  // namespace tailbound
