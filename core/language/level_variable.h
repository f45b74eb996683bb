#pragma once

#include <optional>

#include "language/model.h"

namespace tailbound {

/// The m of "minimise k·m + h(x) subject to g(x, ξ) ≤ m", with h affine. Its best value follows
/// from x, so the model is problem (9) for the loss k·g + h, at k·α. That is much faster to search.
struct LevelVariable {
  int index;
  double price;   ///< Its coefficient in the cost.
  double factor;  ///< k, which is positive: `price` over minus its coefficient in the pieces.
};

/// Finds one that occurs nowhere else, and whose own limits cannot bind for any x in the box.
/// `unit` is that of g.
std::optional<LevelVariable> findLevelVariable(const Model& model, const Box& box, double unit);

}  // namespace tailbound
