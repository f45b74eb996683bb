#pragma once

// The arithmetic of testing a level on scenarios that it was not fitted on. The fits themselves are
// ordinary solves, which web/studies/held-out.ts runs on the pool.

#include "problem/problem.h"
#include "problem/scenarios.h"

namespace tailbound {

/// Stretches of a table that are held out in turn.
struct Blocks {
  std::vector<int> ofScenario;
  Vector probabilities;  ///< One per block. A block may be empty.
  int distinct = 0;      ///< How many rows differ from all before them.
  /// How many equally likely, independent scenarios the table is worth: `distinct`, or Kish's
  /// 1 / Σ p_s² if that is less.
  double effective = 0;
};

/// Consecutive blocks of about equal probability. A copy of an earlier row joins that row's block,
/// since a fit that has seen one has seen both.
Blocks cutIntoBlocks(const Scenarios& scenarios, int count);

/// The size by which α is measured: the point's VaR less its median loss, or the whole range of its
/// losses where ties or a low β leave that no size. A shift of the losses does not change it.
double tailWidth(const Problem& problem, View point);

}  // namespace tailbound
