#include <doctest/doctest.h>

#include <set>
#include <utility>

#include "brute_force.h"
#include "finds_optimum.h"
#include "problem/input_error.h"

namespace tailbound {
namespace {

constexpr std::array kSimplicial{Method::kSimplicialLinear, Method::kSimplicialKelley};
constexpr std::array kSmoothed{Method::kSimplicialLinear, Method::kSimplicialKelley,
                               Method::kOuterApproximation};

Options optionsFor(Method method) {
  Options options;
  options.method = method;
  // With the local search, a method that prunes the optimum would usually have it already.
  options.localSearch = false;
  return options;
}

Options drawOptions(Method method, Dice& dice) {
  Options options = optionsFor(method);
  options.localSearch = dice.chance(0.25);
  options.bigM = dice.chance(0.5) ? BigM::kSingle : BigM::kTightened;
  return options;
}

/// The simplicial methods need a power of 1 / α simplices, so they get no thin ramp.
Portfolio drawProblem(Method method, int seed, const Shape& shape) {
  Dice dice(seed);
  const bool isSmoothed = method != Method::kMip || seed % 2 == 1;
  Portfolio portfolio = randomPortfolio(dice, shape, isSmoothed, kGoals[seed % 3]);
  if (method == kSimplicial[0] || method == kSimplicial[1]) portfolio.alpha += 0.5;
  return portfolio;
}

void checkAgainstBruteForce(Method method, int mostAssets, int problems) {
  for (int seed = 0; seed < problems; ++seed) {
    CAPTURE(seed);
    const Portfolio portfolio = drawProblem(method, seed, {mostAssets, 8, 3});
    Dice dice(seed);
    const Options options = drawOptions(method, dice);
    const double scale = std::pow(10, dice.integer(-6, 9));
    checkFindsOptimum(portfolio, options, scale, bruteForceOptimum(portfolio));
  }
}

double optimumByAuto(const Problem& problem) {
  Options options;
  options.gap = 0;
  const Result result = solve(problem, options);
  REQUIRE((result.status == Status::kOptimal || result.status == Status::kInfeasible));
  return result.objective;
}

TEST_CASE("the simplicial methods find what brute force finds, under every goal") {
  for (const Method method : kSimplicial) checkAgainstBruteForce(method, 3, 150);
}

TEST_CASE("outer approximation finds what brute force finds, under every goal") {
  checkAgainstBruteForce(Method::kOuterApproximation, 5, 300);
}

TEST_CASE("the MIP finds what brute force finds, under every goal and with either M") {
  checkAgainstBruteForce(Method::kMip, 5, 300);
}

TEST_CASE("the global methods agree with auto where brute force is too slow") {
  for (const Method method : {kSmoothed[0], kSmoothed[1], kSmoothed[2], Method::kMip}) {
    for (int seed = 0; seed < 18; ++seed) {
      CAPTURE(seed);
      // More than 64 scenarios, so that the screening spans several words.
      const Shape shape = method == Method::kMip ? Shape{4, 24, 4} : Shape{3, 200, 20};
      const Problem problem = toProblem(drawProblem(method, seed, shape));
      Options options = optionsFor(method);
      options.gap = seed % 2 == 0 ? 1e-6 : 0.05;
      checkFindsOptimum(problem, options, 1, optimumByAuto(problem));
    }
  }
}

/// |x − centre|² − reach
class Bowl final : public ConvexFunction {
 public:
  Bowl(Vector centre, double reach) : centre_(std::move(centre)), reach_(reach) {}

  [[nodiscard]] double evaluate(View x, MutableView subgradient) const noexcept override {
    double value = -reach_;
    for (int i = 0; i < sizeOf(centre_); ++i) {
      value += (x[i] - centre_[i]) * (x[i] - centre_[i]);
      if (!subgradient.empty()) subgradient[i] = 2 * (x[i] - centre_[i]);
    }
    return value;
  }

 private:
  Vector centre_;
  double reach_;
};

class RandomBowls final : public RandomFunction {
 public:
  RandomBowls(int scenarios, int pieces, Dice& dice) : RandomFunction(scenarios, pieces) {
    for (int i = 0; i < scenarios * pieces; ++i) {
      bowls_.emplace_back(Vector{dice.bell() / 2, dice.bell() / 2}, dice.uniform(2, 4));
    }
  }

  [[nodiscard]] double evaluate(int scenario, int piece, View x,
                                MutableView subgradient) const noexcept override {
    return bowls_[scenario * pieces() + piece].evaluate(x, subgradient);
  }

 private:
  std::vector<Bowl> bowls_;
};

/// Problem (6) in two variables, with up to three constraints that hold together.
Problem randomProgram(Dice& dice, bool isLinear) {
  constexpr int kScenarios = 14;
  const int pieces = dice.integer(1, 3);
  Problem problem;
  problem.guarantees.resize(1);
  problem.names = {"a", "b"};
  problem.region.box = {{-2, -1}, {2, 3}};
  if (dice.chance(0.4)) problem.region.rows.push_back({{1, dice.bell()}, -1, 1, "a row"});
  problem.masses.assign(kScenarios, 1.0);
  problem.guarantees[0].beta = 1 - dice.integer(1, 6) / (2.0 * kScenarios);
  problem.alpha = dice.uniform(0.3, 1);
  problem.goal = Goal::kLeastCost;
  if (isLinear) {
    Vector coefficients(2 * kScenarios * pieces);
    Vector offsets(kScenarios * pieces);
    for (double& coefficient : coefficients) coefficient = dice.bell() + 0.5;
    for (double& offset : offsets) offset = dice.bell() / 2 - 1.5;
    problem.guarantees[0].g =
        std::make_shared<AffineRandomFunction>(2, pieces, coefficients, offsets);
    problem.cost = std::make_shared<AffineFunction>(Vector{dice.bell(), dice.bell()}, 3);
  } else {
    problem.guarantees[0].g = std::make_shared<RandomBowls>(kScenarios, pieces, dice);
    problem.cost = std::make_shared<Bowl>(Vector{2 * dice.bell(), 2 * dice.bell()}, -1);
    problem.convexConstraints.push_back({std::make_shared<Bowl>(Vector{0.5, 0}, 1), 1, "a disc"});
  }
  return problem;
}

TEST_CASE("the global methods agree with auto on joint and nonlinear programs") {
  int feasible = 0;
  for (int seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const bool isLinear = seed % 2 == 0;
    Problem problem = randomProgram(dice, isLinear);
    const double optimum = optimumByAuto(problem);
    feasible += optimum < kInfinity ? 1 : 0;
    for (const Method method : kSmoothed) {
      checkFindsOptimum(problem, drawOptions(method, dice), 1, optimum);
    }
    if (!isLinear) continue;
    checkFindsOptimum(problem, drawOptions(Method::kMip, dice), 1, optimum);
    problem.alpha = 0;
    checkFindsOptimum(problem, drawOptions(Method::kMip, dice), 1, optimumByAuto(problem));
  }
  CHECK(feasible >= 20);
}

TEST_CASE("outliers make no bound of the MIP too high") {
  int proved = 0;
  int refused = 0;
  for (int seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    Portfolio portfolio = randomPortfolio(dice, {5, 8, 3}, false, kGoals[seed % 3]);
    const double outlier = seed % 2 == 0 ? 3e3 : 3e5;
    for (double& loss : portfolio.losses.values) loss *= dice.chance(0.05) ? outlier : 1;
    Options options = optionsFor(Method::kMip);
    options.bigM = BigM::kSingle;
    const Result result = solve(toProblem(portfolio), options);
    const double optimum = bruteForceOptimum(portfolio);
    REQUIRE(result.bound <= optimum + 1e-6 * (1 + std::abs(optimum)));
    proved += result.status == Status::kOptimal ? 1 : 0;
    if (result.status != Status::kNumericalTrouble) continue;
    REQUIRE(!result.notes.empty());
    ++refused;
  }
  CHECK(proved > 100);
  CHECK(refused > 20);
}

/// Far too hard for any of the paper's methods.
Problem hardProgram() {
  Dice dice(1);
  Portfolio portfolio;
  portfolio.losses = {std::vector<std::string>(12, "A"), 150, Vector(12 * 150), {}};
  for (double& loss : portfolio.losses.values) loss = dice.bell();
  portfolio.beta = 0.8;
  portfolio.alpha = 0.05;
  return toProblem(portfolio);
}

TEST_CASE("each global method keeps to its limits, with a portfolio and a bound") {
  for (const Method method : {kSmoothed[0], kSmoothed[1], kSmoothed[2], Method::kMip}) {
    CAPTURE(method);
    Options options;
    options.method = method;
    options.memoryLimit = 1e5;
    const Result full = solve(hardProgram(), options);
    CHECK(full.status == Status::kMemoryLimit);
    REQUIRE(full.solution.has_value());
    CHECK(full.bound < full.objective);
    CHECK(std::isfinite(full.bound));

    options = optionsFor(method);
    options.timeLimit = 0.02;
    CHECK(solve(hardProgram(), options).status == Status::kTimeLimit);
  }
}

TEST_CASE("a method that does not suit the portfolio names the cure") {
  Problem exact = hardProgram();
  exact.alpha = 0;
  for (const Method method : kSmoothed) {
    CHECK_THROWS_WITH_AS(solve(exact, optionsFor(method)), doctest::Contains("Raise alpha"),
                         InputError);
  }
  Dice dice(1);
  CHECK_THROWS_WITH_AS(solve(randomProgram(dice, false), optionsFor(Method::kMip)),
                       doctest::Contains("Choose the method auto"), InputError);
}

TEST_CASE("a simplicial trace settles every node once, and each child is half of its parent") {
  Dice dice(3);
  Portfolio portfolio;
  portfolio.losses = {{"A", "B", "C"}, 40, Vector(3 * 40), {}};
  for (double& loss : portfolio.losses.values) loss = dice.bell();
  portfolio.beta = 0.8;
  portfolio.alpha = 0.5;
  Options options = optionsFor(Method::kSimplicialKelley);
  options.localSearch = true;
  options.absGap = 0.05;
  options.traceLimit = 100'000;
  const Result result = solve(toProblem(portfolio), options);
  REQUIRE(result.status == Status::kOptimal);
  REQUIRE(result.nodes > 10);
  REQUIRE(sizeOf(result.trace) == result.nodes);

  std::vector<const TraceNode*> settled(result.nodes);
  for (const TraceNode& node : result.trace) {
    REQUIRE(std::exchange(settled.at(node.id), &node) == nullptr);
    const auto& vertices = std::get<SimplexRegion>(node.region).vertices;
    REQUIRE(vertices.size() == 4);
    for (const Vector& v : vertices) CHECK(v[0] + v[1] + v[2] == doctest::Approx(1));
    if (node.outcome == NodeOutcome::kBounded) CHECK(*node.nodeBound >= *node.target);
    if (!node.parent) continue;
    const TraceNode* parent = settled.at(*node.parent);
    REQUIRE((parent != nullptr && parent->outcome == NodeOutcome::kSplit));
    std::set<Vector> both(vertices.begin(), vertices.end());
    for (const Vector& v : std::get<SimplexRegion>(parent->region).vertices) both.insert(v);
    CHECK(both.size() == 5);
  }
}

}  // namespace
}  // namespace tailbound
