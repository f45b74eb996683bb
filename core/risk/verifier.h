#pragma once

#include <optional>
#include <string>

#include "model/program.h"

namespace tailbound {

/// The figures of one point. "Loss" stands for the value of g.
struct Evaluation {
  Vector point;
  /// What the point breaks, in the user's words: a limit, a constraint or, under kLeastCost, the
  /// chance constraint.
  std::vector<std::string> broken;
  double objective = 0;  ///< The goal's value, as minimised.
  double cost = 0;       ///< f(x), or 0 where the program has none.
  double var = 0;
  int varRank = 0;  ///< The VaR is the varRank-th worst loss.
  double cvar = 0;
  double level = 0;                 ///< The m that the next two refer to.
  double violationProbability = 0;  ///< Of a loss above the level, beyond the tolerance.
  int violations = 0;

  [[nodiscard]] bool feasible() const { return broken.empty(); }
};

/// Recomputes every figure from the point and the untouched program, by sorting and bisection. It
/// shares no arithmetic with the searches, so that a fault in them cannot hide here.
/// `level` replaces the default m, which is m_α(x) under kLeastLevel and the program's otherwise.
Evaluation verify(const Program& program, View point, std::optional<double> level = {});

}  // namespace tailbound
