#pragma once

// Functions built from the operations that IEEE 754 rounds exactly. A C library's last digits
// differ between platforms and releases; these do not. Stored seeds depend on every bit of them,
// so even a more accurate version would be a breaking change.

namespace tailbound::portable {

inline constexpr double kPi = 3.141592653589793;

/// For x > 0.
double log(double x);
double exp(double x);
/// cot(πp), for 0 < p ≤ 1/2.
double cotPi(double p);

/// The beta distribution with parameters a, b > 0.
class Beta {
 public:
  Beta(double a, double b);

  /// x^a y^b / B(a, b). Here and below, x and y = 1 − x are positive, and the caller gives both
  /// because either may be tiny.
  [[nodiscard]] double kernel(double x, double y) const;
  /// I_x(a, b), the probability of at most x.
  [[nodiscard]] double cdf(double x, double y) const;

 private:
  double a_;
  double b_;
  double logBeta_;
};

}  // namespace tailbound::portable
