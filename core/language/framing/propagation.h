#pragma once

#include "language/model.h"

namespace tailbound {

/// Shrinks the box to what the constraints allow. Returns false when they allow no point of it.
bool propagate(Box& box, const std::vector<Constraint>& constraints);

/// The same for the chance constraint. Each scenario bounds each variable, and a feasible point
/// can ignore no more than 1 − β of those bounds; so their quantile holds.
bool propagateChance(Box& box, const Model& model);

/// Whether some side has become finite, or some width has fallen to a quarter.
bool hasShrunk(const Box& before, const Box& after);

inline bool isOpen(const Box& box, int i) { return !(box.width(i) < kInfinity); }

}  // namespace tailbound
