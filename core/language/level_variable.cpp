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

/// Whether each piece is a loss without the variable, minus `level`, and `level` may be anything
/// that m_α of those losses can be.
bool boundsEveryPiece(const Model& model, const Box& box, int variable, const Expression& level) {
  const Interval allowed = rangeOf(level, 0, model.limits);
  Vector leastLosses(model.scenarios(), -kInfinity);
  for (const Constraint& piece : model.pieces) {
    Expression loss = piece.expression;
    loss += level;
    if (mentions(loss, variable, model.variables())) return false;
    for (int s = 0; s < model.scenarios(); ++s) {
      const Interval range = rangeOf(loss, s, box);
      if (!(range.most + model.alpha <= allowed.most)) return false;
      leastLosses[s] = std::max(leastLosses[s], range.least);
    }
  }
  return *std::min_element(leastLosses.begin(), leastLosses.end()) >= allowed.least;
}

}  // namespace

std::optional<LevelVariable> findLevelVariable(const Model& model, const Box& box, double unit) {
  const int n = model.variables();
  if (n < 2 || !model.cost.isAffine()) return {};
  const Vector slopes = denseCoefficients(model.pieces[0].expression, 0, n);
  for (const LinearTerm& term : model.cost.linear) {
    const int i = term.variable;
    const LevelVariable level{i, term.coefficient[0], -term.coefficient[0] / slopes[i]};
    if (!(level.factor > 1e-30 && level.factor < 1e30)) continue;
    // Beside a far larger h, the loss would be rounded away.
    const Interval h = rangeOf(model.cost - level.price * variableAt(i), 0, box);
    if (std::max(-h.least, h.most) > 1e4 * level.factor * unit) continue;
    const bool isHeld =
        std::any_of(model.certain.begin(), model.certain.end(),
                    [&](const auto& one) { return mentions(one.expression, i, n); });
    if (!isHeld && boundsEveryPiece(model, box, i, -slopes[i] * variableAt(i))) return level;
  }
  return {};
}

}  // namespace tailbound
