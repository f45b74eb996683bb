#include "search/scenarios/conflict_packing.h"

#include <algorithm>

namespace tailbound {

// Whole claims are cheap to find. Smaller ones pack tighter, which pays when little is missing.
bool ConflictPacking::overspends(const ScenarioNode::Mark& mark) {
  const double room = node_.room();
  const double owed = pack(mark, 1);
  if (owed > room) return true;
  return owed > 0.9 * room && pack(mark, 0.5) > room;
}

double ConflictPacking::pack(const ScenarioNode::Mark& mark, double largestShare) {
  node_.listUndecided(positions_, scenarios_);
  shares_.assign(positions_.size(), 1.0);
  // A scenario that the node's point violates is likely to be dropped anyway. A conflict needs one
  // such member, and a second is wasted.
  node_.findExcesses(scenarios_, handicaps_);
  for (double& handicap : handicaps_) handicap = 0.5 * std::max(handicap, 0.0);

  double owed = 0;
  while (owed <= node_.room() && findConflict(mark)) {
    removeNeedlessMembers(mark);
    const auto indexOf = [&](int position) {
      return std::find(positions_.begin(), positions_.end(), position) - positions_.begin();
    };
    double claim = kInfinity;
    for (const int position : conflict_) {
      const double share =
          std::min(shares_[indexOf(position)], conflict_.size() > 1 ? largestShare : 1);
      claim = std::min(claim, share * node_.massOf(position));
    }
    owed += claim;
    for (const int position : conflict_) {
      const auto index = indexOf(position);
      shares_[index] -= claim / node_.massOf(position);
      if (shares_[index] > 1e-3) continue;
      const auto remove = [index](auto& list) {
        list[index] = list.back();
        list.pop_back();
      };
      remove(positions_);
      remove(scenarios_);
      remove(shares_);
      remove(handicaps_);
    }
  }
  // The divisions above round; the tail budget's allowance is far larger than their error.
  return owed;
}

// Keeps the worst scenario with mass to spare, again and again, until the level passes the
// question's.
bool ConflictPacking::findConflict(const ScenarioNode::Mark& mark) {
  bool isRefuted = false;
  conflict_.clear();
  while (!isRefuted && !node_.outOfTime()) {
    node_.findExcesses(scenarios_, losses_);
    int worst = -1;
    double worstKey = -kInfinity;
    for (int i = 0; i < sizeOf(losses_); ++i) {
      if (losses_[i] <= 0) continue;
      const double lead = losses_[i] - handicaps_[i];
      const double key = lead > 0 ? lead * shares_[i] * shares_[i] : lead;
      if (key <= worstKey || !node_.isUndecided(positions_[i])) continue;
      worst = i;
      worstKey = key;
    }
    if (worst < 0) break;
    node_.keep(positions_[worst]);
    isRefuted = !node_.relax();
  }
  if (isRefuted) node_.collectReason(mark, conflict_);
  node_.rewind(mark);
  return isRefuted;
}

// The last member was needed, or the search would have stopped before it. Probing has tried the
// single scenarios.
void ConflictPacking::removeNeedlessMembers(const ScenarioNode::Mark& mark) {
  for (int out = sizeOf(conflict_) - 2; out >= 0 && conflict_.size() > 2; --out) {
    for (int member = 0; member < sizeOf(conflict_); ++member) {
      if (member != out) node_.keep(conflict_[member]);
    }
    const bool isNeeded = node_.relax();
    node_.rewind(mark);
    if (!isNeeded) conflict_.erase(conflict_.begin() + out);
  }
}

}  // namespace tailbound
