#include "search/value_ranges.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "risk/tail.h"

namespace tailbound {

Box tightenedBox(const Polytope& region) {
  Box box = region.box;
  if (box.isOpen()) return box;
  // A row that no point meets leaves the box as it is: any box holds an empty set.
  for (const LinearConstraint& row : region.rows) {
    tighten(box, row.coefficients, row.lower, row.upper);
  }
  return box;
}

ValueRanges::ValueRanges(const Problem& problem)
    : problem_(problem),
      box_(tightenedBox(problem.region)),
      hasBudget_(problem.areWeights),
      centre_(box_.size()),
      slope_(box_.size()),
      order_(box_.size()) {
  for (int i = 0; i < box_.size(); ++i) centre_[i] = box_.centre(i);
  std::iota(order_.begin(), order_.end(), 0);
}

Range ValueRanges::ofPiece(int scenario, int piece) {
  return ofTangent(problem_.g().evaluate(scenario, piece, centre_, slope_));
}

Range ValueRanges::ofCost() { return ofTangent(problem_.cost->evaluate(centre_, slope_)); }

Range ValueRanges::ofTangent(double valueAtCentre, bool needsMost) {
  double atLower = valueAtCentre;
  double magnitude = std::abs(valueAtCentre);
  double spare = 1;
  for (int i = 0; i < box_.size(); ++i) {
    atLower += slope_[i] * (box_.lower[i] - centre_[i]);
    magnitude += std::abs(slope_[i]) * (std::abs(centre_[i]) + box_.width(i));
    spare -= box_.lower[i];
  }
  Range range{atLower - 1e-14 * magnitude, atLower + 1e-14 * magnitude};
  if (!hasBudget_) {
    for (int i = 0; i < box_.size(); ++i) {
      (slope_[i] < 0 ? range.least : range.most) += slope_[i] * box_.width(i);
    }
    return range;
  }
  // Two continuous knapsacks: the spare weight goes to the lowest slopes, or to the highest.
  // Few variables take it all, so a heap is quicker than sorting.
  const auto fill = [&](double sign) {
    const auto comesLater = [&](int a, int b) { return sign * slope_[a] < sign * slope_[b]; };
    std::make_heap(order_.begin(), order_.end(), comesLater);
    double gain = 0;
    double left = spare;
    for (auto end = order_.end(); end != order_.begin() && left > 0; --end) {
      const int next = order_.front();
      gain += slope_[next] * std::min(left, box_.width(next));
      left -= box_.width(next);
      std::pop_heap(order_.begin(), end, comesLater);
    }
    return gain;
  };
  range.least += fill(-1);
  if (needsMost) range.most += fill(1);
  return range;
}

double ValueRanges::leastObjective() {
  if (problem_.goal == Goal::kLeastProbability) return 0;
  if (problem_.region.box.isOpen()) return -kInfinity;
  if (problem_.goal == Goal::kLeastCost) return ofCost().least;
  Vector least(problem_.scenarios(), -kInfinity);
  for (int s = 0; s < problem_.scenarios(); ++s) {
    for (int piece = 0; piece < problem_.g().pieces(); ++piece) {
      const double atCentre = problem_.g().evaluate(s, piece, centre_, slope_);
      least[s] = std::max(least[s], ofTangent(atCentre, false).least);
    }
  }
  const TailBudget budget = problem_.budget();
  return Tail(problem_.masses).leastLevel(least, budget, problem_.alpha);
}

}  // namespace tailbound
