#pragma once

#include "model/program.h"
#include "risk/tail_budget.h"

namespace tailbound {

/// The one question under every goal: does X hold a point with f(x) ≤ costCap and
///   Σ mass_s Ψ_α(g(x, ξ_s) − level) ≤ budget?
struct Question {
  double level;
  TailBudget budget;
  double costCap = kInfinity;
};

/// The question "is there a feasible point whose objective is at most `target`?"
inline Question questionFor(const Program& program, double target) {
  const TailBudget budget = TailBudget::ofConfidence(program.beta, program.scenarios());
  if (program.goal == Goal::kLeastLevel) return {target, budget};
  if (program.goal == Goal::kLeastCost) return {program.level, budget, target};
  return {program.level, TailBudget(target, program.scenarios())};
}

}  // namespace tailbound
