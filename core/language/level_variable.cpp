#include "language/level_variable.h"

#include <algorithm>
#include <cmath>

#include "language/intervals.h"

namespace tailbound {
namespace {

bool mentions(const Expression& expression, int variable, int variables) {
  std::vector<bool> used(variables);
  markVariables(expression, used);
  return used[variable];
}

}  // namespace

std::optional<LevelVariable> findLevelVariable(const Model& model, const Box& box) {
  const Expression& cost = model.cost;
  const int n = model.variables();
  if (n < 2 || !cost.isAffine() || cost.linear.size() != 1 || !cost.constant.is(0)) return {};
  const LevelVariable level{cost.linear[0].variable, cost.linear[0].coefficient[0]};
  if (std::abs(level.sign) != 1) return {};
  for (const Constraint& constraint : model.certain) {
    if (mentions(constraint.expression, level.index, n)) return {};
  }
  const Interval allowed = rangeOf(cost, 0, model.limits);
  Vector leastLosses(model.scenarios(), -kInfinity);
  for (const Constraint& piece : model.pieces) {
    Expression loss = piece.expression;
    loss += cost;
    if (mentions(loss, level.index, n)) return {};
    for (int s = 0; s < model.scenarios(); ++s) {
      const Interval range = rangeOf(loss, s, box);
      if (!(range.most + model.alpha <= allowed.most)) return {};
      leastLosses[s] = std::max(leastLosses[s], range.least);
    }
  }
  if (*std::min_element(leastLosses.begin(), leastLosses.end()) < allowed.least) return {};
  return level;
}

}  // namespace tailbound
