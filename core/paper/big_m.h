#pragma once

#include <optional>

#include "lp/mip_model.h"
#include "presolve/reduced_problem.h"
#include "search/options.h"

namespace tailbound {

/// Problem (8), for every goal and every α ≥ 0. Scenario s and each piece of g give the row
///   g(x, ξ_s) − m − α w_s − M_s u_s ≤ −α,
/// where the binary u_s gives the scenario up, and w_s in [0, 1] is its place on the ramp of Ψ_α.
/// The tail's mass, Σ mass_s (u_s + w_s), is at most (1 − β) S or is itself the objective.
///
/// Columns: x, then m, u and w. Rows: those of the region, the scenarios' from `firstScenarioRow`
/// with their pieces side by side, and last the tail's, unless the tail is the objective.
struct BigMProgram {
  MipModel mip;
  std::optional<int> levelColumn;  ///< Absent where the goal fixes the level.
  int firstBinary = 0;
  std::optional<int> firstRamp;  ///< Absent at α = 0.
  int firstScenarioRow = 0;
  /// The goal's value is the MIP's objective times this.
  double objectiveUnit = 1;
};

enum class MipUnits {
  kUsers,   ///< As the user gave them, for reading: `objectiveUnit` is 1.
  kScaled,  ///< Of order 1, for solving.
};

/// Throws InputError unless f, g and X are linear.
void requireLinear(const Problem& problem);

/// For a linear problem in a finite box.
BigMProgram buildBigM(const ReducedProblem& problem, BigM choice, MipUnits units);

}  // namespace tailbound
