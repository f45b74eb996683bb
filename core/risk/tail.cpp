#include "risk/tail.h"

#include <algorithm>
#include <functional>

namespace tailbound {

Tail::Tail(View masses)
    : masses_(masses),
      massesAreEqual_(std::all_of(masses.begin(), masses.end(), [](double m) { return m == 1; })) {}

double Tail::valueAtRisk(View losses, const TailBudget& budget) {
  if (massesAreEqual_) {
    scratch_.assign(losses.begin(), losses.end());
    const auto quantile = scratch_.begin() + std::min(budget.count(), sizeOf(losses) - 1);
    std::nth_element(scratch_.begin(), quantile, scratch_.end(), std::greater<>());
    return *quantile;
  }
  entries_.resize(losses.size());
  for (int s = 0; s < sizeOf(losses); ++s) entries_[s] = {losses[s], masses_[s]};
  // Halve [first, last), keeping the mass of everything before `first` within the budget.
  auto first = entries_.begin();
  auto last = entries_.end();
  double above = 0;
  while (last - first > 1) {
    const auto middle = first + (last - first) / 2;
    std::nth_element(first, middle, last,
                     [](const Entry& a, const Entry& b) { return a.loss > b.loss; });
    double mass = above;
    for (auto entry = first; entry != middle; ++entry) mass += entry->mass;
    if (budget.allows(mass)) {
      above = mass;
      first = middle;
    } else {
      last = middle;
    }
  }
  return first->loss;
}

double Tail::leastLevel(View losses, const TailBudget& budget, double alpha) {
  const double var = valueAtRisk(losses, budget);
  if (alpha == 0) return var;

  // With m = VaR + d and 0 ≤ d ≤ α, each loss within α of the VaR has one kink in d. A loss above
  // the VaR starts to leave the tail there, and one below it has left.
  entries_.clear();
  double mass = 0;
  double slope = 0;  // How fast the mass falls with d, times α.
  for (int s = 0; s < sizeOf(losses); ++s) {
    const double z = losses[s] - var;
    if (z <= -alpha) continue;
    mass += masses_[s] * psi(z, alpha);
    if (z <= 0) {
      slope += masses_[s];
      entries_.push_back({z + alpha, -masses_[s]});
    } else if (z < alpha) {
      entries_.push_back({z, masses_[s]});
    }
  }
  // Halve the kinks, keeping the mass at d = `passed` above the budget.
  double passed = 0;
  double reach = alpha;
  auto first = entries_.begin();
  auto last = entries_.end();
  while (first != last) {
    const auto middle = first + (last - first) / 2;
    std::nth_element(first, middle, last,
                     [](const Entry& a, const Entry& b) { return a.loss < b.loss; });
    double fall = slope * (middle->loss - passed);
    double turn = middle->mass;
    for (auto kink = first; kink != middle; ++kink) {
      fall += kink->mass * (middle->loss - kink->loss);
      turn += kink->mass;
    }
    if (budget.allows(mass - fall / alpha)) {
      reach = middle->loss;
      last = middle;
    } else {
      mass -= fall / alpha;
      slope += turn;
      passed = middle->loss;
      first = middle + 1;
    }
  }
  const double further = slope > 0 ? (mass - budget.mass()) * alpha / slope : kInfinity;
  return var + std::clamp(passed + further, passed, reach);
}

double Tail::conditionalValueAtRisk(View losses, const TailBudget& budget) {
  const double var = valueAtRisk(losses, budget);
  double excess = 0;
  for (int s = 0; s < sizeOf(losses); ++s) excess += masses_[s] * std::max(0.0, losses[s] - var);
  return excess > 0 ? var + excess / budget.mass() : var;
}

double Tail::violatedMass(View losses, double level, double alpha) const {
  double mass = 0;
  for (int s = 0; s < sizeOf(losses); ++s) mass += masses_[s] * psi(losses[s] - level, alpha);
  return mass;
}

}  // namespace tailbound
