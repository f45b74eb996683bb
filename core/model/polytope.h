#pragma once

#include <string>

#include "model/vector.h"

namespace tailbound {

/// lower ≤ coefficients · x ≤ upper. An open side is an infinity.
struct LinearConstraint {
  Vector coefficients;
  double lower = -kInfinity;
  double upper = kInfinity;
  std::string label;  ///< In the user's words.
};

/// Finite limits on each variable.
struct Box {
  Vector lower;
  Vector upper;

  [[nodiscard]] int size() const { return sizeOf(lower); }
  [[nodiscard]] double width(int i) const { return upper[i] - lower[i]; }
  [[nodiscard]] double centre(int i) const { return lower[i] + width(i) / 2; }
};

struct Polytope {
  Box box;
  std::vector<LinearConstraint> rows;
};

/// The same constraint, times the power of two that brings its largest coefficient into [1, 2).
LinearConstraint normalised(LinearConstraint row);

/// Shrinks the box to what lower ≤ coefficients · x ≤ upper allows, rounding outwards. Returns
/// false when no point of the box meets the row.
bool tighten(Box& box, View coefficients, double lower, double upper);

}  // namespace tailbound
