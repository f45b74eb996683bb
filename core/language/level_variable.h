#pragma once

#include <optional>

#include "language/model.h"

namespace tailbound {

/// The m of "minimise m subject to g(x, ξ) ≤ m": problem (7). The search is much faster without it,
/// since the best m follows from x.
struct LevelVariable {
  int index;
  double sign;  ///< The level is sign · m, so −1 where m is maximised.
};

/// Finds one that occurs nowhere else, and whose own limits cannot bind for any x in the box.
std::optional<LevelVariable> findLevelVariable(const Model& model, const Box& box);

}  // namespace tailbound
