#include "sampling/quantiles.h"

#include <algorithm>
#include <cmath>

namespace tailbound {
namespace {

double normalDensity(double z) { return portable::exp(-z * z / 2) / std::sqrt(2 * portable::kPi); }

/// normalTail(z), given the density at z.
double tailFromDensity(double z, double density) {
  if (z < 3) {
    // Φ(z) = 1/2 + φ(z) (z + z³/3 + z⁵/(3·5) + …)
    double sum = z;
    double term = z;
    for (int k = 3; term > 1e-17 * sum; k += 2) {
      term *= z * z / k;
      sum += term;
    }
    return 0.5 - density * sum;
  }
  // Laplace's continued fraction.
  double denominator = z;
  for (int k = 60; k > 0; --k) denominator = z + k / denominator;
  return density / denominator;
}

}  // namespace

double normalTail(double z) { return tailFromDensity(z, normalDensity(z)); }

double normalTailPoint(double tail) {
  // Abramowitz and Stegun's 26.2.23 is within 4.5e-4. Four terms of the inverse's Taylor series
  // around it remove that error.
  const double t = std::sqrt(-2 * portable::log(tail));
  const double z = std::max(0.0, t - (2.515517 + t * (0.802853 + t * 0.010328)) /
                                         (1 + t * (1.432788 + t * (0.189269 + t * 0.001308))));
  const double density = normalDensity(z);
  const double h = (tailFromDensity(z, density) - tail) / density;
  return z + h * (1 + h * (z / 2 + h * ((1 + 2 * z * z) / 6 + h * z * (7 + 6 * z * z) / 24)));
}

double StudentTail::point(double tail) const {
  const double z = normalTailPoint(tail);
  if (z < 1e-12) return z;
  // The logarithm of the tail is concave in ln t, so Newton's method converges from any start.
  const double spread = std::min(z * z / (degrees_ - 0.5), 460.0);
  double t = std::sqrt(degrees_ * (spread < 1e-6 ? spread : portable::exp(spread) - 1));
  for (int round = 0; round < 20; ++round) {
    const double x = degrees_ / (degrees_ + t * t);
    const double y = t * t / (degrees_ + t * t);
    const double tailAtT = beta_.cdf(x, y) / 2;
    // The kernel is t times the density at t.
    const double step = portable::log(tailAtT / tail) * tailAtT / beta_.kernel(x, y);
    t *= portable::exp(step);
    if (std::abs(step) < 1e-6) break;
  }
  return t;
}

}  // namespace tailbound
