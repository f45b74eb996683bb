#pragma once

#include <optional>
#include <variant>

#include "problem/polytope.h"

namespace tailbound {

/// Each vertex holds x, then m.
struct SimplexRegion {
  std::vector<Vector> vertices;
};

/// The scenario that a node keeps under the level, or drops. A root has none.
struct ScenarioRegion {
  std::optional<int> scenario;
  bool dropped = false;
};

enum class NodeOutcome {
  kSplit,
  kOutside,         ///< No point of the region meets the constraints.
  kBounded,         ///< The node's bound cannot beat the target.
  kSurelyViolated,  ///< Scenarios that exceed the level everywhere overspend the budget.
  kCutOff,          ///< A cut shows that every point overspends the budget.
  kFinished,        ///< Few scenarios were undecided, and linear programs settled them.
};

/// One settled node, for those who watch the search.
struct TraceNode {
  int id = 0;
  std::optional<int> parent;
  std::variant<Box, SimplexRegion, ScenarioRegion> region;
  NodeOutcome outcome = NodeOutcome::kSplit;
  std::optional<int> splitOn;
  std::optional<double> target;  ///< The objective value that the region had to beat.
  std::optional<double> nodeBound;
  std::optional<double> leastViolation;  ///< A lower bound on the probability at the target.
  std::optional<int> undecided;

  // The whole search after this node. SearchState::record fills these in.
  Vector incumbent;
  double objective = kInfinity;
  double bound = -kInfinity;
};

}  // namespace tailbound
