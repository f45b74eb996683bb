#pragma once

#include "language/framing/relaxation.h"

namespace tailbound {

/// A rough solution, found before the search to learn the model's scale.
struct Pilot {
  Vector point;
  /// Finite when the point lies in X and has CVaR(g) + α ≤ 0. It is then feasible for (1), (4) and
  /// (6) alike, so no method's optimum costs more than this.
  double ceiling = kInfinity;
};

/// The box may have open sides.
Pilot findPilot(const Model& model, const Box& box, const Neighbourhood& start);

}  // namespace tailbound
