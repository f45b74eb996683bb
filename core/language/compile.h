#pragma once

#include <chrono>
#include <optional>

#include "language/framing/frame.h"
#include "language/syntax.h"
#include "model/scenarios.h"

namespace tailbound {

/// Problem (6) as a user gives it: text in the model language, and a table.
struct ModelProblem {
  std::string source;
  Scenarios table;
  std::optional<double> beta{};  ///< In place of the text's.
  double alpha = 0;
};

struct CompiledModel {
  Model model;
  Frame frame;         ///< Holds an optimum of (6), and may be narrower.
  Frame pilotFrame;    ///< Holds an optimum of (4) too.
  std::string latex;   ///< Empty when the text does not parse.
  Diagnostics faults;  ///< Model and frames are whole only when there is none.
  /// Compiling counts towards a solve's time.
  std::chrono::steady_clock::time_point started = std::chrono::steady_clock::now();
};

/// Throws InputError for a bad table, β or α. Faults in the text are returned.
CompiledModel compile(const ModelProblem& problem);

/// One line for each fault, as "Line 3, column 7: …".
std::string describe(const Diagnostics& faults);

}  // namespace tailbound
