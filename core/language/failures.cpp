#include "language/failures.h"

#include <algorithm>

#include "language/stated_program.h"

namespace tailbound {

std::vector<LineFailures> findFailures(const CompiledModel& compiled, View point) {
  const std::vector<Constraint>& pieces = compiled.model.pieces;
  const Program program = statedProgram(compiled);
  std::vector<LineFailures> lines;
  for (int first = 0, last = 0; first < sizeOf(pieces); first = last) {
    LineFailures& line = lines.emplace_back();
    line.span = pieces[first].span;
    while (last < sizeOf(pieces) && pieces[last].span.line == line.span.line) ++last;
    for (int s = 0; s < program.scenarios(); ++s) {
      double worst = 0;
      for (int p = first; p < last; ++p) {
        worst = std::max(worst, program.g->evaluate(s, p, point, {}));
      }
      if (worst <= kFeasibilityTolerance * program.unit) continue;
      line.probability += program.masses[s];
      line.scenarios.push_back(s);
      line.shortfalls.push_back(worst);
    }
    line.probability /= program.scenarios();
  }
  return lines;
}

}  // namespace tailbound
