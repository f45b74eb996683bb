#pragma once

#include <optional>

#include "problem/problem.h"
#include "problem/scenarios.h"

namespace tailbound {

/// Problem (9) in a portfolio manager's terms. The weights sum to 1.
struct Portfolio {
  Scenarios losses;
  double beta = 0.95;
  double alpha = 0;
  Vector minWeights;       ///< One per asset; empty for 0.
  Vector maxWeights;       ///< One per asset; empty for 1.
  Vector expectedReturns;  ///< One per asset; NaN, or empty, for minus the mean loss.
  std::optional<double> minReturn;
  std::vector<LinearConstraint> constraints;
  /// Least VaR; best expected return with a VaR of at most `lossLimit`; or least probability of a
  /// loss above `lossLimit`.
  Goal goal = Goal::kLeastLevel;
  double lossLimit = 0;
};

/// Checks the portfolio, throwing InputError, and states it as a general problem. Its g is an
/// AffineRandomFunction, its cost is minus the expected return, and its rows are the budget, the
/// return floor if there is one, and then the constraints.
Problem toProblem(Portfolio portfolio);

}  // namespace tailbound
