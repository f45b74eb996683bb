#include "analysis/empirical.h"

#include <algorithm>
#include <functional>
#include <utility>

#include "risk/tail.h"

namespace tailbound {

Vector lossesAt(const Problem& problem, View point) {
  Vector losses(problem.scenarios());
  problem.g().evaluateAll(point, losses);
  return losses;
}

Empirical::Empirical(View values, View masses)
    : values_(values.size()), massFrom_(values.size() + 1, 0.0) {
  std::vector<std::pair<double, double>> sorted(values.size());
  for (int s = 0; s < sizeOf(values); ++s) sorted[s] = {values[s], masses[s]};
  std::sort(sorted.begin(), sorted.end());
  for (int i = sizeOf(values) - 1; i >= 0; --i) {
    values_[i] = sorted[i].first;
    massFrom_[i] = massFrom_[i + 1] + sorted[i].second;
  }
}

double Empirical::quantile(double p) const {
  const auto afterIt = massFrom_.begin() + 1;
  return values_[std::lower_bound(afterIt, massFrom_.end(), (1 - p) * massFrom_[0],
                                  std::greater<>()) -
                 afterIt];
}

int Empirical::firstAbove(double level) const {
  return static_cast<int>(std::upper_bound(values_.begin(), values_.end(), level) -
                          values_.begin());
}

double Empirical::probabilityAbove(double level) const {
  return massFrom_[firstAbove(level)] / massFrom_[0];
}

double Empirical::smoothedProbabilityAbove(double level, double alpha) const {
  const int above = firstAbove(level);
  double mass = massFrom_[above];
  for (int i = firstAbove(level - alpha); i < above; ++i) {
    mass += (massFrom_[i] - massFrom_[i + 1]) * psi(values_[i] - level, alpha);
  }
  return mass / massFrom_[0];
}

}  // namespace tailbound
