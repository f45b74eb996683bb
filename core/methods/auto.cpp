#include "methods/auto.h"

#include <algorithm>

#include "methods/value_ranges.h"
#include "search/knob.h"
#include "search/ladder.h"
#include "search/scenarios/scenario_branching.h"
#include "search/weights/weight_tree.h"
#ifdef TUNING
#include <cstdio>
#endif

namespace tailbound {
namespace {

constexpr std::int64_t kWorkPerStep = 300'000;

class Auto final : public Search {
 public:
  explicit Auto(SearchState& state);
  Step step() override;

 private:
  struct Racer {
    std::unique_ptr<Tree> tree;
    std::int64_t work = 0;  ///< On the present rung.
  };

  [[nodiscard]] bool isLocalSearchsTurn() const;
  void stepLocalSearch();
  void startRung();
  Step stepTrees();

  SearchState& state_;
  LocalSearch localSearch_;
  Inquiry inquiry_;
  Ladder ladder_;
  std::vector<Racer> racers_;
  bool isOnRung_ = false;
  double rungFoot_ = 0;
  std::int64_t localWork_ = 0;
  std::int64_t localWorkAtLastGain_ = 0;
};

Auto::Auto(SearchState& state) : state_(state), localSearch_(state), inquiry_(state, localSearch_) {
  state.raiseBound(ValueRanges(state.program()).leastObjective());
  TreeChoice choice = state.options().tree;
  if (choice == TreeChoice::kAuto) {
    const Program& program = state.program();
    const double tail = (1 - program.beta) * program.scenarios();
    choice = program.variables() <= 8 || (program.variables() <= 16 && tail > 15)
                 ? TreeChoice::kWeights
                 : TreeChoice::kScenarios;
  }
  if (choice != TreeChoice::kScenarios) racers_.push_back({std::make_unique<WeightTree>(inquiry_)});
  if (choice != TreeChoice::kWeights) racers_.push_back({std::make_unique<ScenarioTree>(inquiry_)});
}

Step Auto::step() {
  if (isLocalSearchsTurn()) {
    stepLocalSearch();
    return Step::kContinue;
  }
  // Only a cost can do without a finite target.
  if (!state_.hasIncumbent() && state_.program().goal != Goal::kLeastCost) return Step::kEnded;
  if (!isOnRung_) startRung();
  return stepTrees();
}

bool Auto::isLocalSearchsTurn() const {
  if (!state_.options().localSearch) return !state_.hasIncumbent() && !localSearch_.hasDescended();
  if (!localSearch_.hasDescended()) return true;
  const double treeWork = static_cast<double>(state_.work() - localWork_);
  return localWork_ < KNOB(lsmin, 1e6) + KNOB(lsshare, 0.1) * treeWork +
                          std::min(treeWork, 1.0 * localWorkAtLastGain_);
}

void Auto::stepLocalSearch() {
  const std::int64_t before = state_.work();
  const double objective = state_.objective();
  localSearch_.step();
  localWork_ += state_.work() - before;
  if (state_.objective() < objective) localWorkAtLastGain_ = localWork_;
#ifdef TUNING
  if (KNOB(log, 0) > 1 && state_.objective() < objective)
    printf("  %.3fs ls %.7f\n", state_.seconds(), state_.objective());
#endif
  if (isOnRung_) inquiry_.followIncumbent();
}

void Auto::startRung() {
  rungFoot_ = state_.bound();
  inquiry_.ask(KNOB(ladder, 1) ? ladder_.nextTarget(rungFoot_, state_.target())
                               : KNOB(target, kInfinity));
  for (Racer& racer : racers_) {
    racer.tree->start();
    racer.work = 0;
  }
  isOnRung_ = true;
}

Step Auto::stepTrees() {
  const auto racer =
      std::min_element(racers_.begin(), racers_.end(),
                       [](const Racer& a, const Racer& b) { return a.work < b.work; });
  const std::int64_t before = state_.work();
  const Verdict verdict = racer->tree->advance(before + kWorkPerStep);
  racer->work += state_.work() - before;
  if (verdict == Verdict::kWorking) return Step::kContinue;
  if (verdict == Verdict::kRefuted) {
#ifdef TUNING
    if (KNOB(log, 0))
      printf("  %.3fs rung %.6f obj %.7f work %.3g nodes %ld\n", state_.seconds(),
             inquiry_.target(), state_.objective(), 1.0 * racer->work, state_.progress().nodes);
    if (!KNOB(ladder, 1)) return Step::kEnded;
#endif
    state_.raiseBound(inquiry_.boundIfRefuted());
    ladder_.climb(inquiry_.target(), rungFoot_, racer->work);
    isOnRung_ = false;
    return Step::kContinue;
  }
  racers_.erase(racer);
  if (!racers_.empty()) return Step::kContinue;
  return verdict == Verdict::kOutOfMemory ? Step::kMemoryLimit : Step::kEnded;
}

}  // namespace

std::unique_ptr<Search> makeAuto(SearchState& state) { return std::make_unique<Auto>(state); }

}  // namespace tailbound
