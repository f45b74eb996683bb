#include "search/weights/weight_tree.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace tailbound {
namespace {

/// A copy of the scenarios below this size is not worth saving.
constexpr double kSmallBytes = 1e6;
/// Of screening and cutting one box. One round needs 40% more nodes.
constexpr int kMostRounds = 3;
/// A box is screened again when the cuts leave less than this share of its volume.
constexpr double kWellShrunk = 0.4;

}  // namespace

WeightTree::WeightTree(Inquiry& inquiry, Manner manner)
    : inquiry_(inquiry),
      state_(inquiry.state()),
      problem_(state_.problem()),
      manner_(manner),
      rows_(inquiry),
      screen_(inquiry),
      relaxation_(inquiry, rows_),
      finisher_(inquiry, false),
      path_(2, Node(problem_.variables())),
      spare_(problem_.variables()),
      widths_(problem_.variables()),
      scores_(problem_.variables()) {}

void WeightTree::start(const OpenNode& open) {
  depth_ = 1;
  node().box = open.box.size() > 0 ? open.box : problem_.region.box;
  node().x.resize(problem_.variables());
  for (int i = 0; i < problem_.variables(); ++i) node().x[i] = node().box.centre(i);
  phase_ = Phase::kExamining;
  isUnsure_ = manner_ == Manner::kHasty;
  version_ = -1;
}

// A tighter question makes "safe" and "inside the ramp" stale all along the path.
void WeightTree::rescreenPath() {
  version_ = inquiry_.version();
  screen_.listAll(path_[0].screened);
  const int screened = phase_ == Phase::kMovingOn ? depth_ : depth_ - 1;
  for (int depth = 1; depth <= screened; ++depth) {
    if (path_[depth].source != depth) continue;
    screen_.narrow(path_[path_[depth - 1].source].screened, path_[depth].box,
                   path_[depth].screened);
  }
  if (phase_ == Phase::kFinishing) phase_ = Phase::kExamining;
}

Verdict WeightTree::advance(std::int64_t untilWork) {
  while (state_.work() < untilWork) {
    if (version_ != inquiry_.version()) {
      if (!pathFitsInMemory()) return Verdict::kOutOfMemory;
      rescreenPath();
    }
    if (phase_ == Phase::kFinishing) {
      const Verdict verdict = finisher_.advance(untilWork);
      if (verdict == Verdict::kWorking) continue;
      isUnsure_ = isUnsure_ || verdict == Verdict::kUnsure;
      record(NodeOutcome::kFinished);
      phase_ = Phase::kMovingOn;
    }
    if (phase_ == Phase::kMovingOn && !enterNextChild()) {
      return isUnsure_ ? Verdict::kUnsure : Verdict::kRefuted;
    }
    if (!pathFitsInMemory()) return Verdict::kOutOfMemory;
    examine();
  }
  return Verdict::kWorking;
}

bool WeightTree::pathFitsInMemory() {
  PackedScenarios& own = node().screened.undecided;
  const int count = version_ < 0 ? problem_.scenarios()
                                 : path_[path_[depth_ - 1].source].screened.undecided.count();
  if (own.bytes() >= own.bytesFor(count)) return true;
  if (spare_.bytes() > own.bytes()) std::swap(own, spare_);
  double bytes = std::max(0.0, own.bytesFor(count) - own.bytes()) + spare_.bytes();
  for (const Node& other : path_) bytes += other.screened.undecided.bytes();
  // The full proof and the side proof have a tree each.
  return bytes <= state_.options().memoryLimit / 2;
}

bool WeightTree::enterNextChild() {
  while (depth_ > 0 && node().childrenLeft == 0) --depth_;
  if (depth_ == 0) return false;
  if (depth_ + 1 == sizeOf(path_)) path_.emplace_back(problem_.variables());
  Node& parent = path_[depth_++];
  Node& child = node();
  takeChildBox(parent, child.box);
  child.x = parent.x;
  phase_ = Phase::kExamining;
  return true;
}

void WeightTree::takeChildBox(Node& parent, Box& box) {
  box = parent.box;
  // The side that holds the relaxation's minimum comes first.
  const bool isLowSide = (parent.x[parent.splitOn] < parent.splitAt) == (parent.childrenLeft == 2);
  (isLowSide ? box.upper : box.lower)[parent.splitOn] = parent.splitAt;
  --parent.childrenLeft;
}

std::optional<OpenNode> WeightTree::donate() {
  for (int depth = 1; depth < depth_; ++depth) {
    if (path_[depth].childrenLeft == 0) continue;
    OpenNode open;
    takeChildBox(path_[depth], open.box);
    return open;
  }
  return std::nullopt;
}

void WeightTree::examine() {
  Node& current = node();
  current.childrenLeft = 0;
  current.source = path_[depth_ - 1].source;
  if (state_.isTracing()) tracedBox_ = current.box;
  state_.countNodes();
  if (const std::optional<NodeOutcome> outcome = bound()) {
    record(*outcome);
    phase_ = Phase::kMovingOn;
    return;
  }
  if (inquiry_.question().budget.allows(relaxation_.massAt(current.screened, current.x)) &&
      inquiry_.suggest(current.x)) {
    return;
  }
  if (isSmall() || !chooseSplit()) {
    startFinishing();
    return;
  }
  current.childrenLeft = 2;
  record(NodeOutcome::kSplit);
  keepScenariosIfWorthIt();
  phase_ = Phase::kMovingOn;
}

// Near the root of a large problem a split decides few scenarios. Keeping a copy only when a good
// part has gone holds the whole path to a few times the data.
void WeightTree::keepScenariosIfWorthIt() {
  Node& current = node();
  PackedScenarios& own = current.screened.undecided;
  const int inherited = path_[current.source].screened.undecided.count();
  if (own.bytesFor(own.count()) < kSmallBytes || own.count() < 0.7 * inherited) {
    current.source = depth_;
    if (own.bytes() > 2 * own.bytesFor(own.count()) + kSmallBytes) {
      spare_ = std::exchange(own, own.trimmed());
    }
  } else {
    spare_ = std::exchange(own, PackedScenarios(problem_.variables()));
  }
}

// Screens and cuts by turns, for as long as the cuts shrink the box well.
std::optional<NodeOutcome> WeightTree::bound() {
  Node& current = node();
  const Screened* source = &path_[current.source].screened;
  for (int round = 0; round < kMostRounds; ++round) {
    if (!rows_.shrink(current.box)) return NodeOutcome::kOutside;
    screen_.narrow(*source, current.box, current.screened);
    source = &current.screened;
    // Pivots that were not made for the parent's box get time to catch up.
    if (round == 0 && (depth_ == 1 || current.source != depth_ - 1) && screen_.isPortfolio()) {
      screen_.narrow(*source, current.box, current.screened);
    }
    if (!inquiry_.question().budget.allows(current.screened.spent))
      return NodeOutcome::kSurelyViolated;
    if (manner_ == Manner::kHasty) guessHigher(current.screened);
    for (int i = 0; i < sizeOf(widths_); ++i) widths_[i] = current.box.width(i);
    if (!relaxation_.cut(current.screened, current.box, current.x)) return NodeOutcome::kCutOff;
    if (!screen_.isPortfolio()) relaxation_.keepHalfSpaces(current.screened);
    double volumeLeft = 1;
    for (int i = 0; i < sizeOf(widths_); ++i) {
      if (widths_[i] > 0) volumeLeft *= current.box.width(i) / widths_[i];
    }
    if (volumeLeft > kWellShrunk) break;
  }
  return std::nullopt;
}

// At the centre of a small box, half of the undecided scenarios are violated, and their chords
// count (1 − ln 2)/2 of them. The guess makes up two thirds of the difference.
void WeightTree::guessHigher(Screened& screened) const {
  if (screened.nonConvex < 1.5 * inquiry_.question().budget.limit())
    screened.floor += 0.22 * screened.nonConvex;
}

// Whether branching on scenarios has few choices left.
bool WeightTree::isSmall() {
  const Screened& screened = node().screened;
  if (screened.nonConvex <= 4) return true;
  if (problem_.alpha > 0) return false;
  return inquiry_.question().budget.limit() - screened.spent < 2;
}

// Splits the side with the largest width times influence, unless single precision can no longer
// tell the halves apart.
bool WeightTree::chooseSplit() {
  Node& current = node();
  const Box& box = current.box;
  const Box& whole = problem_.region.box;
  double total = 0;
  for (int i = 0; i < box.size(); ++i)
    total += scores_[i] = box.width(i) * relaxation_.influence()[i];
  // A variable may matter through the other constraints, or through g's curvature, alone.
  for (const HalfSpace* row : rows_.cutting()) {
    if (screen_.isPortfolio()) break;
    double span = 1e-300;
    for (int i = 0; i < box.size(); ++i) span += std::abs(row->coefficients[i]) * box.width(i);
    for (int i = 0; i < box.size(); ++i)
      scores_[i] += 0.3 * total * std::abs(row->coefficients[i]) * box.width(i) / span;
  }
  int best = -1;
  for (int i = 0; i < box.size(); ++i) {
    const double smallest = 1e-5 * std::min(whole.width(i), 1 + std::abs(box.centre(i)));
    if (!(box.width(i) > smallest)) continue;
    scores_[i] += 1e-3 * (total + 1e-3) * box.width(i) / whole.width(i);
    if (best < 0 || scores_[i] > scores_[best]) best = i;
  }
  // Ties leave many scenarios undecided, however small the box.
  if (best < 0 || depth_ > 20 * box.size() + 20) return false;
  current.splitOn = best;
  current.splitAt = box.centre(best);
  return true;
}

void WeightTree::startFinishing() {
  const Node& current = node();
  const PackedScenarios& packed = current.screened.undecided;
  Subproblem& subproblem = finisher_.subproblem();
  subproblem.box = current.box;
  subproblem.spent = current.screened.spent;
  subproblem.ramp = current.screened.ramp;
  subproblem.scenarios.clear();
  subproblem.highs.clear();
  for (int position = 0; position < packed.count(); ++position) {
    subproblem.scenarios.push_back(packed.scenarioAt(position));
    if (problem_.alpha > 0)
      subproblem.highs.push_back(screen_.highOf(current.screened, position, current.box));
  }
  finisher_.start();
  phase_ = Phase::kFinishing;
}

void WeightTree::record(NodeOutcome outcome) {
  if (!state_.isTracing()) return;
  Node& current = node();
  TraceNode traced;
  traced.id = current.traceId = state_.newNodeId();
  if (depth_ > 1) traced.parent = path_[depth_ - 1].traceId;
  traced.region = tracedBox_;
  traced.outcome = outcome;
  traced.target = inquiry_.target();
  if (outcome == NodeOutcome::kSplit) traced.splitOn = current.splitOn;
  if (outcome != NodeOutcome::kOutside) {
    const double spent = current.screened.spent;
    const bool wasCut = outcome != NodeOutcome::kSurelyViolated;
    traced.leastViolation = std::min(
        1.0, (wasCut ? std::max(spent, relaxation_.leastMass()) : spent) / problem_.scenarios());
    traced.undecided = current.screened.undecided.count();
  }
  state_.record(std::move(traced));
}

}  // namespace tailbound
