#pragma once

#include "presolve/reduced_problem.h"

namespace tailbound {

/// Σ mass_s (g(x, ξ_s) + α − m) over scenarios that lie inside the ramp of Ψ_α, for affine g.
struct RampSum {
  Vector slope;
  double offset = 0;  ///< Σ mass_s (offset_s + α)
  double mass = 0;
};

/// The convex constraint that is left, for α > 0, once the dropped scenarios are chosen:
///   ramp + Σ weight_s max(0, g(x, ξ_s) + α − m) ≤ α · (the mass not yet spent).
class HingeSum {
 public:
  explicit HingeSum(const ReducedProblem& problem)
      : problem_(problem), slope_(problem.variables()) {}

  void clear() { terms_.clear(); }
  void add(int scenario, double loss, double weight) {
    terms_.push_back({scenario, loss + problem_.alpha, weight});
  }

  /// The least m that meets the constraint at x, where the losses were taken, with a subgradient
  /// of that m. Minus infinity when there are no terms.
  double leastLevel(View x, double room, const RampSum& ramp, MutableView subgradient);

 private:
  struct Term {
    int scenario;
    double kink;
    double weight;
  };

  const ReducedProblem& problem_;
  std::vector<Term> terms_;
  Vector slope_;
};

}  // namespace tailbound
