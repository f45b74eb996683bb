#include <doctest/doctest.h>
#include <glpk.h>

#include "finds_optimum.h"

namespace tailbound {
namespace {

Problem bellProgram(int assets, int scenarios) {
  Dice dice(1);
  Portfolio portfolio;
  for (int i = 0; i < assets; ++i) portfolio.losses.names.push_back("A" + std::to_string(i));
  portfolio.losses.count = scenarios;
  for (int cell = 0; cell < assets * scenarios; ++cell)
    portfolio.losses.values.push_back(dice.bell());
  portfolio.beta = 0.9;
  return toProblem(portfolio);
}

void checkIsHonest(const Result& result, Status status, double optimum) {
  CHECK(result.status == status);
  REQUIRE(result.solution.has_value());
  CHECK(result.solution->feasible());
  CHECK(result.objective >= optimum * (1 - 1e-6));
  CHECK(std::isfinite(result.bound));
  CHECK(result.bound <= optimum);
}

TEST_CASE("a stop, a time limit and a memory limit each leave a portfolio and a valid bound") {
  const Problem problem = bellProgram(5, 400);
  const double optimum = solve(problem).objective;

  for (const int steps : {0, 3, 12}) {
    Solver stopped(problem, {});
    for (int step = 0; step < steps; ++step) stopped.advance(0, {});
    checkIsHonest(stopped.result(), Status::kStopped, optimum);
  }
  Options options;
  options.timeLimit = 1e-9;
  checkIsHonest(solve(problem, options), Status::kTimeLimit, optimum);
  options = {};
  options.memoryLimit = 1e4;
  checkIsHonest(solve(problem, options), Status::kMemoryLimit, optimum);
  options.tree = TreeChoice::kScenarios;
  options.memoryLimit = 1e3;
  checkIsHonest(solve(problem, options), Status::kMemoryLimit, optimum);
}

TEST_CASE("the convex methods can be stopped after any step") {
  const Problem problem = bellProgram(12, 400);
  for (const Method method : {Method::kConvex, Method::kCvar}) {
    const double optimum = solve(problem, {.method = method}).objective;
    Solver stopped(problem, {.method = method});
    for (int step = 0; step < 3; ++step) stopped.advance(0, {});
    checkIsHonest(stopped.result(), Status::kStopped, optimum);
  }
}

TEST_CASE("GLPK failing within the MIP leaves a portfolio, and the next MIP works") {
  const Options mip{.method = Method::kMip, .timeLimit = 30};
  glp_mem_limit(1);  // In megabytes. The failure resets it.
  const Result failed = solve(bellProgram(5, 4000), mip);
  CHECK(failed.status == Status::kNumericalTrouble);
  CHECK(failed.solution.has_value());
  REQUIRE(!failed.notes.empty());
  CHECK(failed.notes.back().find("GLPK failed") != std::string::npos);
  CHECK(solve(bellProgram(3, 20), mip).status == Status::kOptimal);
}

TEST_CASE("a solve repeats exactly, however it is sliced") {
  const Problem problem = bellProgram(5, 200);
  Solver sliced(problem, {});
  while (!sliced.advance(0, {})) {
  }
  const Result whole = solve(problem);
  CHECK(sliced.result().nodes == whole.nodes);
  CHECK(sliced.result().solution->point == whole.solution->point);
}

// Repeating every scenario changes no distribution, so the small table gives the large one's
// answer.
TEST_CASE("the least CVaR of 100,000 scenarios is that of the 100 that they repeat") {
  Dice dice(2);
  Portfolio portfolio;
  portfolio.losses = {{"A", "B", "C", "D"}, 100, Vector(400), {}};
  for (double& loss : portfolio.losses.values) loss = dice.cauchy();
  Options options;
  options.method = Method::kCvar;
  const Result small = solve(toProblem(portfolio), options);
  const Vector block = portfolio.losses.values;
  for (; portfolio.losses.count < 100'000; portfolio.losses.count += 100) {
    portfolio.losses.values.insert(portfolio.losses.values.end(), block.begin(), block.end());
  }
  const Result large = solve(toProblem(portfolio), options);
  CHECK(large.status == Status::kOptimal);
  CHECK(large.objective == doctest::Approx(small.objective).epsilon(2e-6));
}

}  // namespace
}  // namespace tailbound
