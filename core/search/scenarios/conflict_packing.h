#pragma once

#include "search/scenarios/scenario_node.h"

namespace tailbound {

/// Bounds from below the mass that a node must still drop.
///
/// A conflict is a set of undecided scenarios that cannot all be kept, so one of them is dropped.
/// Conflicts that each claim some mass of all their members, and together claim no more than each
/// member has, cost the sum of their claims.
class ConflictPacking {
 public:
  explicit ConflictPacking(ScenarioNode& node) : node_(node) {}

  /// Whether the conflicts cost more than the node can drop. The node is at the mark before and
  /// after.
  bool overspends(const ScenarioNode::Mark& mark);

 private:
  /// Packs greedily, each conflict claiming at most this share of a member. Returns their cost.
  double pack(const ScenarioNode::Mark& mark, double largestShare);
  bool findConflict(const ScenarioNode::Mark& mark);
  void removeNeedlessMembers(const ScenarioNode::Mark& mark);

  ScenarioNode& node_;
  // The scenarios with unclaimed mass, in parallel.
  std::vector<int> positions_;
  std::vector<int> scenarios_;
  Vector shares_;     ///< Of its mass that is unclaimed.
  Vector handicaps_;  ///< Taken off its excess when members are chosen.
  Vector losses_;
  std::vector<int> conflict_;
};

}  // namespace tailbound
