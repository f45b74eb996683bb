#include "problem/scenarios.h"

#include <algorithm>
#include <cmath>
#include <functional>

#include "problem/input_error.h"
#include "problem/simd.h"

namespace tailbound {
namespace {

constexpr double kLargestValue = 1e100;

}  // namespace

void validate(const Scenarios& scenarios) {
  if (scenarios.count < 1 || scenarios.columns() < 1) {
    throw InputError("The table is empty; it needs at least one row and one column of numbers.");
  }
  if (scenarios.values.size() !=
      static_cast<std::uint64_t>(scenarios.count) * scenarios.columns()) {
    throw InputError("The table holds " + std::to_string(scenarios.values.size()) +
                     " numbers; it needs one for each of its " + std::to_string(scenarios.count) +
                     " rows and " + std::to_string(scenarios.columns()) + " columns.");
  }
  for (int cell = 0; cell < sizeOf(scenarios.values); ++cell) {
    if (std::abs(scenarios.values[cell]) <= kLargestValue) continue;
    throw InputError("Scenario " + std::to_string(cell / scenarios.columns() + 1) + " of " +
                     scenarios.names[cell % scenarios.columns()] + " is " +
                     formatNumber(scenarios.values[cell]) +
                     "; replace it with a number between -1e100 and 1e100, or remove the row.");
  }
  if (!scenarios.probabilities.empty() && sizeOf(scenarios.probabilities) != scenarios.count) {
    throw InputError("There are " + std::to_string(scenarios.probabilities.size()) +
                     " probabilities for " + std::to_string(scenarios.count) +
                     " scenarios; give one for each.");
  }
  for (int s = 0; s < sizeOf(scenarios.probabilities); ++s) {
    const double probability = scenarios.probabilities[s];
    if (probability > 0 && probability <= kLargestValue) continue;
    throw InputError("The probability of scenario " + std::to_string(s + 1) + " is " +
                     formatNumber(probability) + "; make it positive, or remove the row.");
  }
}

Vector massesOf(const Scenarios& scenarios) {
  const Vector& given = scenarios.probabilities;
  Vector masses(scenarios.count, 1.0);
  if (std::adjacent_find(given.begin(), given.end(), std::not_equal_to<>()) == given.end()) {
    return masses;
  }
  // Kahan's sum: the tail budget allows for an error of 1e-12 of the total and no more.
  double total = 0;
  double lost = 0;
  for (const double probability : given) {
    const double term = probability - lost;
    const double next = total + term;
    lost = (next - total) - term;
    total = next;
  }
  for (int s = 0; s < scenarios.count; ++s) masses[s] = given[s] / total * scenarios.count;
  return masses;
}

Vector meanReturns(const Scenarios& losses, const Vector& masses) {
  Vector means(losses.columns(), 0.0);
  for (int s = 0; s < losses.count; ++s) {
    addScaled(means.data(), -masses[s], losses.row(s).data(), losses.columns());
  }
  for (double& mean : means) mean /= losses.count;
  return means;
}

}  // namespace tailbound
