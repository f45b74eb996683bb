#pragma once

#include <algorithm>

namespace tailbound {

/// Φ_α,1 and Φ_α,2 of equation (5), for α > 0.
inline double phi1(double z, double alpha) { return std::max(0.0, 1 + z / alpha); }
inline double phi2(double z, double alpha) { return std::max(0.0, z / alpha); }

/// Ψ_α = Φ_α,1 − Φ_α,2. At α = 0 it is the indicator of z > 0.
inline double psi(double z, double alpha) {
  if (z > 0) return 1;
  return alpha > 0 ? phi1(z, alpha) : 0;
}

}  // namespace tailbound
