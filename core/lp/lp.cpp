#include "lp/lp.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "lp/dense_simplex.h"
#include "lp/glpk_simplex.h"
#include "problem/simd.h"

namespace tailbound {
namespace {

constexpr double kRowTolerance = 2e-10;
constexpr double kGapTolerance = 1e-9;
constexpr double kMostRounding = 1e-3;
constexpr double kHarmlessGain = 1e-12;
constexpr double kFirstReach = 32;
constexpr double kReachGrowth = 16;
/// Where no limit comes first, the program is taken to be unbounded here.
constexpr double kLastReach = 1e18;
constexpr double kEpsilon = std::numeric_limits<double>::epsilon();

}  // namespace

Lp::Lp(Vector cost, Box box, LpEngine engine, std::unique_ptr<Simplex> simplex)
    : model_{std::move(cost), std::move(box), {}, {}, {}},
      engine_(engine),
      reducedCosts_(model_.columns()),
      magnitudes_(model_.columns()) {
  if (simplex) {
    simplex_ = std::move(simplex);
  } else if (engine == LpEngine::kDense) {
    simplex_ = std::make_unique<DenseSimplex>(model_.columns());
  } else {
    simplex_ = std::make_unique<GlpkSimplex>();
  }
  answer_.point = model_.box.lower;
}

int Lp::addRow(View coefficients, double lower, double upper) {
  model_.coefficients.insert(model_.coefficients.end(), coefficients.begin(), coefficients.end());
  model_.rowLower.push_back(lower);
  model_.rowUpper.push_back(upper);
  answer_.multipliers.push_back(0);
  return rows() - 1;
}

void Lp::resizeRows(int rows) {
  model_.coefficients.resize(static_cast<std::size_t>(rows) * model_.columns());
  model_.rowLower.resize(rows);
  model_.rowUpper.resize(rows);
  answer_.multipliers.resize(rows);
}

void Lp::renumberRows(std::span<const int> newIndex) {
  simplex_->renumberRows(newIndex);
  int kept = 0;
  for (int i = 0; i < rows(); ++i) {
    if (newIndex[i] < 0) continue;
    if (kept != i) {
      std::copy_n(model_.row(i), model_.columns(),
                  model_.coefficients.begin() + kept * model_.columns());
      setRowLimits(kept, model_.rowLower[i], model_.rowUpper[i]);
      answer_.multipliers[kept] = answer_.multipliers[i];
    }
    ++kept;
  }
  resizeRows(kept);
}

void Lp::truncate(int rows) {
  resizeRows(rows);
  simplex_->reset();
}

void Lp::save(Checkpoint& checkpoint) const {
  checkpoint.rows = rows();
  simplex_->save(checkpoint.basis);
}

void Lp::restore(const Checkpoint& checkpoint) {
  resizeRows(checkpoint.rows);
  simplex_->restore(checkpoint.basis, checkpoint.rows);
}

void Lp::limitReach() {
  wideBox_ = model_.box;
  reaches_.resize(model_.columns());
  resetReach();
  answer_.point = model_.box.lower;
}

void Lp::setWideLimits(int column, double lower, double upper) {
  wideBox_.lower[column] = lower;
  wideBox_.upper[column] = upper;
  const double reach = reaches_[column];
  model_.box.lower[column] =
      lower < -kFarLimit ? std::max(lower, std::min(upper, 0.0) - reach) : lower;
  model_.box.upper[column] =
      upper > kFarLimit ? std::min(upper, std::max(lower, 0.0) + reach) : upper;
}

void Lp::resetReach() {
  for (int j = 0; j < sizeOf(reaches_); ++j) {
    reaches_[j] = kFirstReach;
    setWideLimits(j, wideBox_.lower[j], wideBox_.upper[j]);
  }
}

void Lp::narrowReach() {
  for (int j = 0; j < sizeOf(reaches_); ++j) {
    reaches_[j] = std::max(kFirstReach, reaches_[j] / kReachGrowth);
    setWideLimits(j, wideBox_.lower[j], wideBox_.upper[j]);
  }
}

double Lp::pull() const {
  double gain = 0;
  for (const int j : heldBack_) gain += std::abs(reducedCosts_[j]) * reaches_[j];
  return gain;
}

bool Lp::widen() {
  bool hasGrown = false;
  for (const int j : std::exchange(heldBack_, {})) {
    const double limit = (reducedCosts_[j] > 0 ? wideBox_.lower : wideBox_.upper)[j];
    if (reaches_[j] > kLastReach && std::isinf(limit)) continue;
    reaches_[j] *= kReachGrowth;
    setWideLimits(j, wideBox_.lower[j], wideBox_.upper[j]);
    hasGrown = true;
  }
  return hasGrown;
}

// What the last proved bound loses over the rest of the box. Lists the columns that lose more than
// is harmless.
double Lp::gainBeyondReach(double costWeight) {
  heldBack_.clear();
  if (reaches_.empty()) return 0;
  // A reduced cost carries the multipliers' error times the size of its column. A column between
  // its limits has no reduced cost, so it shows that error.
  Vector sizes(model_.columns());
  double weight = costWeight;
  for (int j = 0; j < model_.columns(); ++j) sizes[j] = costWeight * std::abs(model_.cost[j]);
  for (int i = 0; i < rows(); ++i) {
    weight += std::abs(answer_.multipliers[i]);
    for (int j = 0; j < model_.columns(); ++j)
      sizes[j] = std::max(sizes[j], std::abs(model_.row(i)[j]));
  }
  double error = 0;
  for (int j = 0; j < model_.columns(); ++j) {
    const double x = answer_.point[j];
    const double shown = std::abs(reducedCosts_[j]) / (sizes[j] + 1e-300);
    const bool isInside = x > model_.box.lower[j] && x < model_.box.upper[j];
    if (isInside && shown <= 1e-12 * weight) error = std::max(error, shown);
  }
  const double largest = *std::max_element(magnitudes_.begin(), magnitudes_.end());
  double gain = 0;
  for (int j = 0; j < model_.columns(); ++j) {
    const double reduced = reducedCosts_[j];
    const double noise = std::min((1e-14 * weight + 4 * error) * sizes[j], 1e-11 * largest);
    if (std::abs(reduced) <= noise) continue;
    const double beyond = reduced > 0 ? model_.box.lower[j] - wideBox_.lower[j]
                                      : wideBox_.upper[j] - model_.box.upper[j];
    const double own = std::abs(reduced) * beyond * (1 + 1e-9);
    if (own > costWeight * kHarmlessGain) heldBack_.push_back(j);
    gain += own;
  }
  return gain;
}

LpStatus Lp::solve() {
  LpStatus status = solveWithinReach();
  for (; status == LpStatus::kInfeasible && bound_ < kInfinity; status = solveWithinReach()) {
    if (!widen()) return LpStatus::kDoubtful;
  }
  return status;
}

LpStatus Lp::solveWithinReach() {
  LpStatus status = solveWith(*simplex_);
  if (status != LpStatus::kDoubtful) return status;
  // Rounding builds up in a warm basis, so start cold. Then ask the other code.
  simplex_->reset();
  status = solveWith(*simplex_);
  if (status != LpStatus::kDoubtful) return status;
  simplex_->reset();
  if (engine_ == LpEngine::kDense) {
    GlpkSimplex other;
    return solveWith(other);
  }
  DenseSimplex other(model_.columns());
  return solveWith(other);
}

LpStatus Lp::solveWith(Simplex& simplex) {
  simplex.solve(model_, answer_);
  Vector& x = answer_.point;
  for (int j = 0; j < model_.columns(); ++j) {
    x[j] = x[j] >= model_.box.lower[j] ? std::min(x[j], model_.box.upper[j]) : model_.box.lower[j];
  }
  if (answer_.claim == SimplexAnswer::Claim::kInfeasible) {
    if (const double shortfall = provedBound(0); shortfall > 0) {
      bound_ = shortfall > gainBeyondReach(0) ? kInfinity : -kInfinity;
      return LpStatus::kInfeasible;
    }
  }
  const bool claimsOptimum = answer_.claim == SimplexAnswer::Claim::kOptimal;
  if (!claimsOptimum) std::fill(answer_.multipliers.begin(), answer_.multipliers.end(), 0.0);
  bound_ = provedBound(1);
  const double cost = dot(model_.cost.data(), x.data(), model_.columns());
  // In a wide box the allowance for rounding alone passes the tolerance, and no second try helps.
  const double excused = std::min(2 * rounding_, kMostRounding);
  const bool isClose = cost - bound_ - excused <= kGapTolerance * (1 + 0.01 * std::abs(cost));
  bound_ -= gainBeyondReach(1);
  return claimsOptimum && isClose && pointMeetsRows() ? LpStatus::kOptimal : LpStatus::kDoubtful;
}

// For any multipliers y, every feasible x has  w c·x ≥ y·(row limits) + min over the box of
// (w c − Aᵀy)·x.  With the weight w = 0, a positive right-hand side proves that there is no such x.
double Lp::provedBound(double costWeight) {
  const int columns = model_.columns();
  for (int j = 0; j < columns; ++j) {
    reducedCosts_[j] = costWeight * model_.cost[j];
    magnitudes_[j] = std::abs(reducedCosts_[j]);
  }
  double bound = 0;
  double magnitude = 0;
  int terms = 2;
  for (int i = 0; i < rows(); ++i) {
    double& y = answer_.multipliers[i];
    if (y == 0) continue;
    const double limit = y > 0 ? model_.rowLower[i] : model_.rowUpper[i];
    if (!std::isfinite(y * limit)) {
      y = 0;
      continue;
    }
    const double* row = model_.row(i);
    for (int j = 0; j < columns; ++j) {
      const double term = y * row[j];
      reducedCosts_[j] -= term;
      magnitudes_[j] += std::abs(term);
    }
    bound += y * limit;
    magnitude += std::abs(y * limit);
    ++terms;
  }
  for (int j = 0; j < columns; ++j) {
    const double lower = model_.box.lower[j];
    const double upper = model_.box.upper[j];
    const double reduced = reducedCosts_[j];
    const double limit = reduced > 0 ? lower : upper;
    bound += reduced * limit;
    const bool signIsSure = std::abs(reduced) > terms * kEpsilon * magnitudes_[j];
    magnitude += magnitudes_[j] * (signIsSure ? std::abs(limit) : std::max(-lower, upper));
  }
  rounding_ = (terms + columns) * kEpsilon * magnitude;
  bound -= rounding_;
  return std::isnan(bound) ? -kInfinity : bound;
}

bool Lp::pointMeetsRows() const {
  const Vector& x = answer_.point;
  for (int i = 0; i < rows(); ++i) {
    const double* row = model_.row(i);
    const double activity = dot(row, x.data(), model_.columns());
    const double excess = std::max(model_.rowLower[i] - activity, activity - model_.rowUpper[i]);
    if (excess <= kRowTolerance) continue;
    double magnitude = 0;
    for (int j = 0; j < model_.columns(); ++j) magnitude += std::abs(row[j]) * (1 + std::abs(x[j]));
    if (!(excess <= 1e-13 * magnitude)) return false;
  }
  return true;
}

}  // namespace tailbound
