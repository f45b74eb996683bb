#pragma once

// Stored seeds depend on every bit of these results; see portable_math.h.

#include "sampling/portable_math.h"

namespace tailbound {

/// The probability that a standard normal variable exceeds z ≥ 0.
double normalTail(double z);

/// The z ≥ 0 with normalTail(z) = tail, for 0 < tail ≤ 1/2.
double normalTailPoint(double tail);

/// Student's t with at least one degree of freedom.
class StudentTail {
 public:
  explicit StudentTail(double degrees) : degrees_(degrees), beta_(degrees / 2, 0.5) {}

  /// The t ≥ 0 that is exceeded with probability `tail`, for 1e-100 ≤ tail ≤ 1/2.
  [[nodiscard]] double point(double tail) const;

 private:
  double degrees_;
  portable::Beta beta_;
};

}  // namespace tailbound
