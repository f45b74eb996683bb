#include "problem/problem.h"

#include <algorithm>
#include <cmath>

#include "problem/input_error.h"

namespace tailbound {

void validateRisk(double beta, double alpha, double level) {
  if (!(beta > 0 && beta < 1)) {
    const bool looksLikePercent = beta > 1 && beta < 100;
    throw InputError("beta is " + formatNumber(beta) + "; it must lie strictly between 0 and 1 (" +
                     (looksLikePercent ? "did you mean " + formatNumber(beta / 100) + "?"
                                       : std::string("0.95 is usual")) +
                     ").");
  }
  if (!(alpha >= 0 && alpha <= 1e100)) {
    throw InputError("alpha is " + formatNumber(alpha) +
                     "; it must be a finite number, 0 or more (0 gives the exact problem).");
  }
  if (!(std::abs(level) <= 1e100)) {
    throw InputError("The limit on the loss is " + formatNumber(level) +
                     "; it must be a finite number.");
  }
}

std::optional<Budget> findBudget(const Polytope& region) {
  for (int r = 0; r < sizeOf(region.rows); ++r) {
    const LinearConstraint& row = region.rows[r];
    if (row.lower != row.upper || row.lower == 0) continue;
    Budget budget{r, row.coefficients};
    for (double& whole : budget.wholes) whole = whole == 0 ? 0 : row.lower / whole;
    const auto members = std::count_if(budget.wholes.begin(), budget.wholes.end(),
                                       [](double whole) { return whole > 0; });
    const auto absent = std::count(budget.wholes.begin(), budget.wholes.end(), 0.0);
    if (members > 0 && absent <= 1 && members + absent == region.box.size()) return budget;
  }
  return std::nullopt;
}

}  // namespace tailbound
