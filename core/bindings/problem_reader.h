#pragma once

// Reads the types of web/solver/problem.ts.

#include "bindings/values.h"
#include "language/compile.h"
#include "model/portfolio.h"
#include "search/options.h"

namespace tailbound {

Scenarios readScenarios(const val& scenarios);
PortfolioProblem readPortfolioProblem(const val& problem);
bool isModel(const val& problem);
/// Throws InputError for any fault in the text.
CompiledModel readCompiledModel(const val& problem);
/// Any kind of problem, checked. A model comes as stated, which is not the form to search.
Program readProgram(const val& problem);
/// One finite number for each of the program's variables.
Vector readPoint(const Program& program, const val& point);
std::vector<Vector> readPoints(const Program& program, const val& points);
Options readOptions(const val& options);

}  // namespace tailbound
