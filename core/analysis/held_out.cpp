#include "analysis/held_out.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "analysis/empirical.h"

namespace tailbound {
namespace {

/// For each row, the first one that equals it.
std::vector<int> originalsOf(const Scenarios& scenarios) {
  const auto isBefore = [&](int a, int b) {
    const View first = scenarios.row(a);
    const View second = scenarios.row(b);
    return std::lexicographical_compare(first.begin(), first.end(), second.begin(), second.end());
  };
  std::set<int, decltype(isBefore)> seen(isBefore);
  std::vector<int> originals(scenarios.count);
  for (int s = 0; s < scenarios.count; ++s) originals[s] = *seen.insert(s).first;
  return originals;
}

}  // namespace

Blocks cutIntoBlocks(const Scenarios& scenarios, int count) {
  validate(scenarios);
  const Vector masses = massesOf(scenarios);
  const std::vector<int> originals = originalsOf(scenarios);
  Blocks blocks{std::vector<int>(scenarios.count), Vector(count, 0.0)};
  double total = 0;
  for (int s = 0; s < scenarios.count; ++s) {
    if (originals[s] != s) continue;
    total += masses[s];
    ++blocks.distinct;
  }
  double before = 0;
  for (int s = 0; s < scenarios.count; ++s) {
    int& block = blocks.ofScenario[s];
    if (originals[s] == s) {
      block = std::min(count - 1, static_cast<int>(count * (before + masses[s] / 2) / total));
      before += masses[s];
    } else {
      block = blocks.ofScenario[originals[s]];
    }
    blocks.probabilities[block] += masses[s];
  }
  for (double& probability : blocks.probabilities) probability /= scenarios.count;
  const double rows = scenarios.count;
  const double squares = std::inner_product(masses.begin(), masses.end(), masses.begin(), 0.0);
  blocks.effective = std::min<double>(blocks.distinct, rows * rows / squares);
  return blocks;
}

double tailWidth(const Problem& problem, View point) {
  const Empirical losses(lossesAt(problem, point), problem.masses);
  const double width = losses.quantile(problem.beta()) - losses.quantile(0.5);
  const double range = losses.largest() - losses.least();
  return width > 1e-6 * range ? width : range;
}

}  // namespace tailbound
