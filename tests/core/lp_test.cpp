#include "lp/lp.h"

#include <doctest/doctest.h>

#include "dice.h"
#include "lp/dense_simplex.h"
#include "lp/glpk_problem.h"
#include "lp/glpk_simplex.h"
#include "problem/simd.h"

namespace tailbound {
namespace {

using Claim = SimplexAnswer::Claim;

// Minimise −x − 2y over the unit square with x + y ≤ 1.5: the optimum is (0.5, 1), at −2.5.
Lp smallLp(LpEngine engine, std::unique_ptr<Simplex> simplex = nullptr) {
  Lp lp({-1, -2}, {{0, 0}, {1, 1}}, engine, std::move(simplex));
  lp.addRow(Vector{1, 1}, -kInfinity, 1.5);
  return lp;
}

void changeAtRandom(LpModel& model, Dice& dice, bool wholeNumbers) {
  const auto number = [&] { return wholeNumbers ? dice.integer(-2, 2) : dice.bell(); };
  const int column = dice.integer(0, model.columns() - 1);
  const int change = dice.integer(0, 6);
  if (change == 0) {
    model.cost[column] = number();
  } else if (change == 1) {
    model.box.lower[column] = -std::abs(number());
    model.box.upper[column] = std::abs(number());
  } else if (change == 2 && model.rows() > 0) {
    const int row = dice.integer(0, model.rows() - 1);
    model.rowLower[row] = -kInfinity;
    model.rowUpper[row] = kInfinity;
  } else {
    for (int j = 0; j < model.columns(); ++j) model.coefficients.push_back(number());
    const double limit = number();
    model.rowUpper.push_back(limit + 1);
    model.rowLower.push_back(dice.chance(0.8) ? -kInfinity : limit + dice.integer(0, 1));
  }
}

SimplexAnswer answerOf(Simplex& simplex, const LpModel& model) {
  SimplexAnswer answer{Claim::kFailed, Vector(model.columns()), Vector(model.rows())};
  simplex.solve(model, answer);
  return answer;
}

TEST_CASE("both engines solve, cut, restore and refute a small program") {
  for (const LpEngine engine : {LpEngine::kDense, LpEngine::kGlpk}) {
    Lp lp = smallLp(engine);
    REQUIRE(lp.solve() == LpStatus::kOptimal);
    CHECK(lp.point()[0] == doctest::Approx(0.5));
    CHECK(lp.bound() <= -2.5);
    CHECK(lp.bound() > -2.5 - 1e-12);
    CHECK(lp.multiplier(0) == doctest::Approx(-1));

    Lp::Checkpoint checkpoint;
    lp.save(checkpoint);
    lp.addRow(Vector{1, 1}, 1.6, kInfinity);
    CHECK(lp.solve() == LpStatus::kInfeasible);
    lp.restore(checkpoint);
    lp.addRow(Vector{1, 0}, -kInfinity, 9);
    lp.addRow(Vector{0, 1}, -kInfinity, 0.25);
    REQUIRE(lp.solve() == LpStatus::kOptimal);
    CHECK(lp.bound() == doctest::Approx(-1.5));

    REQUIRE(lp.isSlack(1));
    lp.renumberRows(std::vector{0, -1, 1});
    lp.setRowLimits(1, -kInfinity, kInfinity);
    REQUIRE(lp.solve() == LpStatus::kOptimal);
    CHECK(lp.bound() == doctest::Approx(-2.5));
  }
}

TEST_CASE("the warm dense simplex agrees with GLPK through random changes") {
  int infeasible = 0;
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const int columns = dice.integer(1, 9);
    LpModel model{Vector(columns, 0.0), {Vector(columns, -1.0), Vector(columns, 2.0)}, {}, {}, {}};
    model.cost[0] = 1;
    DenseSimplex dense(columns);
    for (int round = 0; round < 25; ++round) {
      changeAtRandom(model, dice, seed % 2 == 0);
      GlpkSimplex glpk;
      const SimplexAnswer ours = answerOf(dense, model);
      const SimplexAnswer theirs = answerOf(glpk, model);
      REQUIRE(ours.claim == theirs.claim);
      if (ours.claim == Claim::kInfeasible) {
        ++infeasible;
        continue;
      }
      REQUIRE(dot(model.cost.data(), ours.point.data(), columns) ==
              doctest::Approx(dot(model.cost.data(), theirs.point.data(), columns)).epsilon(1e-9));
    }
  }
  CHECK(infeasible > 100);
}

TEST_CASE("where GLPK reaches its iteration limit, the other code answers") {
  GlpkSimplex impatient(0);
  CHECK(answerOf(impatient, smallLp(LpEngine::kGlpk).model()).claim == Claim::kFailed);
  Lp lp = smallLp(LpEngine::kGlpk, std::make_unique<GlpkSimplex>(0));
  REQUIRE(lp.solve() == LpStatus::kOptimal);
  CHECK(lp.bound() == doctest::Approx(-2.5));
}

TEST_CASE("a singular basis is given up for a cold start") {
  Lp lp = smallLp(LpEngine::kGlpk);
  lp.addRow(Vector{2, 2}, -kInfinity, 3);
  REQUIRE(lp.solve() == LpStatus::kOptimal);
  // Both columns are basic, and the two rows that bind are parallel.
  const Basis singular{{GLP_BS, GLP_BS, GLP_NU, GLP_NU}, {}};
  GlpkSimplex glpk;
  answerOf(glpk, lp.model());
  glpk.restore(singular, 2);
  CHECK(answerOf(glpk, lp.model()).claim == Claim::kFailed);
  lp.restore({2, singular});
  REQUIRE(lp.solve() == LpStatus::kOptimal);
  CHECK(lp.bound() == doctest::Approx(-2.5));
}

/// Answers at random.
class Liar final : public Simplex {
 public:
  explicit Liar(int seed) : dice_(seed) {}
  void solve(const LpModel& /*model*/, SimplexAnswer& answer) override {
    answer.claim = dice_.chance(0.5) ? Claim::kOptimal : Claim::kInfeasible;
    for (double& x : answer.point) x = dice_.chance(0.1) ? std::nan("") : dice_.integer(0, 2) / 2.0;
    for (double& y : answer.multipliers)
      y = dice_.chance(0.1) ? std::nan("") : dice_.integer(-2, 2);
  }
  [[nodiscard]] bool isSlack(int /*row*/) const override { return false; }
  void renumberRows(std::span<const int> /*newIndex*/) override {}
  void save(Basis& /*basis*/) const override {}
  void restore(const Basis& /*basis*/, int /*rows*/) override {}
  void reset() override {}

 private:
  Dice dice_;
};

TEST_CASE("no false claim of a simplex code is believed") {
  for (int seed = 0; seed < 500; ++seed) {
    Lp lp = smallLp(LpEngine::kGlpk, std::make_unique<Liar>(seed));
    REQUIRE(lp.solve() == LpStatus::kOptimal);
    REQUIRE(lp.bound() <= -2.5);
    REQUIRE(lp.point() == Vector{0.5, 1});
  }
}

TEST_CASE("a fatal error in GLPK spoils no other program") {
  Lp lp = smallLp(LpEngine::kGlpk);
  REQUIRE(lp.solve() == LpStatus::kOptimal);
  GlpkProblem victim;
  CHECK_FALSE(victim.use([](glp_prob* portfolio) { glp_add_rows(portfolio, -1); }));
  CHECK(victim.use([](glp_prob* portfolio) { glp_add_rows(portfolio, 1); }));
  lp.addRow(Vector{0, 1}, -kInfinity, 0.25);
  REQUIRE(lp.solve() == LpStatus::kOptimal);
  CHECK(lp.bound() == doctest::Approx(-1.5));
}

}  // namespace
}  // namespace tailbound
