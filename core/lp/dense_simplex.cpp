#include "lp/dense_simplex.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "problem/simd.h"

namespace tailbound {
namespace {

using Side = DenseBasis::Side;

constexpr double kPrimalTolerance = 1e-11;
constexpr double kDualTolerance = 1e-12;
constexpr double kPivotTolerance = 1e-10;
/// Keeps the dual phase from cycling among zero costs.
constexpr double kCostShift = 1e-10;

constexpr int kStepsBetweenChecks = 16;

Side opposite(Side side) { return static_cast<Side>(-side); }
/// The direction in which a variable can leave that side.
double inward(Side side) { return static_cast<int>(side); }

}  // namespace

DenseSimplex::DenseSimplex(int columns)
    : columns_(columns),
      x_(columns),
      costs_(columns),
      shiftedCosts_(columns),
      ranges_(columns),
      line_(columns),
      direction_(columns),
      breakpoints_(columns) {
  basis_.reset(columns);
}

inline double DenseSimplex::lowerOf(int variable) const {
  return variable < columns_ ? model_->box.lower[variable] : model_->rowLower[variable - columns_];
}

inline double DenseSimplex::upperOf(int variable) const {
  return variable < columns_ ? model_->box.upper[variable] : model_->rowUpper[variable - columns_];
}

void DenseSimplex::solve(const LpModel& model, SimplexAnswer& answer) {
  model_ = &model;
  basis_.follow(model);
  activities_.resize(model.rows());
  rates_.resize(model.rows());
  basis_.express(model.cost.data(), costs_);
  // After a change of cost alone the point is still feasible, and a flip would spoil that.
  placeSlots(lastCost_.empty() || lastCost_ == model.cost);
  lastCost_ = model.cost;

  answer.claim = SimplexAnswer::Claim::kFailed;
  bool costsAreShifted = true;
  for (int pivots = 200 + 20 * (model.rows() + columns_); pivots > 0; --pivots) {
    ++answer.pivots;
    computePoint();
    if (const Leaving leaving = worstViolation(); leaving.variable >= 0) {
      if (!costsAreShifted) {
        placeSlots(true);
        costsAreShifted = true;
        continue;
      }
      basis_.expressVariable(model, leaving.variable, line_);
      const int k = dualRatioTest(leaving);
      if (k >= 0) {
        pivot(k, leaving);
        continue;
      }
      writeMultipliers(line_, -leaving.side, answer);
      if (leaving.variable >= columns_)
        answer.multipliers[leaving.variable - columns_] = leaving.side;
      answer.claim = SimplexAnswer::Claim::kInfeasible;
      break;
    }
    int k = improvingSlot();
    if (k < 0) {
      writeMultipliers(costs_, 1, answer);
      answer.claim = SimplexAnswer::Claim::kOptimal;
      break;
    }
    // A primal step carries the point along, so that is computed afresh only now and then.
    for (int steps = 0; k >= 0 && steps < kStepsBetweenChecks; ++steps, --pivots) {
      primalStep(k);
      ++answer.pivots;
      k = improvingSlot();
    }
    costsAreShifted = false;
  }
  answer.point = x_;
}

void DenseSimplex::moveSlot(int k, Side side) {
  DenseBasis::Slot& slot = basis_.slot(k);
  slot.side = side;
  if (side == Side::kAtLower) basis_.slotValues()[k] = lowerOf(slot.variable);
  if (side == Side::kAtUpper) basis_.slotValues()[k] = upperOf(slot.variable);
}

// Each slot goes to the limit that its cost favours. Where there is none, the cost is shifted.
void DenseSimplex::placeSlots(bool mayFlip) {
  for (int k = 0; k < columns_; ++k) {
    const DenseBasis::Slot slot = basis_.slot(k);
    const double scale = basis_.scale(slot.variable);
    ranges_[k] = upperOf(slot.variable) - lowerOf(slot.variable);
    Side side = slot.side == Side::kBetween ? Side::kAtLower : slot.side;
    if (mayFlip && inward(side) * costs_[k] * scale < -kDualTolerance) side = opposite(side);
    const auto isOpen = [&](Side at) {
      return std::isinf(at == Side::kAtLower ? lowerOf(slot.variable) : upperOf(slot.variable));
    };
    if (isOpen(side)) side = isOpen(opposite(side)) ? Side::kBetween : opposite(side);
    moveSlot(k, side);
    const double shift = kCostShift * (1 + (k * 37 % 64) / 64.0) / scale;
    shiftedCosts_[k] = inward(side) * std::max(inward(side) * costs_[k], shift);
  }
}

// Rounding in the tableau shows as a residual in the rows that are in slots. One step of iterative
// refinement removes it.
void DenseSimplex::computePoint() {
  const Vector& values = basis_.slotValues();
  basis_.columnsFrom(values, x_);
  for (int i = 0; i < model_->rows(); ++i)
    activities_[i] = dot(model_->row(i), x_.data(), columns_);
  bool hasDrifted = false;
  for (int k = 0; k < columns_; ++k) {
    const int row = basis_.slot(k).variable - columns_;
    line_[k] = row < 0 ? 0 : values[k] - activities_[row];
    hasDrifted = hasDrifted || std::abs(line_[k]) > 0.1 * kPrimalTolerance;
  }
  if (!hasDrifted) return;
  basis_.columnsFrom(line_, direction_);
  addScaled(x_.data(), 1, direction_.data(), columns_);
  for (int i = 0; i < model_->rows(); ++i)
    activities_[i] = dot(model_->row(i), x_.data(), columns_);
}

DenseSimplex::Leaving DenseSimplex::worstViolation() {
  Leaving worst;
  double worstScore = 0;
  const auto consider = [&](int variable, double value, double lower, double upper) {
    const double distance = std::max(lower - value, value - upper);
    if (distance <= kPrimalTolerance || !basis_.isBasic(variable)) return;
    const double scale = basis_.scale(variable);
    if (distance <= 1e-14 * (scale + std::abs(value)) || distance <= worstScore * scale) return;
    worstScore = distance / scale;
    worst = {variable, value < lower ? Side::kAtLower : Side::kAtUpper, distance};
  };
  for (const int j : basis_.basicColumns()) {
    consider(j, x_[j], model_->box.lower[j], model_->box.upper[j]);
  }
  for (int i = 0; i < model_->rows(); ++i) {
    consider(columns_ + i, activities_[i], model_->rowLower[i], model_->rowUpper[i]);
  }
  return worst;
}

// Passes breakpoints in groups, by Harris's rule, flipping their slots for as long as the leaving
// variable stays short of its limit. Returns the entering slot, or −1 when it stays short for good.
int DenseSimplex::dualRatioTest(const Leaving& leaving) {
  int count = 0;
  const double smallest = kPivotTolerance * basis_.scale(leaving.variable);
  for (int k = 0; k < columns_; ++k) {
    const DenseBasis::Slot slot = basis_.slot(k);
    const double rate =
        slot.side == Side::kBetween ? std::abs(line_[k]) : leaving.side * slot.side * line_[k];
    // Half the slots qualify, at random, so a branch here would cost more than the store.
    const double cost = std::abs(shiftedCosts_[k]);
    breakpoints_[count] = {k, cost, rate, (cost + kDualTolerance) / rate};
    count += static_cast<int>(rate * basis_.scale(slot.variable) > smallest) &
             static_cast<int>(ranges_[k] > 0);
  }

  double shortfall = leaving.distance;
  for (int passed = 0; passed < count;) {
    double reach = kInfinity;
    for (int b = passed; b < count; ++b) {
      reach = std::min(reach, breakpoints_[b].ratio);
    }
    int groupEnd = passed;
    int entering = -1;
    double largestRate = 0;
    for (int b = passed; b < count; ++b) {
      const Breakpoint point = breakpoints_[b];
      if (point.cost > reach * point.rate * (1 + 1e-15)) continue;
      const int variable = basis_.slot(point.slot).variable;
      shortfall -= point.rate * ranges_[point.slot];
      if (point.rate * basis_.scale(variable) > largestRate) {
        largestRate = point.rate * basis_.scale(variable);
        entering = point.slot;
      }
      std::swap(breakpoints_[b], breakpoints_[groupEnd++]);
    }
    if (entering < 0) break;
    if (shortfall <= kPrimalTolerance) {
      for (int b = 0; b < passed; ++b) {
        moveSlot(breakpoints_[b].slot, opposite(basis_.slot(breakpoints_[b].slot).side));
      }
      return entering;
    }
    passed = groupEnd;
  }
  return -1;
}

void DenseSimplex::pivot(int k, const Leaving& leaving) {
  DenseBasis::eliminate(costs_.data(), k, line_);
  DenseBasis::eliminate(shiftedCosts_.data(), k, line_);
  const int variable = leaving.variable;
  const double value = leaving.side == Side::kAtLower ? lowerOf(variable) : upperOf(variable);
  ranges_[k] = upperOf(variable) - lowerOf(variable);
  basis_.exchange(k, {variable, leaving.side}, value, line_);
}

// The steepest edge, measured in x.
int DenseSimplex::improvingSlot() {
  int best = -1;
  double bestGain = 0;
  bool hasLengths = false;
  for (int k = 0; k < columns_; ++k) {
    const DenseBasis::Slot slot = basis_.slot(k);
    const double rate = slot.side == Side::kBetween ? std::abs(costs_[k]) : -slot.side * costs_[k];
    if (rate * basis_.scale(slot.variable) <= 10 * kDualTolerance || ranges_[k] == 0) continue;
    if (!std::exchange(hasLengths, true)) basis_.squaredEdgeLengths(line_);
    const double gain = rate * rate / (line_[k] + 1e-300);
    if (gain <= bestGain) continue;
    best = k;
    bestGain = gain;
  }
  return best;
}

// Moves slot k downhill until a basic variable, or the slot itself, reaches a limit.
void DenseSimplex::primalStep(int k) {
  const int entering = basis_.slot(k).variable;
  const double sign = costs_[k] < 0 ? 1 : -1;
  basis_.directionOf(k, direction_);

  blockers_.clear();
  blockerRates_.clear();
  double reach = kInfinity;
  const double smallest = kPivotTolerance / basis_.scale(entering);
  const auto consider = [&](int variable, double value, double rate) {
    const double room = rate > 0 ? upperOf(variable) - value : value - lowerOf(variable);
    const double speed = std::abs(rate);
    if (speed <= smallest * basis_.scale(variable) || room > reach * speed) return;
    reach = std::min(reach, (std::max(room, 0.0) + 0.1 * kPrimalTolerance) / speed);
    if (std::isinf(room)) return;
    blockers_.push_back({variable, rate > 0 ? Side::kAtUpper : Side::kAtLower, room / speed});
    blockerRates_.push_back(speed / basis_.scale(variable));
  };
  for (const int j : basis_.basicColumns()) consider(j, x_[j], sign * direction_[j]);
  for (int i = 0; i < model_->rows(); ++i) {
    const bool isBasic = basis_.isBasic(columns_ + i);
    rates_[i] =
        isBasic ? dot(model_->row(i), direction_.data(), columns_) : columns_ + i == entering;
    if (isBasic) consider(columns_ + i, activities_[i], sign * rates_[i]);
  }
  const auto move = [&](double distance) {
    addScaled(x_.data(), sign * distance, direction_.data(), columns_);
    addScaled(activities_.data(), sign * distance, rates_.data(), model_->rows());
  };

  if (upperOf(entering) - lowerOf(entering) <= reach) {
    // With nothing in the way of an open slot the tableau is spoilt, and the pivots run out.
    if (!std::isinf(reach) || entering < columns_) {
      move(upperOf(entering) - lowerOf(entering));
      moveSlot(k, sign > 0 ? Side::kAtUpper : Side::kAtLower);
    }
    return;
  }
  int best = -1;
  for (int b = 0; b < sizeOf(blockers_); ++b) {
    if (blockers_[b].distance > reach) continue;
    if (best < 0 || blockerRates_[b] > blockerRates_[best]) best = b;
  }
  if (best < 0) return;
  move(blockers_[best].distance);
  basis_.expressVariable(*model_, blockers_[best].variable, line_);
  pivot(k, blockers_[best]);
}

void DenseSimplex::writeMultipliers(View bySlot, double sign, SimplexAnswer& answer) {
  std::fill(answer.multipliers.begin(), answer.multipliers.end(), 0.0);
  for (int k = 0; k < columns_; ++k) {
    const int row = basis_.slot(k).variable - columns_;
    if (row >= 0) answer.multipliers[row] = sign * bySlot[k];
  }
}

}  // namespace tailbound
