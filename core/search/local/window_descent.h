#pragma once

#include "search/level_lp.h"

namespace tailbound {

/// Crosses the landscape of a long tail, whose countless small dips hold up a descent by vertices.
///
/// The mean loss of the scenarios ranked near the VaR is a smooth stand-in for it. Each step solves
/// an LP on its tangent, within move limits that shrink where a variable turns back. The window of
/// ranks narrows as it goes.
class WindowDescent {
 public:
  WindowDescent(SearchState& state, View start, TailBudget budget);

  /// Returns false once there are no more steps.
  bool step();
  [[nodiscard]] const Vector& point() const { return x_; }

 private:
  /// The level at x, and the mean subgradient over the window.
  double linearise();

  SearchState& state_;
  const ReducedProblem& problem_;
  LevelLp lp_;
  TailBudget budget_;
  int steps_ = 0;
  Vector x_;
  Vector moveLimits_;
  Vector lastMove_;
  Vector slope_;
  Vector scenarioSlope_;
};

}  // namespace tailbound
