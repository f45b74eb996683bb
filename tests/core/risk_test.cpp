#include <doctest/doctest.h>

#include "finds_optimum.h"
#include "risk/tail.h"

namespace tailbound {
namespace {

Portfolio oneAsset(Vector losses, double beta, Vector probabilities = {}) {
  Portfolio portfolio;
  const int count = sizeOf(losses);
  portfolio.losses = {{"A"}, count, std::move(losses), std::move(probabilities)};
  portfolio.beta = beta;
  return portfolio;
}

Evaluation figuresOf(const Portfolio& portfolio) { return verify(toProblem(portfolio), Vector{1}); }

TEST_CASE("the tail budget counts what decimal arithmetic counts") {
  for (const int scenarios : {1, 10, 200, 250, 1000, 1859, 100'000, 1'000'000}) {
    for (int perMille = 1; perMille < 1000; ++perMille) {
      const TailBudget budget = TailBudget::ofConfidence(perMille / 1000.0, scenarios);
      REQUIRE(budget.count() == (1000 - perMille) * std::int64_t{scenarios} / 1000);
    }
  }
}

TEST_CASE("the VaR is the (k + 1)-th worst loss, and the CVaR the mean of the tail") {
  const Vector losses{3, 9, 1, 10, 5, 7, 2, 8, 4, 6};
  const Evaluation whole = figuresOf(oneAsset(losses, 0.8));
  CHECK(whole.var == 8);
  CHECK(whole.varRank == 3);
  CHECK(whole.cvar == doctest::Approx(9.5));
  CHECK(whole.violations == 2);
  // The tail holds 10, 9 and half of 8.
  CHECK(figuresOf(oneAsset(losses, 0.75)).cvar == doctest::Approx(23 / 2.5));

  const Evaluation emptyTail = figuresOf(oneAsset(losses, 0.95));
  CHECK(emptyTail.var == 10);
  CHECK(emptyTail.cvar == 10);
  CHECK(emptyTail.violationProbability == 0);
}

TEST_CASE("a loss that ties with the VaR is no violation") {
  const Evaluation tied = figuresOf(oneAsset({5, 5, 5, 9, 1}, 0.6));
  CHECK(tied.var == 5);
  CHECK(tied.violationProbability == doctest::Approx(0.2));
}

TEST_CASE("a scenario too likely for the tail is the VaR") {
  CHECK(figuresOf(oneAsset({9, 5, 1}, 0.8, {0.1, 0.15, 0.75})).var == 5);
  CHECK(figuresOf(oneAsset({9, 5, 1}, 0.75, {0.1, 0.15, 0.75})).var == 1);
}

// One scenario fits the tail. At m = 3.5 the ramp charges 4 in full, which spends it all, so m must
// rise until (1 + (4 − m)/2) + (1 + (3 − m)/2) = 1, at m = 4.5.
TEST_CASE("m_alpha spends the budget on the ramp") {
  Portfolio portfolio = oneAsset({4, 3, 0, 0}, 0.75);
  portfolio.alpha = 2;
  CHECK(figuresOf(portfolio).objective == doctest::Approx(4.5));
}

// Each bond loses 10 in a scenario of its own, and one scenario may be given up. Holding one bond
// has a VaR of 0; any mix loses something in both scenarios.
TEST_CASE("the least VaR of two bonds is not diversified, unless a limit forces it") {
  Portfolio portfolio;
  portfolio.losses = {{"A", "B"}, 4, {10, 0, 0, 10, 0, 0, 0, 0}, {}};
  portfolio.beta = 0.75;
  checkFindsOptimum(portfolio, {}, 1, 0);
  portfolio.maxWeights = {0.7, 0.7};
  checkFindsOptimum(portfolio, {}, 1, 3);
  portfolio.constraints = {{{1, 0}, 0.8, kInfinity, "A >= 80%"}};
  checkFindsOptimum(portfolio, {}, 1, kInfinity);
}

TEST_CASE("the searches' risk measures agree with the verifier's") {
  for (int seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Shape shape = seed % 20 == 0 ? Shape{3, 6000, 900} : Shape{4, 60, 20};
    const Problem problem = toProblem(randomPortfolio(dice, shape, seed % 2 == 1, kGoals[0]));
    const Vector x = equalWeights(problem);
    const Evaluation expected = verify(problem, x);
    Vector losses(problem.scenarios());
    problem.g().evaluateAll(x, losses);
    Tail tail(problem.masses);
    const TailBudget budget = problem.budget();
    const auto near = [](double value) { return doctest::Approx(value).epsilon(1e-9); };
    REQUIRE(tail.valueAtRisk(losses, budget) == near(expected.var));
    REQUIRE(tail.conditionalValueAtRisk(losses, budget) == near(expected.cvar));
    REQUIRE(tail.leastLevel(losses, budget, problem.alpha) == near(expected.objective));
  }
}

TEST_CASE("a claim of optimality stands only if the verifier agrees") {
  Portfolio portfolio;
  portfolio.losses = {{"A", "B"}, 2, {1, 3, 1, 3}, {}};
  portfolio.maxWeights = {0.8, 1};
  const Problem problem = toProblem(portfolio);
  const auto statusOf = [&](const Vector& point, double objective) {
    const Progress claim{.point = point, .objective = objective, .bound = objective};
    return conclude(problem, {}, claim, Status::kOptimal).status;
  };
  CHECK(statusOf({0.8, 0.2}, 1.4) == Status::kOptimal);
  CHECK(statusOf({0.5, 0.5}, 1.4) == Status::kNumericalTrouble);  // Its VaR is 2.
  CHECK(statusOf({1, 0}, 1) == Status::kNumericalTrouble);        // It breaks the limit.
}

}  // namespace
}  // namespace tailbound
