// Widening a limit that does not bind, shifting and rescaling must never change an answer.

#include <doctest/doctest.h>

#include "brute_force.h"
#include "finds_optimum.h"
#include "frontends/language/compile.h"
#include "presolve/bounds.h"
#include "random_model.h"

namespace tailbound {
namespace {

/// Returns whether the result is proved. Whatever it claims must be true of the plain model.
bool checkForm(const RandomModel& model, const ModelForm& form, double optimum, Options options) {
  const ModelText text = model.typed(form);
  INFO(text.source);
  INFO("alpha ", text.alpha);
  const CompiledModel compiled = compile(text);
  REQUIRE(describe(compiled.faults) == "");
  // A solve that needs more steps than this has lost its way, and would overrun any time limit.
  constexpr int kMostSteps = 20'000;
  options.timeLimit = kInfinity;
  Solver solver(compiled.problem, options);
  double highestBound = -kInfinity;
  const auto watch = [&](const Progress& now) { highestBound = std::max(highestBound, now.bound); };
  int steps = 0;
  while (!solver.advance(0, watch) && steps < kMostSteps) ++steps;
  CHECK(steps < kMostSteps);
  const Result result = solver.result();
  CAPTURE(result.status);
  CAPTURE(result.objective);
  CAPTURE(result.bound);
  CAPTURE(optimum);
  WARN((result.status == Status::kOptimal || result.status == Status::kInfeasible));
  if (optimum == kInfinity) {
    CHECK_FALSE(result.solution.has_value());
    return result.status == Status::kInfeasible;
  }
  // Typing a shifted model rounds its numbers, and the gap is relative to the shifted cost.
  const double slack = (2e-6 + 1e-13 * form.largestShift()) * (1 + std::abs(optimum));
  CHECK(form.plainCost(highestBound) <= optimum + slack);
  if (!result.solution) return false;
  const Vector x = form.plainPoint(compiled.problem.names, result.solution->point);
  CHECK(model.worstMiss(x) <= slack);
  CHECK(model.costAt(x) == doctest::Approx(form.plainCost(result.objective)).epsilon(slack));
  if (result.status != Status::kOptimal) return false;
  CHECK(model.costAt(x) <= optimum + slack + 2e-4 * (form.costShift != 0));
  return true;
}

TEST_CASE("a model's answer is brute force's, however it is limited, shifted and scaled") {
  int solves = 0;
  int proved = 0;
  int feasible = 0;
  const int seeds = seedsOr(40);
  for (int seed = 0; seed < seeds; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const RandomModel model(dice);
    const double optimum = model.bruteForceOptimum();
    // Where the limits bind, widening them does change the answer.
    if (std::isnan(optimum)) continue;
    feasible += optimum < kInfinity ? 1 : 0;
    for (int variant = 0; variant < 4; ++variant, ++solves) {
      CAPTURE(variant);
      const ModelForm form = model.drawForm(dice, variant);
      const bool isProved = checkForm(model, form, optimum, {.localSearch = dice.chance(0.8)});
      proved += isProved ? 1 : 0;
    }
  }
  MESSAGE(proved, " of ", solves, " proved; ", feasible, " models feasible");
  CHECK(feasible > seeds / 2);
  CHECK(proved >= 0.98 * solves);
}

Portfolio shifted(Portfolio portfolio, double shift) {
  for (double& loss : portfolio.losses.values) loss += shift;
  for (double& expected : portfolio.expectedReturns) expected -= shift;
  if (portfolio.minReturn) *portfolio.minReturn -= shift;
  portfolio.lossLimit += shift;
  return portfolio;
}

TEST_CASE(
    "shifting all losses shifts a portfolio's optimum, and its own level is a limit it meets") {
  for (int seed = 0, seeds = seedsOr(150); seed < seeds; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Portfolio plain = randomPortfolio(dice, {4, 10, 3}, seed % 3 == 2, Goal::kLeastLevel);
    const double optimum = bruteForceOptimum(plain);
    if (optimum == kInfinity) continue;
    const double shift = (dice.chance(0.5) ? 1 : -1) * std::pow(10, dice.integer(0, 8));
    const double scale = std::pow(10, dice.integer(-6, 6));
    CAPTURE(shift);
    Portfolio portfolio = scaled(shifted(plain, shift), scale);
    const Result least = solve(toProblem(portfolio));
    REQUIRE(least.status == Status::kOptimal);
    CHECK(std::abs(least.objective / scale - shift - optimum) <= 1e-3 + 1e-10 * std::abs(shift));

    portfolio.goal = Goal::kLeastCost;
    portfolio.lossLimit = least.objective;
    const Result limited = solve(toProblem(portfolio));
    CHECK(limited.status == Status::kOptimal);
    portfolio.goal = Goal::kLeastProbability;
    CHECK(solve(toProblem(portfolio)).objective <= 1 - portfolio.beta + 1e-6);
  }
}

TEST_CASE("a budget is found however it is spelt") {
  const Scenarios table{{"p", "q", "r"}, 4, {1, -1, 2, 0, 3, -2, -1, 2, 1, 2, 0, 1}, {}};
  for (const std::string budget :
       {"a + b + c = 1", "1 = a + b + c", "a = 1 - b - c", "3*a + 3*b + 3*c = 3", "a + b + c = 100",
        "2*a + 5*b + c = 10", "a + b + c <= 1\na + b + c >= 1"}) {
    CAPTURE(budget);
    const std::string text =
        "minimize m\n0 <= a, b, c\n" + budget + "\nwith probability 0.7\np*a + q*b + r*c <= m";
    const Problem problem = compile({text, table}).problem;
    const Box& box = problem.region.box;
    const Presolve presolve(problem, {startingPoint(problem, box), box});
    CHECK(presolve.reduced().areWeights);
    CHECK(presolve.reduced().goal == Goal::kLeastLevel);
  }
}

}  // namespace
}  // namespace tailbound
