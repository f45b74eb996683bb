#pragma once

#include <cmath>

namespace tailbound {

/// How much mass may lie in the tail, where a scenario's mass is its probability times the number
/// of scenarios. In doubles (1 − 0.9) · 200 falls just short of 20, so every comparison of a mass
/// with the budget goes through this class.
class TailBudget {
 public:
  TailBudget(double probability, int scenarios)
      : mass_(probability * scenarios), limit_(mass_ + kRounding * scenarios) {}

  static TailBudget ofConfidence(double beta, int scenarios) { return {1 - beta, scenarios}; }

  /// (1 − β) S
  [[nodiscard]] double mass() const { return mass_; }
  /// The largest mass that fits: `mass` and an allowance for rounding.
  [[nodiscard]] double limit() const { return limit_; }
  [[nodiscard]] bool allows(double mass) const { return mass <= limit_; }
  /// How many equally likely scenarios fit: k = ⌊(1 − β) S⌋.
  [[nodiscard]] int count() const { return static_cast<int>(std::floor(limit_)); }

 private:
  static constexpr double kRounding = 1e-12;
  double mass_;
  double limit_;
};

}  // namespace tailbound
