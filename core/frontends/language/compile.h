#pragma once

#include <optional>

#include "frontends/language/model.h"
#include "problem/problem.h"
#include "problem/scenarios.h"

namespace tailbound {

/// Problem (6) as a user gives it: text in the model language, and a table.
struct ModelText {
  std::string source;
  Scenarios table;
  std::optional<double> beta{};  ///< In place of the text's.
  double alpha = 0;
};

struct CompiledModel {
  Model model;
  Problem problem;
  Span objective;
  std::string latex;   ///< Empty when the text does not parse.
  Diagnostics faults;  ///< Model and problem are whole only when there is none.
};

/// Translates, and no more. Throws InputError for a bad table, β or α. Faults in the text are
/// returned.
CompiledModel compile(const ModelText& text);

/// Adds a fault for each variable that nothing bounds, since that is most often a slip of the pen,
/// and for values that could overflow.
void requireBounds(CompiledModel& compiled, const Scenarios& table);

/// One line for each fault, as "Line 3, column 7: …".
std::string describe(const Diagnostics& faults);

}  // namespace tailbound
