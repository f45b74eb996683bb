#include <doctest/doctest.h>

#include "brute_force.h"
#include "finds_optimum.h"
#include "problem/input_error.h"

namespace tailbound {
namespace {

Result solveBy(const Portfolio& portfolio, Method method, bool lowerBeta = false) {
  Options options;
  options.method = method;
  options.lowerBeta = lowerBeta;
  return solve(toProblem(portfolio), options);
}

/// One asset that loses 1, 2, ..., 10. At β = 0.8 its VaR is 8, and its CVaR is 9.5.
Portfolio ladder() {
  Portfolio portfolio;
  portfolio.losses = {{"A"}, 10, {1, 2, 3, 4, 5, 6, 7, 8, 9, 10}, {}};
  portfolio.beta = 0.8;
  return portfolio;
}

TEST_CASE("convex and cvar have the same objective, and differ only in their level") {
  for (int seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Portfolio portfolio = randomPortfolio(dice, {6, 80, 12}, seed % 2 == 1, kGoals[seed % 3]);
    const Result convex = solveBy(portfolio, Method::kConvex);
    const Result cvar = solveBy(portfolio, Method::kCvar);
    REQUIRE(convex.status == cvar.status);
    if (convex.status == Status::kInfeasible) continue;
    REQUIRE(convex.status == Status::kOptimal);
    CHECK(convex.objective == doctest::Approx(cvar.objective).epsilon(1e-9));
    if (portfolio.goal != Goal::kLeastLevel) continue;
    CHECK(convex.solution->level == convex.solution->cvar);
    CHECK(cvar.solution->level == cvar.solution->var);
  }
}

TEST_CASE("lowering beta lands between the optimum and the convex approximation") {
  int gains = 0;
  for (int seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Portfolio portfolio = randomPortfolio(dice, {4, 12, 3}, false, kGoals[seed % 2]);
    const Result plain = solveBy(portfolio, Method::kConvex);
    const Result lowered = solveBy(portfolio, Method::kConvex, true);
    if (!lowered.solution) {
      REQUIRE(lowered.status == Status::kInfeasible);
      REQUIRE(plain.status == Status::kInfeasible);
      continue;
    }
    REQUIRE(lowered.status == Status::kEvaluated);
    CHECK(lowered.bound == -kInfinity);
    CHECK(lowered.solution->violationProbability <= 1 - portfolio.beta + 1e-12);
    CHECK(lowered.objective >= bruteForceOptimum(portfolio) - 1e-7);
    CHECK(lowered.objective <= plain.objective + 1e-9);
    gains += lowered.objective < plain.objective - 1e-3 ? 1 : 0;
  }
  CHECK(gains > 30);
}

TEST_CASE("lowering beta stops where the CVaR has fallen to the VaR") {
  // The worst five average 8, so β⁻ is 0.5.
  const Result result = solveBy(ladder(), Method::kConvex, true);
  CHECK(result.objective == doctest::Approx(8).epsilon(1e-4));
  CHECK(result.solution->violationProbability == doctest::Approx(0.2));
  CHECK(result.notes.at(0).find("0.5.") != std::string::npos);
}

TEST_CASE("a limit that only the convex approximation misses is said to be so") {
  Portfolio portfolio = ladder();
  portfolio.goal = Goal::kLeastCost;
  portfolio.lossLimit = 9;
  const Result plain = solveBy(portfolio, Method::kConvex);
  CHECK(plain.status == Status::kInfeasible);
  CHECK(plain.notes.at(0).find("may still have one") != std::string::npos);
  CHECK(solveBy(portfolio, Method::kConvex, true).status == Status::kEvaluated);

  // α has no part in the approximation, however wide its ramp.
  portfolio.lossLimit = 9.5;
  portfolio.alpha = 5;
  CHECK(solveBy(portfolio, Method::kConvex).status == Status::kOptimal);

  portfolio.goal = Goal::kLeastProbability;
  CHECK_THROWS_AS(solveBy(portfolio, Method::kConvex, true), InputError);
}

}  // namespace
}  // namespace tailbound
