#pragma once

#include <doctest/doctest.h>

#include <array>

#include "random_portfolio.h"
#include "solve/solver.h"

namespace tailbound {

inline constexpr std::array kGoals{Goal::kLeastLevel, Goal::kLeastCost, Goal::kLeastProbability};

/// Holds the result, and every bound on the way, to the known optimum of a problem whose losses and
/// costs have since been multiplied by `scale`.
inline void checkFindsOptimum(const Problem& problem, const Options& options, double scale,
                              double optimum) {
  CAPTURE(options.method);
  CAPTURE(options.tree);
  CAPTURE(options.lpEngine);
  CAPTURE(options.localSearch);
  CAPTURE(scale);
  const double unit = problem.goal == Goal::kLeastProbability ? 1 : scale;
  const double rounding = 1e-8 * (1 + std::abs(optimum));
  Solver solver(problem, options);
  double highestBound = -kInfinity;
  // Slices of no length report after every step.
  while (!solver.advance(0, [&](const Progress& progress) { highestBound = progress.bound; })) {
  }
  const Result result = solver.result();
  if (optimum == kInfinity) {
    REQUIRE(result.status == Status::kInfeasible);
    return;
  }
  REQUIRE(result.status == Status::kOptimal);
  REQUIRE(highestBound / unit <= optimum + rounding);
  // A point may pass the level by 1e-9 of the data's scale, which counts for more in a thin ramp.
  const double allowance = problem.alpha > 0 ? rounding * (1 + scale / problem.alpha) : rounding;
  const double objective = result.objective / unit;
  REQUIRE(objective >= optimum - allowance);
  REQUIRE(objective <= optimum + options.gap * std::abs(objective) + 10 * rounding);
}

/// Solves the problem in another unit.
inline void checkFindsOptimum(const Portfolio& portfolio, const Options& options, double scale,
                              double optimum) {
  checkFindsOptimum(toProblem(scaled(portfolio, scale)), options, scale, optimum);
}

}  // namespace tailbound
