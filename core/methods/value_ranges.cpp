#include "methods/value_ranges.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "risk/tail.h"

namespace tailbound {

Box tightenedBox(const Polytope& region) {
  Box box = region.box;
  // A row that no point meets leaves the box as it is: any box holds an empty set.
  for (const LinearConstraint& row : region.rows) {
    tighten(box, row.coefficients, row.lower, row.upper);
  }
  return box;
}

ValueRanges::ValueRanges(const Program& program)
    : program_(program),
      box_(tightenedBox(program.region)),
      hasBudget_(hasBudgetRow(program.region)),
      centre_(box_.size()),
      slope_(box_.size()),
      order_(box_.size()) {
  for (int i = 0; i < box_.size(); ++i) centre_[i] = box_.centre(i);
  std::iota(order_.begin(), order_.end(), 0);
}

Range ValueRanges::ofPiece(int scenario, int piece) {
  return ofTangent(program_.g->evaluate(scenario, piece, centre_, slope_));
}

Range ValueRanges::ofCost() { return ofTangent(program_.cost->evaluate(centre_, slope_)); }

Range ValueRanges::ofTangent(double valueAtCentre) {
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
  std::sort(order_.begin(), order_.end(), [&](int a, int b) { return slope_[a] < slope_[b]; });
  const auto fill = [&](auto first, auto last) {
    double gain = 0;
    for (double left = spare; first != last && left > 0; ++first) {
      gain += slope_[*first] * std::min(left, box_.width(*first));
      left -= box_.width(*first);
    }
    return gain;
  };
  range.least += fill(order_.begin(), order_.end());
  range.most += fill(order_.rbegin(), order_.rend());
  return range;
}

double ValueRanges::leastObjective() {
  if (program_.goal == Goal::kLeastCost) return ofCost().least;
  if (program_.goal == Goal::kLeastProbability) return 0;
  Vector least(program_.scenarios(), -kInfinity);
  for (int s = 0; s < program_.scenarios(); ++s) {
    for (int piece = 0; piece < program_.g->pieces(); ++piece) {
      least[s] = std::max(least[s], ofPiece(s, piece).least);
    }
  }
  const TailBudget budget = TailBudget::ofConfidence(program_.beta, program_.scenarios());
  return Tail(program_.masses).leastLevel(least, budget, program_.alpha);
}

}  // namespace tailbound
