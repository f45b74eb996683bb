#pragma once

#include "presolve/reduced_problem.h"
#include "risk/tail.h"

namespace tailbound {

/// The one question under every goal: does X hold a point with f(x) ≤ costCap and
///   Σ mass_s Ψ_α(g(x, ξ_s) − level) ≤ budget?
struct Question {
  double level;
  TailBudget budget;
  double costCap = kInfinity;
};

/// The question "is there a feasible point whose objective is at most `target`?"
inline Question questionFor(const ReducedProblem& problem, double target) {
  const TailBudget budget = problem.budget();
  if (problem.goal == Goal::kLeastLevel) return {target, budget};
  if (problem.goal == Goal::kLeastCost) return {problem.lenientLevel(), budget, target};
  return {problem.lenientLevel(), TailBudget(target, problem.scenarios())};
}

}  // namespace tailbound
