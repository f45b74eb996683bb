#include "analysis/failures.h"

#include <algorithm>

#include "risk/verifier.h"

namespace tailbound {

std::vector<Failures> findFailures(const Problem& problem, View point,
                                   const std::vector<int>& lineOf) {
  const Sizes sizes = sizesAt(problem, point);
  std::vector<Failures> lines(lineOf.back() + 1);
  for (int s = 0; s < problem.scenarios(); ++s) {
    Vector worst(lines.size(), 0.0);
    auto line = lineOf.begin();
    for (int c = 0; c < sizeOf(problem.guarantees); ++c) {
      const RandomFunction& g = *problem.guarantees[c].g;
      for (int piece = 0; piece < g.pieces(); ++piece, ++line) {
        const double excess = g.evaluate(s, piece, point, {}) - problem.level;
        if (excess <= 0) continue;
        const double unit = sizes.guarantees[c].pieces[piece].unit;
        if (excess <= toleranceFor(unitIn(g, s, piece, point, problem.level, unit))) continue;
        worst[*line] = std::max(worst[*line], excess);
      }
    }
    for (int l = 0; l < sizeOf(lines); ++l) {
      if (worst[l] == 0) continue;
      lines[l].probability += problem.masses[s];
      lines[l].scenarios.push_back(s);
      lines[l].shortfalls.push_back(worst[l]);
    }
  }
  for (Failures& line : lines) line.probability /= problem.scenarios();
  return lines;
}

}  // namespace tailbound
