#pragma once

#include <string>

#include "problem/vector.h"

namespace tailbound {

/// A table with one row per scenario.
struct Scenarios {
  std::vector<std::string> names;  ///< One per column.
  int count = 0;
  Vector values;         ///< Row-major.
  Vector probabilities;  ///< Positive, in any unit. Empty when all are equal.

  [[nodiscard]] int columns() const { return sizeOf(names); }
  [[nodiscard]] View row(int scenario) const {
    return View(values).subspan(scenario * names.size(), names.size());
  }
};

/// Throws InputError unless the table is whole, finite and has positive probabilities.
void validate(const Scenarios& scenarios);

/// The probabilities times the number of scenarios. Equal probabilities give exactly 1 each, so
/// that their sums carry no rounding error.
Vector massesOf(const Scenarios& scenarios);

/// Minus the mean of each column.
Vector meanReturns(const Scenarios& losses, const Vector& masses);

}  // namespace tailbound
