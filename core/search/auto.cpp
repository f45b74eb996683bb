#include "search/auto.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "search/ladder.h"
#include "search/proof.h"
#include "search/value_ranges.h"
#include "search/weights/sweep.h"

namespace tailbound {
namespace {

/// The work, under a millisecond's, that the ladder and the local search get before the full proof.
constexpr double kHeadStart = 1e6;
/// What each of them gets after that, for each unit of the proof's work.
constexpr double kSideShare = 0.07;
/// What a rung must cost to foretell the proof's cost, and to say which tree is the faster.
constexpr double kTellingWork = 2e7;
constexpr double kDecidingWork = 1e8;

/// Columns of very unlike sizes, or near twins, can stall the weight tree on a problem that is tiny
/// for the other. So with a short tail, the other gets this work once the weight tree has had it.
constexpr double kTrialWork = 3e7;
constexpr double kShortTail = 20;

/// In reduced variables, whose unit is a move that matters.
constexpr double kRoomyWidth = 64;

/// From this tail on, a sweep goes before the proof.
constexpr double kLongTail = 800;

double tailOf(const ReducedProblem& problem) { return (1 - problem.beta()) * problem.scenarios(); }

/// kAuto where neither tree is sure to win.
TreeChoice treeForShape(const ReducedProblem& problem) {
  const int variables = problem.variables();
  const double tail = tailOf(problem);
  // Boxes cannot cover a long valley, and a roomy box may hold one.
  const Box& box = problem.region.box;
  for (int i = 0; i < variables; ++i) {
    if (box.width(i) > kRoomyWidth)
      return variables >= 14 ? TreeChoice::kScenarios : TreeChoice::kAuto;
  }
  // A node of the scenario tree costs about the square of the tail.
  if (variables <= 6 || tail > 300) return TreeChoice::kWeights;
  if (problem.alpha > 0) return variables <= 9 ? TreeChoice::kWeights : TreeChoice::kAuto;
  if (variables <= 9 && tail > 40) return TreeChoice::kWeights;
  if (variables >= 14 || tail <= 4.5 * variables - 3) return TreeChoice::kScenarios;
  return TreeChoice::kAuto;
}

TreeChoice chooseTree(const ReducedProblem& problem, TreeChoice wanted) {
  if (problem.region.box.isOpen() || (problem.isWide && !problem.areWeights))
    return TreeChoice::kScenarios;
  return wanted == TreeChoice::kAuto ? treeForShape(problem) : wanted;
}

// Three lanes share the work. The proof refutes the target that closes the gap. The ladder refutes
// lower ones, which raises the bound meanwhile and foretells the proof's cost. The local search
// lowers the incumbent. A proof that cannot end in time gives way to the other two.
class Auto final : public Search {
 public:
  explicit Auto(SearchState& state);
  Step step() override;
  Outbox confer(const Inbox& inbox) override;

 private:
  [[nodiscard]] bool isLeader() const { return state_.options().teammate == 0; }
  [[nodiscard]] bool proofIsHopeless() const;
  [[nodiscard]] bool mustDescend() const;
  Step stepLocalSearch();
  Step stepLadder();
  Step stepProof();
  void holdTrial();

  SearchState& state_;
  LocalSearch localSearch_;
  TreeChoice tree_;
  Ladder ladder_;
  Proof rung_;
  Proof proof_;
  bool wantsSweep_ = false;
  std::optional<Sweep> sweep_;
  bool ladderHasEnded_;
  bool proofHasStarted_;
  enum class Trial { kAhead, kRunning, kOver } trial_ = Trial::kOver;
  bool hasDonated_ = false;
  bool hasFinalBound_ = false;
  Step ending_ = Step::kEnded;
  std::optional<double> nodeBound_;
  double localWork_ = 0;
  double localWorkAtLastGain_ = 0;
  double ladderWork_ = 0;
  double proofWork_ = 0;
  double toldObjective_ = kInfinity;
  std::int64_t toldNodes_ = 0;
};

Auto::Auto(SearchState& state)
    : state_(state),
      localSearch_(state),
      tree_(chooseTree(state.problem(), state.options().tree)),
      rung_(state, localSearch_),
      proof_(state, localSearch_),
      ladderHasEnded_(!isLeader()),
      proofHasStarted_(!isLeader()) {
  state.raiseBound(ValueRanges(state.problem()).leastObjective());
  if (!isLeader() || tree_ != TreeChoice::kWeights) return;
  const double tail = tailOf(state.problem());
  if (tail <= kShortTail && state.options().tree == TreeChoice::kAuto) trial_ = Trial::kAhead;
  wantsSweep_ = tail >= kLongTail && state.problem().alpha == 0 && state.options().localSearch &&
                !state.isTracing();
}

bool Auto::mustDescend() const {
  return !localSearch_.hasDescended() && (state_.options().localSearch || !state_.hasIncumbent());
}

bool Auto::proofIsHopeless() const {
  if (ladder_.work() < kTellingWork) return false;
  const double workInTime =
      static_cast<double>(state_.work()) * state_.options().timeLimit / state_.seconds();
  return ladder_.expectedWork(state_.target()) > 20 * workInTime;
}

Step Auto::step() {
  const auto run = [&](double& laneWork, Step (Auto::*stepLane)()) {
    const std::int64_t before = state_.work();
    const Step step = (this->*stepLane)();
    laneWork += static_cast<double>(state_.work() - before);
    return step;
  };
  if (hasFinalBound_) return ending_;
  if (mustDescend()) return run(localWork_, &Auto::stepLocalSearch);
  // Only a cost can do without a finite target.
  if (!state_.hasIncumbent() && state_.problem().goal != Goal::kLeastCost) return Step::kEnded;

  const bool canClimb = !ladderHasEnded_ && state_.hasIncumbent();
  // Those who watch see one tree at a time.
  const bool climbsAlone = canClimb && (state_.isTracing() || proofIsHopeless());
  const bool canProve = (proof_.isRunning() || !proofHasStarted_) && !climbsAlone;
  if (state_.options().localSearch || (!canProve && !canClimb)) {
    // A local search that has gained lately earns as much work again.
    const double share = canProve
                             ? kSideShare * proofWork_ + std::min(proofWork_, localWorkAtLastGain_)
                         : canClimb ? proofWork_ + ladderWork_
                                    : kInfinity;
    if (localWork_ < kHeadStart + share) return run(localWork_, &Auto::stepLocalSearch);
  }
  // In a race the ladder gets as much as the proof, since it decides the race.
  const double ladderShare = tree_ == TreeChoice::kAuto ? 1 : kSideShare;
  if (canClimb && (!canProve || ladderWork_ < kHeadStart / 2 + ladderShare * proofWork_)) {
    return run(ladderWork_, &Auto::stepLadder);
  }
  return run(proofWork_, &Auto::stepProof);
}

Step Auto::stepLocalSearch() {
  const double objective = state_.objective();
  localSearch_.step();
  if (state_.objective() < objective) localWorkAtLastGain_ = localWork_;
  return Step::kContinue;
}

Step Auto::stepLadder() {
  if (!rung_.isRunning()) {
    const double target = ladder_.nextTarget(state_.bound(), state_.target());
    if (target >= state_.target() && !state_.isTracing()) {
      ladderHasEnded_ = true;
      return Step::kContinue;
    }
    rung_.start(target, tree_);
  }
  const Verdict verdict = rung_.step();
  if (verdict == Verdict::kRefuted) {
    state_.raiseBound(rung_.boundIfRefuted());
    ladder_.climb(rung_.target(), rung_.lastTreesWork());
    if (ladder_.work() >= kDecidingWork) {
      tree_ = rung_.lastTree();
      proof_.keepOnly(tree_);
    }
  } else if (verdict != Verdict::kWorking) {
    ladderHasEnded_ = true;
  } else if (ladder_.isTooHigh(rung_.lastTreesWork())) {
    ladder_.retreat(rung_.target());
    rung_.abandon();
  }
  return Step::kContinue;
}

void Auto::holdTrial() {
  if (trial_ == Trial::kAhead && proofWork_ > kTrialWork && !hasDonated_) {
    proof_.join(TreeChoice::kScenarios);
    trial_ = Trial::kRunning;
  } else if (trial_ == Trial::kRunning && proofWork_ > 2 * kTrialWork) {
    proof_.keepOnly(TreeChoice::kWeights);
    trial_ = Trial::kOver;
  }
}

Step Auto::stepProof() {
  if (std::exchange(wantsSweep_, false) && state_.hasIncumbent())
    sweep_.emplace(state_, localSearch_);
  if (sweep_) {
    if (!sweep_->step()) sweep_.reset();
    return Step::kContinue;
  }
  if (!proofHasStarted_) proof_.start(kInfinity, tree_);
  proofHasStarted_ = true;
  holdTrial();
  const Verdict verdict = proof_.step();
  if (verdict == Verdict::kWorking) return Step::kContinue;
  const double bound = verdict == Verdict::kRefuted ? proof_.boundIfRefuted() : -kInfinity;
  if (verdict == Verdict::kOutOfMemory) ending_ = Step::kMemoryLimit;
  if (hasDonated_ || !isLeader()) {
    nodeBound_ = bound;
    return Step::kContinue;
  }
  state_.raiseBound(bound);
  return ending_;
}

Outbox Auto::confer(const Inbox& inbox) {
  if (!inbox.point.empty() && state_.offer(inbox.point)) toldObjective_ = state_.objective();
  if (inbox.node) proof_.start(kInfinity, *inbox.node);
  if (inbox.finalBound) {
    state_.raiseBound(*inbox.finalBound);
    hasFinalBound_ = true;
  }

  Outbox outbox;
  if (inbox.wantsNode && !proofIsHopeless()) outbox.node = proof_.donate();
  hasDonated_ = hasDonated_ || outbox.node.has_value();
  outbox.nodeBound = std::exchange(nodeBound_, std::nullopt);
  if (state_.objective() < toldObjective_) {
    outbox.point = state_.incumbent();
    outbox.objective = toldObjective_ = state_.objective();
  }
  outbox.nodes = static_cast<double>(state_.progress().nodes - toldNodes_);
  state_.countNodes(static_cast<std::int64_t>(inbox.nodes));
  toldNodes_ = state_.progress().nodes;
  return outbox;
}

}  // namespace

std::unique_ptr<Search> makeAuto(SearchState& state) { return std::make_unique<Auto>(state); }

}  // namespace tailbound
