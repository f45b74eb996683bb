#pragma once

#include <cstdint>

#include "presolve/reduced_problem.h"

namespace tailbound {

/// slope · v + offset: an affine function that lies nowhere above a convex one.
struct Tangent {
  Vector slope;
  double offset = 0;

  /// The value at v, lowered by as much as rounding could have raised it.
  [[nodiscard]] double at(View v) const;
};

/// The tangent of a function of x at the point v, whose first coordinates are x.
Tangent tangentOf(const ConvexFunction& function, View v, int variables);

/// The box and the rows of X, as functions of v that may not be positive.
std::vector<Tangent> facetsOf(const Polytope& region, int dimension);

/// What is known of h^D and h^C at one point. The simplices that meet there share it.
struct Vertex {
  Vector v;
  double hC = 0;    ///< Raised by as much as rounding could have lowered it.
  Tangent tangent;  ///< Of h^D.
  /// One bit per scenario, set where Φ_α,1 is positive.
  std::vector<std::uint64_t> active;
};

/// The constraint of problem (10), h^D(v) − h^C(v) ≤ 1 − β. The point v is (x, m), or x alone
/// where the goal fixes the level.
class DcForm {
 public:
  /// Needs α > 0.
  explicit DcForm(const ReducedProblem& problem);

  [[nodiscard]] const ReducedProblem& problem() const { return problem_; }
  [[nodiscard]] int dimension() const { return problem_.variables() + (levelIsFree() ? 1 : 0); }
  [[nodiscard]] bool levelIsFree() const { return problem_.goal == Goal::kLeastLevel; }
  [[nodiscard]] View xOf(View v) const { return v.first(problem_.variables()); }
  [[nodiscard]] double levelOf(View v) const;
  /// 1 − β, with its allowance for rounding.
  [[nodiscard]] double budget() const;

  Vertex vertexAt(Vector v);
  double hC(View v);
  /// Whether x meets the constraint at this level.
  bool holdsAt(View x, double level);

  /// Lists the scenarios whose Φ_α,1 may bend inside the simplex. The vertices must outlive the
  /// calls of `tangentInside`.
  void screen(std::span<const Vertex* const> simplex);
  /// The tangent of h^D at a point of the screened simplex, from its undecided scenarios alone.
  Tangent tangentInside(View v);

 private:
  struct Term {
    int scenario;
    int sign;
  };

  /// For the first `count` terms, adds or subtracts the tangent at v of p_s (1 + (g − m) / α).
  void addTerms(int count, View v, Tangent& tangent);

  const ReducedProblem& problem_;
  /// g, where it is one plane in each scenario. Otherwise null, as `base_` is.
  const AffineRandomFunction* planes_ = nullptr;
  const Vertex* base_ = nullptr;  ///< The vertex whose tangent `tangentInside` corrects.
  std::vector<int> undecided_;
  std::vector<Term> terms_;
  Vector values_;
  Vector subgradient_;
};

}  // namespace tailbound
