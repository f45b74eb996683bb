#include "analysis/requirements.h"

#include <algorithm>
#include <cmath>

namespace tailbound {
namespace {

/// Stands for "no limit", since linear programs here need a finite box. No weight may be larger.
constexpr double kFar = 1e4;

void addLimits(Requirements& requirements, Requirement::Kind kind, const Vector& limits) {
  const int first = sizeOf(requirements);
  for (int i = 0; i < sizeOf(limits); ++i) {
    const auto shared = std::find_if(
        requirements.begin() + first, requirements.end(),
        [&](const Requirement& other) { return limits[other.indices[0]] == limits[i]; });
    if (shared == requirements.end()) {
      requirements.push_back({kind, {i}});
    } else {
      shared->indices.push_back(i);
    }
  }
}

}  // namespace

RequirementTests::RequirementTests(const Problem& problem)
    : region_(problem.region), unlimited_(region_.box) {
  if (problem.areWeights) budgetRow_ = 0;
  for (const LinearConstraint& row : region_.rows) {
    rows_.push_back(normalised(row));
  }
  for (double& lower : unlimited_.lower) lower = std::min(2 * lower, -kFar);
  for (double& upper : unlimited_.upper) upper = std::max(2 * upper, kFar);
}

Requirements RequirementTests::all() const {
  Requirements requirements;
  for (int r = 0; r < sizeOf(rows_); ++r) {
    if (r != budgetRow_) requirements.push_back({Requirement::Kind::kRow, {r}});
  }
  addLimits(requirements, Requirement::Kind::kLower, region_.box.lower);
  addLimits(requirements, Requirement::Kind::kUpper, region_.box.upper);
  return requirements;
}

Lp RequirementTests::lpOver(const Requirements& chosen, Vector cost, Budget budget) const {
  Box box = unlimited_;
  std::vector<int> rows;
  if (budgetRow_ && budget == Budget::kHolds) rows.push_back(*budgetRow_);
  for (const auto& [kind, indices] : chosen) {
    for (const int i : indices) {
      if (kind == Requirement::Kind::kRow) rows.push_back(i);
      if (kind == Requirement::Kind::kLower) box.lower[i] = region_.box.lower[i];
      if (kind == Requirement::Kind::kUpper) box.upper[i] = region_.box.upper[i];
    }
  }
  Lp lp(std::move(cost), std::move(box), LpEngine::kDense);
  for (const int r : rows) lp.addRow(rows_[r].coefficients, rows_[r].lower, rows_[r].upper);
  return lp;
}

std::optional<Vector> RequirementTests::pointMeeting(const Requirements& chosen) const {
  Lp lp = lpOver(chosen, Vector(unlimited_.size(), 0.0), Budget::kHolds);
  if (lp.solve() == LpStatus::kInfeasible) return std::nullopt;
  return lp.point();
}

bool RequirementTests::isMetAt(const Requirement& requirement, View point) const {
  return std::all_of(requirement.indices.begin(), requirement.indices.end(), [&](int i) {
    if (requirement.kind == Requirement::Kind::kLower) return point[i] >= region_.box.lower[i];
    if (requirement.kind == Requirement::Kind::kUpper) return point[i] <= region_.box.upper[i];
    const double activity = dot(rows_[i].coefficients.data(), point.data(), sizeOf(point));
    return activity >= rows_[i].lower && activity <= rows_[i].upper;
  });
}

std::optional<double> RequirementTests::extreme(View coefficients, double sign,
                                                const Requirements& chosen, Budget budget) const {
  Vector cost = normalised({{coefficients.begin(), coefficients.end()}, 0, 0, ""}).coefficients;
  for (double& c : cost) c *= sign;
  Lp lp = lpOver(chosen, std::move(cost), budget);
  if (lp.solve() != LpStatus::kOptimal) return std::nullopt;
  return dot(coefficients.data(), lp.point().data(), sizeOf(coefficients));
}

std::optional<double> bestReturn(const Problem& portfolio) {
  Vector returns(portfolio.variables());
  (void)portfolio.cost->evaluate(portfolio.region.box.lower, returns);
  for (double& each : returns) each = -each;
  const RequirementTests tests(portfolio);
  return tests.extreme(returns, -1, tests.all(), RequirementTests::Budget::kHolds);
}

}  // namespace tailbound
