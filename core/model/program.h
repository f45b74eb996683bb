#pragma once

#include <memory>
#include <string>

#include "model/convex_function.h"
#include "model/polytope.h"
#include "model/random_function.h"

namespace tailbound {

/// What is minimised. Each goal frees one term of the constraint
///   Σ p_s Ψ_α(g(x, ξ_s) − level) ≤ 1 − β.
enum class Goal {
  kLeastLevel,        ///< The level, which is the paper's m: problems (7) and (9).
  kLeastCost,         ///< f(x), with the level fixed: problems (1) and (6).
  kLeastProbability,  ///< The left-hand side, with the level fixed.
};

/// function(x) ≤ 0
struct ConvexConstraint {
  std::shared_ptr<const ConvexFunction> function;
  double unit = 1;  ///< The typical size of the function's values.
  std::string label;
};

/// A probabilistically constrained convex program: the form that every method solves.
/// Copies are cheap beside a solve, since they share the functions.
struct Program {
  std::vector<std::string> names;  ///< One per variable.

  /// X. The variables should be of order 1, within a few powers of ten.
  Polytope region;
  std::vector<ConvexConstraint> convexConstraints;

  std::shared_ptr<const RandomFunction> g;
  Vector masses;  ///< p_s times the number of scenarios; see massesOf.
  double beta = 0.95;
  double alpha = 0;

  Goal goal = Goal::kLeastLevel;
  double level = 0;  ///< Unused under kLeastLevel.
  /// f. Other goals may carry one too, and then it is reported but not minimised.
  std::shared_ptr<const ConvexFunction> cost;
  /// The user maximises −f, so under kLeastCost objectives and bounds are shown negated.
  bool costIsNegated = false;

  /// The typical sizes of g and f, as powers of two. Tolerances are relative to them.
  double unit = 1;
  double costUnit = 1;

  [[nodiscard]] int variables() const { return region.box.size(); }
  [[nodiscard]] int scenarios() const { return sizeOf(masses); }
};

/// How far a point may miss a constraint, relative to the constraint's unit.
inline constexpr double kFeasibilityTolerance = 1e-9;

/// Throws InputError unless β, α and the level are in range.
void validate(const Program& program);

/// Whether the region has the row x_1 + … + x_n = 1.
bool hasBudgetRow(const Polytope& region);
bool isBudgetRow(const LinearConstraint& row);

}  // namespace tailbound
