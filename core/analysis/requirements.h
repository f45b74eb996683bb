#pragma once

#include <optional>

#include "lp/lp.h"
#include "problem/problem.h"

namespace tailbound {

/// One thing that the user could relax: a row, or one limit on one or more variables.
struct Requirement {
  enum class Kind { kRow, kLower, kUpper };

  Kind kind = Kind::kRow;
  std::vector<int> indices;  ///< The row, or the variables, which share the limit's value.
};

using Requirements = std::vector<Requirement>;

/// Linear programs over some of a polytope's requirements. A budget row is no requirement: it
/// cannot be relaxed.
class RequirementTests {
 public:
  /// The problem must outlive this object.
  explicit RequirementTests(const Problem& problem);

  /// The rows, then the lower limits, then the upper ones.
  [[nodiscard]] Requirements all() const;

  /// Nothing when it is proved that no point meets them all.
  [[nodiscard]] std::optional<Vector> pointMeeting(const Requirements& chosen) const;
  [[nodiscard]] bool isMetAt(const Requirement& requirement, View point) const;

  enum class Budget { kHolds, kIgnored };
  /// The least of sign · coefficients · x, times `sign`. Nothing when it is in doubt.
  [[nodiscard]] std::optional<double> extreme(View coefficients, double sign,
                                              const Requirements& chosen, Budget budget) const;

 private:
  [[nodiscard]] Lp lpOver(const Requirements& chosen, Vector cost, Budget budget) const;

  const Polytope& region_;
  std::vector<LinearConstraint> rows_;  ///< Normalised.
  std::optional<int> budgetRow_;
  Box unlimited_;
};

/// The largest expected return within a portfolio's limits and constraints, whatever its risk.
/// Nothing when they conflict.
std::optional<double> bestReturn(const Problem& portfolio);

}  // namespace tailbound
