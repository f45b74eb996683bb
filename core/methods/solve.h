#pragma once

// Solves what a C++ caller states. docs/model-language.md shows its use.

#include "model/program.h"
#include "solve/solver.h"

namespace tailbound {

inline Result solve(const Program& program, Options options = {}, const Observer& observer = {}) {
  return solve(toProblem(program), std::move(options), observer);
}

}  // namespace tailbound
