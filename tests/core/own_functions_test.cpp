// The example of docs/model-language.md: a C++ caller brings functions that the language lacks.

#include <doctest/doctest.h>

#include <cmath>

#include "methods/solve.h"

namespace tailbound {
namespace {

/// g(x, ξ) = ξ·exp(−x) − 1: what is left of a flood ξ behind a dyke of height x.
class Overflow final : public RandomFunction {
 public:
  explicit Overflow(Vector floods)
      : RandomFunction(sizeOf(floods), 1), floods_(std::move(floods)) {}

  [[nodiscard]] double evaluate(int scenario, int /*piece*/, View x,
                                MutableView subgradient) const noexcept override {
    const double left = floods_[scenario] * std::exp(-x[0]);
    if (!subgradient.empty()) subgradient[0] = -left;
    return left - 1;
  }

 private:
  Vector floods_;
};

class Cube final : public ConvexFunction {
 public:
  [[nodiscard]] double evaluate(View x, MutableView subgradient) const noexcept override {
    if (!subgradient.empty()) subgradient[0] = 3 * x[0] * x[0];
    return x[0] * x[0] * x[0];
  }
};

TEST_CASE("a caller's own convex functions are solved") {
  Program program;
  program.names = {"height"};
  program.region.box = {{0}, {4}};
  program.g = std::make_shared<Overflow>(Vector{2, 9, 4, 30, 7});
  program.masses = Vector(5, 1.0);
  program.beta = 0.8;
  program.goal = Goal::kLeastCost;
  program.cost = std::make_shared<Cube>();
  const Result result = solve(program);

  // The flood of 30 is given up, and that of 9 sets the height.
  REQUIRE(result.status == Status::kOptimal);
  CHECK(result.objective == doctest::Approx(std::pow(std::log(9), 3)).epsilon(1e-6));
}

}  // namespace
}  // namespace tailbound
