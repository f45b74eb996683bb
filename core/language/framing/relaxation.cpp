#include "language/framing/relaxation.h"

#include <algorithm>
#include <cmath>

#include "language/evaluation.h"

namespace tailbound {
namespace {

Box unitBox(int variables) {
  Box box{Vector(variables, -1.0), Vector(variables + 1, 1.0)};
  box.lower.push_back(0);
  return box;
}

/// Whether the relaxation, with at most `cuts` more, has points and none where the column times
/// `sign` is near −1.
bool staysClear(Relaxation& relaxation, int column, double sign, int cuts) {
  while (relaxation.minimise(column, sign) == LpStatus::kOptimal) {
    if (relaxation.bound() > -0.99) return true;
    if (cuts-- == 0 || !relaxation.separate(relaxation.point())) break;
  }
  return false;
}

}  // namespace

Relaxation::Relaxation(const Box& box, const std::vector<Constraint>& constraints, double margin)
    : box_(box),
      constraints_(constraints),
      margin_(margin),
      lp_(Vector(box.size() + 1, 0.0), unitBox(box.size()), LpEngine::kDense) {
  const Vector origin(box.size(), 0.0);
  for (const auto& [expression, span, isEquality] : constraints) {
    if (!expression.isAffine()) continue;
    const Vector slope = denseCoefficients(expression, 0, box.size());
    add(rowOf(expression.constant[0], slope, origin), isEquality);
  }
}

Relaxation::Row Relaxation::rowOf(double value, View slope, View x) const {
  Row row{Vector(box_.size() + 1, 0.0), -value, 0};
  for (int i = 0; i < box_.size(); ++i) {
    row.coefficients[i] = slope[i] * box_.width(i) / 2;
    row.limit -= slope[i] * (box_.centre(i) - x[i]);
    row.reach += std::abs(row.coefficients[i]);
  }
  return row;
}

void Relaxation::add(Row row, bool isEquality) {
  // Overflow costs a row, which leaves a relaxation.
  if (!std::isfinite(row.reach + row.limit)) return;
  const LinearConstraint scaled =
      normalised({std::move(row.coefficients), isEquality ? row.limit : -kInfinity, row.limit, {}});
  const double far = 4.0 * sizeOf(scaled.coefficients);
  const double upper = std::clamp(scaled.upper, -far, far);
  lp_.addRow(scaled.coefficients, isEquality ? upper : -kInfinity, upper);
}

void Relaxation::addCut(double value, View slope, View x) {
  Row row = rowOf(value, slope, x);
  row.limit -= margin_ * row.reach;
  add(std::move(row), false);
}

void Relaxation::addFloor(double value, View slope, View x) {
  Row row = rowOf(value, slope, x);
  row.coefficients.back() = -1;
  add(std::move(row), false);
}

bool Relaxation::separate(View x) {
  Vector slope(x.size());
  bool hasCut = false;
  for (const Constraint& constraint : constraints_) {
    if (constraint.expression.isAffine()) continue;
    const double value = evaluate(constraint.expression, 0, x, slope);
    if (value <= 0) continue;
    addCut(value, slope, x);
    hasCut = true;
  }
  return hasCut;
}

LpStatus Relaxation::minimise(int column, double sign) {
  for (int j = 0; j <= box_.size(); ++j) lp_.setCost(j, j == column ? sign : 0);
  return lp_.solve();
}

Vector Relaxation::point() const {
  Vector x(box_.size());
  for (int i = 0; i < box_.size(); ++i) {
    const double u = lp_.point()[i];
    // Measured from the nearer side, so that a point on a side is exactly there.
    const double half = box_.width(i) / 2;
    x[i] = u < 0 ? box_.lower[i] + (1 + u) * half : box_.upper[i] - (1 - u) * half;
    x[i] = std::clamp(x[i], box_.lower[i], box_.upper[i]);
  }
  return x;
}

Box Neighbourhood::within(const Box& box, double growth) const {
  Box trial = box;
  for (int i = 0; i < box.size(); ++i) {
    const double middle = std::clamp(centre[i], box.lower[i], box.upper[i]);
    trial.lower[i] = std::max(box.lower[i], middle - growth * radii[i]);
    trial.upper[i] = std::min(box.upper[i], middle + growth * radii[i]);
  }
  return trial;
}

void enclose(Box& box, const std::vector<Constraint>& constraints, const Neighbourhood& start) {
  std::vector<bool> used(box.size());
  for (const Constraint& constraint : constraints) markVariables(constraint.expression, used);
  bool isNeeded = false;
  for (int i = 0; i < box.size(); ++i) isNeeded = isNeeded || (used[i] && std::isinf(box.width(i)));
  if (!isNeeded) return;

  const int cuts = std::min(40 + 20 * box.size(), 400);
  for (double growth = kGrowth; growth < kMostGrowth; growth *= kGrowth) {
    const Box trial = start.within(box, growth);
    Relaxation relaxation(trial, constraints, 0);
    Box found = box;
    bool isInside = true;
    for (int side = 0; side < 2 * box.size() && isInside; ++side) {
      const int i = side / 2;
      const bool isLower = side % 2 == 0;
      double& limit = isLower ? found.lower[i] : found.upper[i];
      if (!used[i] || limit == (isLower ? trial.lower[i] : trial.upper[i])) continue;
      const double sign = isLower ? 1 : -1;
      isInside = staysClear(relaxation, i, sign, cuts);
      limit = trial.centre(i) + sign * (relaxation.bound() - 1e-6) * trial.width(i) / 2;
      limit = std::clamp(limit, trial.lower[i], trial.upper[i]);
    }
    if (!isInside) continue;
    box = found;
    return;
  }
}

}  // namespace tailbound
