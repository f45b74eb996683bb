#pragma once

#include "language/compile.h"
#include "model/program.h"

namespace tailbound {

/// The model as typed, in the user's variables and with only the user's limits, which may be
/// infinite. It is for verifying and charting points; ModelSearch makes the program to search.
Program statedProgram(const Model& model, const Frame& frame);
inline Program statedProgram(const CompiledModel& compiled) {
  return statedProgram(compiled.model, compiled.frame);
}

/// The unit of each piece of g.
Vector pieceUnits(const Model& model, const Frame& frame);

/// One unit for pieces of these units: the smallest, unless rounding in the largest would swamp it.
double commonUnit(const Vector& units);

/// Such as "line 6".
std::string labelOf(const Constraint& constraint);

}  // namespace tailbound
