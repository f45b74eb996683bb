#include "language/framing/propagation.h"

#include <algorithm>
#include <cmath>

#include "language/intervals.h"
#include "risk/tail.h"

namespace tailbound {
namespace {

bool narrowByAll(Box& box, const std::vector<Constraint>& constraints, int scenario) {
  return std::all_of(constraints.begin(), constraints.end(), [&](const Constraint& constraint) {
    return narrow(box, constraint.expression, scenario, 0) &&
           (!constraint.isEquality || narrow(box, -1 * constraint.expression, scenario, 0));
  });
}

}  // namespace

bool hasShrunk(const Box& before, const Box& after) {
  for (int i = 0; i < before.size(); ++i) {
    if (std::isinf(before.lower[i]) != std::isinf(after.lower[i]) ||
        std::isinf(before.upper[i]) != std::isinf(after.upper[i]) ||
        4 * after.width(i) < before.width(i)) {
      return true;
    }
  }
  return false;
}

bool propagate(Box& box, const std::vector<Constraint>& constraints) {
  // A chain of constraints may pass a bound on by only one variable a round.
  for (int round = 0; round < 2 * box.size() + 8; ++round) {
    const Box before = box;
    if (!narrowByAll(box, constraints, 0)) return false;
    if (!hasShrunk(before, box)) break;
  }
  return true;
}

bool propagateChance(Box& box, const Model& model) {
  const int scenarios = model.scenarios();
  // Merely tightening a large model would cost more than it saves.
  const bool isLarge = 1.0 * scenarios * box.size() > 1e6;
  std::vector<int> wanted;
  for (int i = 0; i < box.size(); ++i) {
    if (!isLarge || isOpen(box, i)) wanted.push_back(i);
  }
  if (wanted.empty()) return true;

  // A scenario that holds nowhere in the box keeps these bounds, which no point meets.
  std::vector<Vector> lowers(wanted.size(), Vector(scenarios, kInfinity));
  std::vector<Vector> negatedUppers = lowers;
  Box own;
  for (int s = 0; s < scenarios; ++s) {
    own = box;
    if (!narrowByAll(own, model.pieces, s)) continue;
    for (int k = 0; k < sizeOf(wanted); ++k) {
      lowers[k][s] = own.lower[wanted[k]];
      negatedUppers[k][s] = -own.upper[wanted[k]];
    }
  }
  Tail tail(model.masses);
  const TailBudget budget = TailBudget::ofConfidence(model.beta, scenarios);
  for (int k = 0; k < sizeOf(wanted); ++k) {
    const double lower = tail.valueAtRisk(lowers[k], budget);
    const double upper = -tail.valueAtRisk(negatedUppers[k], budget);
    if (lower > upper) return false;
    box.lower[wanted[k]] = lower;
    box.upper[wanted[k]] = upper;
  }
  return true;
}

}  // namespace tailbound
