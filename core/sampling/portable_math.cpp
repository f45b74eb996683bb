#include "sampling/portable_math.h"

#include <cmath>

namespace tailbound::portable {
namespace {

// ln 2 in two parts, of which the first times any exponent is exact.
constexpr double kLn2High = 0x1.62e42fee00000p-1;
constexpr double kLn2Low = 0x1.a39ef35793c76p-33;

/// sin(x) / x when `offset` is 1, and cos(x) when it is 0, for |x| ≤ π/4.
double trigonometricSeries(double x, int offset) {
  double sum = 1;
  for (int k = 18 + offset; k > 1; k -= 2) sum = 1 - sum * x * x / (k * (k - 1));
  return sum;
}

/// Stirling's series, after a shift to where it is accurate.
double logGamma(double x) {
  double shifted = 1;
  while (x < 16) shifted *= x++;
  const double r = 1 / (x * x);
  const double series = 1.0 / 12 - r * (1.0 / 360 - r * (1.0 / 1260 - r * (1.0 / 1680 - r / 1188)));
  return (x - 0.5) * log(x) - x + 0.5 * log(2 * kPi) + series / x - log(shifted);
}

/// I_x(a, b) over its kernel: the continued fraction 8.17.22 of the DLMF, by Lentz's method.
double betaFraction(double a, double b, double x) {
  double value = 1;
  double c = 1;
  double d = 0;
  const auto extend = [&](double term) {
    d = 1 / (1 + term * d);
    c = 1 + term / c;
    value *= c * d;
  };
  for (int m = 0; m < 100'000; ++m) {
    extend(-(a + m) * (a + b + m) * x / ((a + 2 * m) * (a + 2 * m + 1)));
    if (std::abs(c * d - 1) < 1e-15) break;
    extend((m + 1) * (b - m - 1) * x / ((a + 2 * m + 1) * (a + 2 * m + 2)));
  }
  return 1 / (a * value);
}

}  // namespace

double log(double x) {
  int exponent = 0;
  double fraction = std::frexp(x, &exponent);
  if (fraction < 0.7071) {
    fraction *= 2;
    --exponent;
  }
  // ln f = 2 artanh((f − 1) / (f + 1))
  const double s = (fraction - 1) / (fraction + 1);
  double sum = 0;
  for (int k = 21; k > 0; k -= 2) sum = sum * (s * s) + 1.0 / k;
  return exponent * kLn2High + (2 * s * sum + exponent * kLn2Low);
}

double exp(double x) {
  if (x < -700) return 0;
  const double twos = std::floor(x / kLn2High + 0.5);
  const double rest = (x - twos * kLn2High) - twos * kLn2Low;
  double sum = 1;
  for (int k = 14; k > 0; --k) sum = 1 + sum * (rest * (1.0 / k));
  return std::ldexp(sum, static_cast<int>(twos));
}

double cotPi(double p) {
  const double x = kPi * (p <= 0.25 ? p : 0.5 - p);
  const double sine = x * trigonometricSeries(x, 1);
  const double cosine = trigonometricSeries(x, 0);
  return p <= 0.25 ? cosine / sine : sine / cosine;
}

Beta::Beta(double a, double b)
    : a_(a), b_(b), logBeta_(logGamma(a) + logGamma(b) - logGamma(a + b)) {}

double Beta::kernel(double x, double y) const { return exp(a_ * log(x) + b_ * log(y) - logBeta_); }

double Beta::cdf(double x, double y) const {
  if (x < (a_ + 1) / (a_ + b_ + 2)) return kernel(x, y) * betaFraction(a_, b_, x);
  return 1 - kernel(x, y) * betaFraction(b_, a_, y);
}

}  // namespace tailbound::portable
