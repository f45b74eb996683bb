#include <doctest/doctest.h>

#include "brute_force.h"
#include "finds_optimum.h"

namespace tailbound {
namespace {

/// Bell-shaped losses, with one size for each column.
Portfolio unevenProblem(int seed, const Vector& sizes, int scenarios) {
  Dice dice(seed);
  Portfolio portfolio;
  for (int i = 0; i < sizeOf(sizes); ++i) portfolio.losses.names.push_back("A" + std::to_string(i));
  portfolio.losses.count = scenarios;
  for (int s = 0; s < scenarios; ++s) {
    for (const double size : sizes) portfolio.losses.values.push_back(size * dice.bell());
  }
  portfolio.minWeights = portfolio.expectedReturns = Vector(sizes.size(), 0.0);
  portfolio.maxWeights = Vector(sizes.size(), 1.0);
  portfolio.beta = 0.6;
  return portfolio;
}

TEST_CASE("the small example of docs/method.md") {
  Portfolio portfolio;
  portfolio.losses = {{"A", "B"}, 5, {6, 0, 0, 4, 1, 2, 3, -1, -1, -1}, {}};
  portfolio.beta = 0.8;
  const Result result = solve(toProblem(portfolio));
  CHECK(result.objective == doctest::Approx(1.5));
  CHECK(result.solution.value_or(Evaluation{}).point.at(0) == doctest::Approx(0.625));
}

TEST_CASE("columns of very unlike sizes do not stall a tiny problem") {
  for (int seed = 0; seed < 12; ++seed) {
    CAPTURE(seed);
    const Portfolio portfolio = unevenProblem(seed, {0.01, 0.001, 0.01, 100, 0.001}, 11);
    const Result result = solve(toProblem(portfolio));
    CHECK(result.status == Status::kOptimal);
    CHECK(result.nodes < 100'000);
    CHECK(result.objective ==
          doctest::Approx(bruteForceOptimum(portfolio)).epsilon(1e-4).scale(1e-3));
  }
}

TEST_CASE("a small column beside huge ones is proved to its own size") {
  for (int seed = 0; seed < 12; ++seed) {
    CAPTURE(seed);
    // Huge losses rule the other columns out, so the first one's own VaR is the optimum.
    Portfolio portfolio = unevenProblem(seed, {1, 1e9, 1e9, 1e9}, 20);
    for (int cell = 0; cell < 80; ++cell) {
      if (cell % 4 > 0) portfolio.losses.values[cell] = std::abs(portfolio.losses.values[cell]) + 9;
    }
    const Problem problem = toProblem(portfolio);
    const Result result = solve(problem);
    REQUIRE(result.status == Status::kOptimal);
    const double optimum = verify(problem, Vector{1, 0, 0, 0}).var;
    CHECK(result.objective == doctest::Approx(optimum).epsilon(1e-6));
    CHECK(result.bound == doctest::Approx(optimum).epsilon(2e-6));
  }
}

TEST_CASE("the MIP claims no bound where GLPK's tolerances would swamp a cost or α") {
  Portfolio unlikely = unevenProblem(2, {1, 1, 1}, 8);
  unlikely.goal = Goal::kLeastProbability;
  unlikely.lossLimit = -0.5;
  unlikely.losses.probabilities = {1, 1e-8, 1, 1e-3, 1, 1e-6, 1, 1};
  Portfolio thin = unevenProblem(2, {1, 1, 1}, 8);
  thin.alpha = 1e-8;
  for (const Portfolio& portfolio : {unlikely, thin}) {
    const Result result = solve(toProblem(portfolio), {.method = Method::kMip});
    REQUIRE(!result.notes.empty());
    CHECK(result.notes[0].find("too large for GLPK's bounds") != std::string::npos);
    CHECK(result.bound <= solve(toProblem(portfolio)).objective);
  }
}

}  // namespace
}  // namespace tailbound
