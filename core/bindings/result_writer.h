#pragma once

// Writes the types of web/solver/result.ts. Objectives and bounds take the user's sign here.

#include "bindings/values.h"
#include "methods/solve.h"

namespace tailbound {

val toValue(const Program& program, const Evaluation& evaluation);
val toValue(const Program& program, const Progress& progress);
val toValue(const Program& program, const Result& result);

/// The inverses, for a record that comes back after its worker has gone.
Progress readProgress(const Program& program, const val& progress);
Status readStatus(const std::string& name);

}  // namespace tailbound
