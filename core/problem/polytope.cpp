#include "problem/polytope.h"

#include <algorithm>
#include <cmath>

namespace tailbound {

LinearConstraint normalised(LinearConstraint row) {
  double largest = 0;
  for (const double a : row.coefficients) largest = std::max(largest, std::abs(a));
  if (largest == 0) return row;
  const int exponent = -std::ilogb(largest);
  for (double& a : row.coefficients) a = std::ldexp(a, exponent);
  row.lower = std::ldexp(row.lower, exponent);
  row.upper = std::ldexp(row.upper, exponent);
  return row;
}

bool tighten(Box& box, View coefficients, double lower, double upper) {
  double least = 0;
  double most = 0;
  double magnitude = 0;
  for (int i = 0; i < box.size(); ++i) {
    const double atLower = coefficients[i] * box.lower[i];
    const double atUpper = coefficients[i] * box.upper[i];
    least += std::min(atLower, atUpper);
    most += std::max(atLower, atUpper);
    magnitude += std::max(std::abs(atLower), std::abs(atUpper));
  }
  const double rounding = 1e-12 * magnitude;
  const double roomToRise = upper - least + rounding;
  const double roomToFall = most - lower + rounding;
  if (roomToRise < 0 || roomToFall < 0) return false;
  for (int i = 0; i < box.size(); ++i) {
    const double a = coefficients[i];
    const double size = std::abs(a);
    if (size * box.width(i) <= std::min(roomToRise, roomToFall)) continue;
    const double from = box.lower[i];
    const double to = box.upper[i];
    box.upper[i] = std::min(to, from + (a > 0 ? roomToRise : roomToFall) / size);
    box.lower[i] = std::max(from, to - (a > 0 ? roomToFall : roomToRise) / size);
    if (box.lower[i] > box.upper[i]) std::swap(box.lower[i], box.upper[i]);
  }
  return true;
}

bool narrow(Box& box, View coefficients, double sign, double limit) {
  if (!std::isfinite(limit)) return true;
  Room room(limit);
  for (int i = 0; i < box.size(); ++i) {
    const double a = sign * coefficients[i];
    room.add(a == 0 ? 0 : a * (a > 0 ? box.lower : box.upper)[i]);
  }
  if (room.isExceeded()) return false;
  for (int i = 0; i < box.size(); ++i) box.limitTerm(i, sign * coefficients[i], room.forTerm(i));
  return true;
}

}  // namespace tailbound
