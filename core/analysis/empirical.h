#pragma once

#include "problem/problem.h"

namespace tailbound {

/// g(x, ξ_s) in each scenario.
Vector lossesAt(const Problem& problem, View point);

/// Values with their masses, sorted once for many questions.
class Empirical {
 public:
  Empirical(View values, View masses);

  [[nodiscard]] double least() const { return values_.front(); }
  [[nodiscard]] double largest() const { return values_.back(); }
  /// The least value that is exceeded with a probability of at most 1 − p.
  [[nodiscard]] double quantile(double p) const;
  [[nodiscard]] double probabilityAbove(double level) const;
  /// Σ p_s Ψ_α(value_s − level)
  [[nodiscard]] double smoothedProbabilityAbove(double level, double alpha) const;

 private:
  [[nodiscard]] int firstAbove(double level) const;

  Vector values_;    ///< Rising.
  Vector massFrom_;  ///< The mass of values_[i] and all later ones. It ends with an extra 0.
};

}  // namespace tailbound
