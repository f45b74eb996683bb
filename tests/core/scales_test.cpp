#include <doctest/doctest.h>

#include "brute_force.h"
#include "finds_optimum.h"

namespace tailbound {
namespace {

/// Bell-shaped losses, with one size for each column.
PortfolioProblem unevenProblem(int seed, const Vector& sizes, int scenarios) {
  Dice dice(seed);
  PortfolioProblem problem;
  for (int i = 0; i < sizeOf(sizes); ++i) problem.losses.names.push_back("A" + std::to_string(i));
  problem.losses.count = scenarios;
  for (int s = 0; s < scenarios; ++s) {
    for (const double size : sizes) problem.losses.values.push_back(size * dice.bell());
  }
  problem.minWeights = problem.expectedReturns = Vector(sizes.size(), 0.0);
  problem.maxWeights = Vector(sizes.size(), 1.0);
  problem.beta = 0.6;
  return problem;
}

TEST_CASE("columns of very unlike sizes do not stall a tiny problem") {
  for (int seed = 0; seed < 12; ++seed) {
    CAPTURE(seed);
    const PortfolioProblem problem = unevenProblem(seed, {0.01, 0.001, 0.01, 100, 0.001}, 11);
    const Result result = solve(toProgram(problem));
    CHECK(result.status == Status::kOptimal);
    CHECK(result.nodes < 100'000);
    CHECK(result.objective ==
          doctest::Approx(bruteForceOptimum(problem)).epsilon(1e-4).scale(1e-3));
  }
}

TEST_CASE("a proof that only the data's scale makes tight says so") {
  const Program program = toProgram(unevenProblem(1, {1, 1e7, 1e7, 1e7}, 20));
  const Vector point{1, 0, 0, 0};
  const double objective = verify(program, point).objective;
  const auto notesAt = [&](double gap) {
    const Progress last{.point = point, .objective = objective, .bound = objective - gap};
    const Result result = conclude(program, {}, last, Status::kStopped);
    REQUIRE(result.status == Status::kOptimal);
    return sizeOf(result.notes);
  };
  CHECK(notesAt(negligibleGap(program) / 2) == 1);
  CHECK(notesAt(1e-7 * std::abs(objective)) == 0);
}

TEST_CASE("the MIP claims no bound where GLPK's tolerances would swamp a cost or α") {
  PortfolioProblem unlikely = unevenProblem(2, {1, 1, 1}, 8);
  unlikely.goal = Goal::kLeastProbability;
  unlikely.lossLimit = -0.5;
  unlikely.losses.probabilities = {1, 1e-8, 1, 1e-3, 1, 1e-6, 1, 1};
  PortfolioProblem thin = unevenProblem(2, {1, 1, 1}, 8);
  thin.alpha = 1e-8;
  for (const PortfolioProblem& problem : {unlikely, thin}) {
    const Result result = solve(toProgram(problem), {.method = Method::kMip});
    REQUIRE(!result.notes.empty());
    CHECK(result.notes[0].find("too large for GLPK's bounds") != std::string::npos);
    CHECK(result.bound <= solve(toProgram(problem)).objective);
  }
}

}  // namespace
}  // namespace tailbound
