#include "search/local/window_descent.h"

#include <algorithm>
#include <cmath>

namespace tailbound {
namespace {

/// After these the window has a tenth of its width, and a descent by vertices takes over.
constexpr int kSteps = 30;
/// A step need not meet curved constraints exactly, since a descent follows.
constexpr int kMostCutRounds = 20;
/// The window's share of the tail falls by this factor at each step.
constexpr double kNarrowing = 0.93;

}  // namespace

WindowDescent::WindowDescent(SearchState& state, View start, TailBudget budget)
    : state_(state),
      problem_(state.problem()),
      lp_(state),
      budget_(budget),
      x_(start.begin(), start.end()),
      lastMove_(x_.size()),
      slope_(x_.size()),
      scenarioSlope_(x_.size()) {
  double typical = 0;
  for (const double value : x_) typical += std::abs(value) / sizeOf(x_);
  typical = std::max(typical, 1.0 / sizeOf(x_));
  for (int i = 0; i < sizeOf(x_); ++i) {
    moveLimits_.push_back(
        0.3 * std::min(problem_.region.box.width(i), std::max(typical, std::abs(x_[i]))));
  }
}

double WindowDescent::linearise() {
  const int scenarios = problem_.scenarios();
  const View losses = state_.lossesAt(x_);
  Tail& tail = state_.tail();
  const double level = tail.leastLevel(losses, budget_, problem_.alpha);
  const double half =
      std::max(0.8 * std::pow(kNarrowing, steps_) * budget_.mass(), 0.5 * sizeOf(x_));
  const auto quantile = [&](double mass) {
    return tail.valueAtRisk(losses, TailBudget(std::max(mass, 0.0) / scenarios, scenarios));
  };
  const double top = std::max(level, quantile(budget_.mass() - half));
  const double bottom = std::min(level - problem_.alpha, quantile(budget_.mass() + half));

  std::fill(slope_.begin(), slope_.end(), 0.0);
  double mass = 0;
  for (int s = 0; s < scenarios; ++s) {
    if (losses[s] < bottom || losses[s] > top) continue;
    static_cast<void>(problem_.g().evaluateMax(s, x_, scenarioSlope_));
    // Heavy tails put a few huge slopes into the window, which would steer alone.
    const double size = std::sqrt(dot(scenarioSlope_.data(), scenarioSlope_.data(), sizeOf(x_)));
    const double weight =
        problem_.masses[s] / std::max(1.0, size / (10.0 * problem_.unit * std::sqrt(sizeOf(x_))));
    addScaled(slope_.data(), weight, scenarioSlope_.data(), sizeOf(x_));
    mass += problem_.masses[s];
  }
  for (double& rate : slope_) rate /= mass;
  state_.spend(std::int64_t{scenarios} * 80);
  return level;
}

bool WindowDescent::step() {
  const double level = linearise();
  Box box = problem_.region.box;
  double reach = problem_.unit;
  for (int i = 0; i < box.size(); ++i) {
    box.lower[i] = std::clamp(x_[i] - moveLimits_[i], box.lower[i], box.upper[i]);
    box.upper[i] = std::clamp(x_[i] + moveLimits_[i], box.lower[i], box.upper[i]);
    reach += std::abs(slope_[i]) * moveLimits_[i];
  }
  lp_.clear();
  lp_.setBox(box);
  lp_.addLevelCut(x_, level, slope_);
  lp_.aimAt(LevelLp::Aim::kLevel);
  lp_.setLevelRange(level - reach, level + reach);
  lp_.setCostCeiling(kInfinity);
  const auto solve = [&] {
    for (int round = 0; round < kMostCutRounds; ++round) {
      if (lp_.solve() != LpStatus::kOptimal) return false;
      if (!lp_.cutOffIfOutside()) break;
    }
    return true;
  };
  if (!solve()) return false;
  if (problem_.goal == Goal::kLeastCost && lp_.level() < problem_.level) {
    const double cost = problem_.cost->evaluate(lp_.x(), {});
    lp_.aimAt(LevelLp::Aim::kCost);
    lp_.setLevelRange(problem_.level, problem_.level);
    lp_.setCostCeiling(cost + problem_.costUnit);
    if (!solve()) return false;
  }

  for (int i = 0; i < box.size(); ++i) {
    const double move = lp_.x()[i] - x_[i];
    moveLimits_[i] *= move * lastMove_[i] < 0 ? 0.7 : move * lastMove_[i] > 0 ? 1.1 : 0.95;
    lastMove_[i] = move;
    x_[i] = lp_.x()[i];
  }
  return ++steps_ < kSteps;
}

}  // namespace tailbound
