#pragma once

#include <optional>

#include "language/model.h"

namespace tailbound {

/// Where a model's optimum lies, and at what scale. Users give neither an M nor units.
struct Frame {
  enum class Verdict { kOpen, kEmptyRegion, kChanceTooStrict };

  /// Holds an optimum of (1), (4) and (6), where they have one. A side is infinite where no bound
  /// could be derived.
  Box box;
  Verdict verdict = Verdict::kOpen;  ///< Whether the model was proved infeasible on the way.
  Vector typical;                    ///< A point of about the optimum's size.
  /// The search's variable i is (x_i − origins[i]) / scales[i], and is of order 1.
  Vector origins;
  Vector scales;

  /// The size of the expression's values near the optimum, as a power of two.
  [[nodiscard]] double unitOf(const Expression& expression) const;
};

Frame findFrame(const Model& model);

/// A frame for the part of the box that costs at most `ceiling`, unless that is empty.
std::optional<Frame> frameBelow(const Model& model, const Box& box, Vector typical, double ceiling);

}  // namespace tailbound
