#include "search/cvar_level.h"

#include <algorithm>

namespace tailbound {

double CvarLevel::evaluate(View x, MutableView subgradient) {
  const ReducedProblem& problem = state_.problem();
  const View losses = state_.lossesAt(x);
  const double var = state_.tail().valueAtRisk(losses, budget_);
  double massAbove = 0;
  double massAt = 0;
  for (int s = 0; s < sizeOf(losses); ++s) {
    if (losses[s] >= var) (losses[s] > var ? massAbove : massAt) += problem.masses[s];
  }
  // The scenarios at the VaR share what is left of the tail. Any shares that sum to 1 and stay
  // within mass / tail give a minorant of the CVaR.
  const double tail = std::max({budget_.mass(), massAbove, 1e-200});
  const double shareAt = (tail - massAbove) / massAt;
  std::fill(subgradient.begin(), subgradient.end(), 0.0);
  double cvar = 0;
  for (int s = 0; s < sizeOf(losses); ++s) {
    if (losses[s] < var) continue;
    const double share = problem.masses[s] * (losses[s] > var ? 1 : shareAt) / tail;
    cvar += share * problem.g().evaluateMax(s, x, slope_);
    addScaled(subgradient.data(), share, slope_.data(), sizeOf(slope_));
  }
  return cvar;
}

}  // namespace tailbound
