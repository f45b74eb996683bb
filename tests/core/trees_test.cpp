#include <doctest/doctest.h>

#include <array>

#include "brute_force.h"
#include "finds_optimum.h"
#include "random_portfolio.h"

namespace tailbound {
namespace {

constexpr std::array kTrees{TreeChoice::kWeights, TreeChoice::kScenarios, TreeChoice::kRanges};

void checkAgainstBruteForce(Goal goal, bool isSmoothed, int problems) {
  const Shape shape{5, goal == Goal::kLeastProbability ? 9 : 12, 4};
  for (int seed = 0; seed < problems; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Portfolio portfolio = randomPortfolio(dice, shape, isSmoothed, goal);
    const double optimum = bruteForceOptimum(portfolio);
    for (const TreeChoice tree : kTrees) {
      Options options;
      options.tree = tree;
      // Without the local search, a tree that prunes the optimum seldom gets it back.
      options.localSearch = dice.chance(0.3);
      options.lpEngine = dice.chance(0.25) ? LpEngine::kGlpk : LpEngine::kDense;
      checkFindsOptimum(portfolio, options, std::pow(10, dice.integer(-6, 9)), optimum);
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
    const Portfolio portfolio = randomPortfolio(dice, shape, isSmoothed, kGoals[seed % 3]);
    Options options;
    options.gap = 1e-9;
    options.tree = kTrees[seed / 6 % 3];
    const Result reference = solve(toProblem(portfolio), options);
    REQUIRE((reference.status == Status::kOptimal || reference.status == Status::kInfeasible));
    options.gap = 1e-6;
    options.tree = kTrees[(seed / 6 + 1) % 3];
    options.localSearch = false;
    checkFindsOptimum(portfolio, options, 1, reference.objective);
  }
}

TEST_CASE("the dive of a long tail loses no optimum") {
  for (int seed = 0; seed < 9; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    Portfolio portfolio = randomPortfolio(dice, Shape{3, 5000, 400}, false, kGoals[seed % 3]);
    portfolio.beta = 0.6;
    Options options;
    options.gap = 1e-9;
    options.localSearch = false;  // And so no dive.
    const Result reference = solve(toProblem(portfolio), options);
    REQUIRE((reference.status == Status::kOptimal || reference.status == Status::kInfeasible));
    checkFindsOptimum(portfolio, Options{}, 1, reference.objective);
  }
}

}  // namespace
}  // namespace tailbound
