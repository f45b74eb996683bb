#include <doctest/doctest.h>

#include <array>

#include "brute_force.h"
#include "methods/solve.h"
#include "random_portfolio.h"
#include "search/knob.h"

namespace tailbound {
namespace {

constexpr std::array kTrees{TreeChoice::kWeights, TreeChoice::kScenarios};
constexpr std::array kGoals{Goal::kLeastLevel, Goal::kLeastCost, Goal::kLeastProbability};

/// Solves the problem in another unit, and holds every bound on the way to the known optimum.
void checkFindsOptimum(const PortfolioProblem& problem, Options options, double scale,
                       double optimum) {
  CAPTURE(options.tree);
  CAPTURE(options.lpEngine);
  CAPTURE(options.localSearch);
  CAPTURE(scale);
  options.timeLimit = KNOB(T, 60.0);
  const double unit = problem.goal == Goal::kLeastProbability ? 1 : scale;
  const double rounding = 1e-8 * (1 + std::abs(optimum));
  Solver solver(toProgram(scaled(problem, scale)), options);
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
  const double allowance = problem.alpha > 0 ? rounding * (1 + 1 / problem.alpha) : rounding;
  REQUIRE(result.objective / unit >= optimum - allowance);
  REQUIRE(result.objective / unit <= optimum + 1e-6 * std::abs(optimum) + 10 * rounding);
}

void checkAgainstBruteForce(Goal goal, bool isSmoothed, int problems) {
  const Shape shape{5, goal == Goal::kLeastProbability ? 9 : 12, 4};
  for (int seed = 0; seed < problems; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const PortfolioProblem problem = randomPortfolio(dice, shape, isSmoothed, goal);
    const double optimum = bruteForceOptimum(problem);
    for (const TreeChoice tree : kTrees) {
      Options options;
      options.tree = tree;
      // Without the local search, a tree that prunes the optimum seldom gets it back.
      options.localSearch = dice.chance(0.3);
      options.lpEngine = dice.chance(0.25) ? LpEngine::kGlpk : LpEngine::kDense;
      checkFindsOptimum(problem, options, std::pow(10, dice.integer(-6, 9)), optimum);
    }
  }
}

TEST_CASE("each tree finds the least VaR that brute force finds") {
  checkAgainstBruteForce(Goal::kLeastLevel, false, 600);
}

TEST_CASE("each tree finds the least m_alpha that brute force finds") {
  checkAgainstBruteForce(Goal::kLeastLevel, true, 600);
}

TEST_CASE("each tree finds the best return that brute force finds") {
  checkAgainstBruteForce(Goal::kLeastCost, false, 200);
  checkAgainstBruteForce(Goal::kLeastCost, true, 200);
}

TEST_CASE("each tree finds the least probability that brute force finds") {
  checkAgainstBruteForce(Goal::kLeastProbability, false, 200);
  checkAgainstBruteForce(Goal::kLeastProbability, true, 200);
}

TEST_CASE("the trees agree where brute force is too slow") {
  for (int seed = 0; seed < 240; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const bool isSmoothed = seed % 2 == 1;
    const Shape shape = isSmoothed ? Shape{4, 40, 6} : Shape{6, 90, 12};
    const PortfolioProblem problem = randomPortfolio(dice, shape, isSmoothed, kGoals[seed % 3]);
    Options options;
    options.gap = 1e-9;
    options.tree = kTrees[seed / 6 % 2];
    const Result reference = solve(toProgram(problem), options);
    REQUIRE((reference.status == Status::kOptimal || reference.status == Status::kInfeasible));
    options.gap = 1e-6;
    options.tree = kTrees[1 - seed / 6 % 2];
    options.localSearch = false;
    checkFindsOptimum(problem, options, 1, reference.objective);
  }
}

}  // namespace
}  // namespace tailbound
