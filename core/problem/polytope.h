#pragma once

#include <algorithm>
#include <cmath>
#include <string>

#include "problem/vector.h"

namespace tailbound {

/// lower ≤ coefficients · x ≤ upper. An open side is an infinity.
struct LinearConstraint {
  Vector coefficients;
  double lower = -kInfinity;
  double upper = kInfinity;
  std::string label;  ///< In the user's words.
};

/// Limits on each variable.
struct Box {
  Vector lower;
  Vector upper;

  [[nodiscard]] int size() const { return sizeOf(lower); }
  [[nodiscard]] double width(int i) const { return upper[i] - lower[i]; }
  [[nodiscard]] double centre(int i) const { return lower[i] + width(i) / 2; }
  [[nodiscard]] bool isOpen() const {
    for (int i = 0; i < size(); ++i) {
      if (width(i) == kInfinity) return true;
    }
    return false;
  }
  void clamp(MutableView x) const {
    for (int i = 0; i < size(); ++i) x[i] = std::clamp(x[i], lower[i], upper[i]);
  }
  /// Keeps the part where coefficient · x_i ≤ limit, or its nearest point.
  void limitTerm(int i, double coefficient, double limit) {
    const double edge = limit / coefficient;
    if (std::isfinite(edge))
      (coefficient > 0 ? upper : lower)[i] = std::clamp(edge, lower[i], upper[i]);
  }
  bool operator==(const Box& other) const = default;
};

struct Polytope {
  Box box;
  std::vector<LinearConstraint> rows;
};

/// The same constraint, times the power of two that brings its largest coefficient into [1, 2).
LinearConstraint normalised(LinearConstraint row);

/// Shrinks a finite box to what lower ≤ coefficients · x ≤ upper allows, rounding outwards. Returns
/// false when no point of the box meets the row.
bool tighten(Box& box, View coefficients, double lower, double upper);

/// The same for sign · coefficients · x ≤ limit, in a box that may be open.
bool narrow(Box& box, View coefficients, double sign, double limit);

/// What a limit on a sum leaves for each term when all the others are at their least.
class Room {
 public:
  explicit Room(double limit) : spare_(limit), magnitude_(std::abs(limit)) {}

  void add(double least) {
    leasts_.push_back(least);
    if (!std::isfinite(least)) {
      ++bottomless_;
      return;
    }
    spare_ -= least;
    magnitude_ += std::abs(least);
  }

  [[nodiscard]] bool isExceeded() const { return bottomless_ == 0 && spare() < 0; }

  [[nodiscard]] double forTerm(int index) const {
    const bool isFinite = std::isfinite(leasts_[index]);
    if (bottomless_ > (isFinite ? 0 : 1)) return kInfinity;
    return spare() + (isFinite ? leasts_[index] : 0);
  }

 private:
  /// The slack is far above the relative rounding error of a sum.
  [[nodiscard]] double spare() const { return spare_ + 1e-12 * magnitude_; }

  Vector leasts_;
  double spare_;
  double magnitude_;
  int bottomless_ = 0;
};

}  // namespace tailbound
