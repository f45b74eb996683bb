#pragma once

// Reads the types of web/solver/problem.ts.

#include "bindings/values.h"
#include "model/portfolio.h"
#include "search/options.h"

namespace tailbound {

Scenarios readScenarios(const val& scenarios);
PortfolioProblem readPortfolioProblem(const val& problem);
/// Any kind of problem, checked.
Program readProgram(const val& problem);
/// One finite number for each of the program's variables.
Vector readPoint(const Program& program, const val& point);
Options readOptions(const val& options);

}  // namespace tailbound
