#pragma once

#include "model/vector.h"
#include "risk/tail_budget.h"

namespace tailbound {

/// The searches' risk measures. They take time in proportion to the number of scenarios, and reuse
/// their scratch space. The verifier has its own, slower ones.
class Tail {
 public:
  /// `masses` must outlive this object.
  explicit Tail(View masses);

  [[nodiscard]] bool massesAreEqual() const { return massesAreEqual_; }

  /// The least m for which the mass of the losses above m is within the budget.
  double valueAtRisk(View losses, const TailBudget& budget);

  /// m_α: the least m for which Σ mass_s Ψ_α(loss_s − m) is within the budget.
  double leastLevel(View losses, const TailBudget& budget, double alpha);

  /// The objective of problem (15) at its best m.
  double conditionalValueAtRisk(View losses, const TailBudget& budget);

  /// Σ mass_s Ψ_α(loss_s − level)
  [[nodiscard]] double violatedMass(View losses, double level, double alpha) const;

 private:
  struct Entry {
    double loss;
    double mass;
  };

  View masses_;
  bool massesAreEqual_;
  Vector scratch_;
  std::vector<Entry> entries_;
};

}  // namespace tailbound
