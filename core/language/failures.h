#pragma once

#include "language/compile.h"

namespace tailbound {

/// How one line of the chance constraint fares at a point.
struct LineFailures {
  Span span;
  double probability = 0;      ///< That the line fails.
  std::vector<int> scenarios;  ///< In which it does, counted from 0.
  Vector shortfalls;           ///< By how much, in each of those.
};

std::vector<LineFailures> findFailures(const CompiledModel& compiled, View point);

}  // namespace tailbound
