#include "model/program.h"

#include <algorithm>
#include <cmath>

#include "model/input_error.h"

namespace tailbound {

void validate(const Program& program) {
  const double beta = program.beta;
  if (!(beta > 0 && beta < 1)) {
    const bool looksLikePercent = beta > 1 && beta < 100;
    throw InputError("beta is " + formatNumber(beta) + "; it must lie strictly between 0 and 1 (" +
                     (looksLikePercent ? "did you mean " + formatNumber(beta / 100) + "?"
                                       : std::string("0.95 is usual")) +
                     ").");
  }
  if (!(program.alpha >= 0 && program.alpha <= 1e100)) {
    throw InputError("alpha is " + formatNumber(program.alpha) +
                     "; it must be a finite number, 0 or more (0 gives the exact problem).");
  }
  if (!(std::abs(program.level) <= 1e100)) {
    throw InputError("The limit on the loss is " + formatNumber(program.level) +
                     "; it must be a finite number.");
  }
}

bool isBudgetRow(const LinearConstraint& row) {
  return row.lower == 1 && row.upper == 1 &&
         std::all_of(row.coefficients.begin(), row.coefficients.end(),
                     [](double a) { return a == 1; });
}

bool hasBudgetRow(const Polytope& region) {
  return std::any_of(region.rows.begin(), region.rows.end(), isBudgetRow);
}

}  // namespace tailbound
