#include "search/scenarios/scenario_branching.h"

#include <algorithm>
#include <numeric>

#include "search/knob.h"

namespace tailbound {

ScenarioBranching::ScenarioBranching(Inquiry& inquiry, bool isMainTree)
    : inquiry_(inquiry), state_(inquiry.state()), isMainTree_(isMainTree), node_(inquiry) {}

void ScenarioBranching::start() {
  node_.reset();
  depth_ = 0;
  hasNodeToExamine_ = true;
  isUnsure_ = false;
  traceParent_.reset();
  traceRegion_ = {};
}

Verdict ScenarioBranching::advance(std::int64_t untilWork) {
  node_.followQuestion();
  while (state_.work() < untilWork) {
    if (!hasNodeToExamine_ && !enterNextChild()) {
      return isUnsure_ ? Verdict::kUnsure : Verdict::kRefuted;
    }
    hasNodeToExamine_ = examine() == Examined::kQuestionTightened;
    if (hasNodeToExamine_) break;
    if (isMainTree_) state_.countNodes();
  }
  return Verdict::kWorking;
}

bool ScenarioBranching::enterNextChild() {
  for (; depth_ > 0; --depth_) {
    Frame& frame = frames_[depth_ - 1];
    node_.rewind(frame.mark);
    traceParent_ = frame.traceId;
    if (frame.next > 0) {
      const int previous = frame.candidates[frame.next - 1].position;
      if (!node_.canDrop(previous)) continue;
      node_.drop(previous);
      traceRegion_ = {node_.subproblem().scenarios[previous], true};
      if (frame.next == sizeOf(frame.candidates)) {
        --depth_;
        return true;
      }
      frame.mark.decisions += 1;
      frame.mark.spent += node_.massOf(previous);
      traceParent_ = frame.traceId =
          record(NodeOutcome::kSplit, frame.candidates[frame.next].position);
    }
    const int position = frame.candidates[frame.next++].position;
    node_.keep(position);
    traceRegion_ = {node_.subproblem().scenarios[position], false};
    return true;
  }
  return false;
}

ScenarioBranching::Examined ScenarioBranching::examine() {
  if (depth_ == sizeOf(frames_)) frames_.emplace_back();
  Frame& frame = frames_[depth_];
  std::vector<Candidate>& candidates = frame.candidates;
  while (true) {
    if (!node_.relax()) {
      record(NodeOutcome::kBounded);
      return Examined::kClosed;
    }
    if (node_.findViolators(candidates, false) <= node_.room() &&
        node_.findViolators(candidates, true) <= node_.room() && inquiry_.submit(node_.x())) {
      return Examined::kQuestionTightened;
    }
    if (candidates.empty()) {
      isUnsure_ = true;
      record(NodeOutcome::kFinished);
      return Examined::kClosed;
    }
    // A scenario that is too heavy to drop needs no branching.
    const auto worst = std::min_element(candidates.begin(), candidates.end());
    if (node_.canDrop(worst->position)) break;
    node_.keep(worst->position);
  }

  const bool isExact = state_.program().alpha == 0;
  const double wanted =
      isExact ? (node_.room() + 1) * (isMainTree_ ? KNOB(probe, 1.5) : KNOB(fprobe, 1.0)) : 1;
  const int count = std::clamp(static_cast<int>(wanted), 1, sizeOf(candidates));
  std::partial_sort(candidates.begin(), candidates.begin() + count, candidates.end());
  candidates.resize(count);
  node_.mark(frame.mark);
  if (isExact && (isMainTree_ ? KNOB(doprobe, 1) : KNOB(fdoprobe, 0)) && !probe(frame)) {
    record(NodeOutcome::kSurelyViolated);
    return Examined::kClosed;
  }
  if (candidates.empty()) return examine();
  if (isExact && (isMainTree_ ? KNOB(pack, 1) : KNOB(fpack, 0)) && packingOverspends(frame)) {
    record(NodeOutcome::kCutOff);
    return Examined::kClosed;
  }
  frame.next = 0;
  frame.traceId = record(NodeOutcome::kSplit, candidates.front().position);
  ++depth_;
  return Examined::kSplit;
}

// Tries keeping each candidate. One that cannot be kept is dropped here and below; the others are
// ordered by how far they raise the level. Returns false when the drops overspend.
bool ScenarioBranching::probe(Frame& frame) {
  int left = 0;
  for (const Candidate& candidate : frame.candidates) {
    node_.keep(candidate.position);
    const bool canKeep = node_.relax();
    const Candidate probed{node_.levelBound(), candidate.position};
    node_.rewind(frame.mark);
    if (canKeep) {
      frame.candidates[left++] = probed;
      continue;
    }
    if (!node_.canDrop(probed.position)) return false;
    node_.drop(probed.position);
    frame.mark.decisions += 1;
    frame.mark.spent += node_.massOf(probed.position);
  }
  frame.candidates.resize(left);
  std::stable_sort(frame.candidates.begin(), frame.candidates.end());
  return true;
}

// Each set of scenarios that cannot all be kept costs at least its lightest one. Sets that share
// no mass add up.
bool ScenarioBranching::packingOverspends(const Frame& frame) {
  unpacked_.resize(node_.subproblem().scenarios.size());
  for (int position = 0; position < sizeOf(unpacked_); ++position)
    unpacked_[position] = node_.massOf(position);
  double owed = 0;
  int seed = 0;
  while (owed <= node_.room()) {
    while (seed < sizeOf(frame.candidates) && unpacked_[frame.candidates[seed].position] == 0)
      ++seed;
    bool isRefuted = false;
    if (seed < sizeOf(frame.candidates) && KNOB(useseed, 1)) {
      node_.keep(frame.candidates[seed++].position);
      isRefuted = !node_.relax();
    }
    while (!isRefuted) {
      node_.findViolators(violators_, false);
      std::erase_if(violators_, [&](const Candidate& c) { return unpacked_[c.position] == 0; });
      if (violators_.empty()) break;
      node_.keep(std::min_element(violators_.begin(), violators_.end())->position);
      isRefuted = !node_.relax();
    }
    if (isRefuted) node_.collectReason(frame.mark, reason_);
    node_.rewind(frame.mark);
    if (!isRefuted) return false;
    double lightest = kInfinity;
    for (const int position : reason_) lightest = std::min(lightest, unpacked_[position]);
    for (const int position : reason_) unpacked_[position] -= lightest;
    owed += lightest;
  }
  return true;
}

int ScenarioBranching::record(NodeOutcome outcome, std::optional<int> splitOn) {
  if (!isMainTree_ || !state_.isTracing()) return 0;
  TraceNode node;
  const int id = node.id = state_.newNodeId();
  node.parent = traceParent_;
  node.region = traceRegion_;
  node.outcome = outcome;
  if (splitOn) node.splitOn = node_.subproblem().scenarios[*splitOn];
  node.target = inquiry_.target();
  if (outcome == NodeOutcome::kBounded && state_.program().goal == Goal::kLeastLevel) {
    node.nodeBound = node_.levelBound();
  }
  node.undecided = node_.undecided();
  state_.record(std::move(node));
  return id;
}

ScenarioTree::ScenarioTree(Inquiry& inquiry) : branching_(inquiry, true) {
  const Program& program = inquiry.state().program();
  Subproblem& whole = branching_.subproblem();
  whole.box = program.region.box;
  whole.scenarios.resize(program.scenarios());
  std::iota(whole.scenarios.begin(), whole.scenarios.end(), 0);
}

}  // namespace tailbound
