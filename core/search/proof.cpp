#include "search/proof.h"

#include <algorithm>

#include "search/scenarios/scenario_branching.h"
#include "search/weights/weight_tree.h"

namespace tailbound {

Tree& Proof::treeFor(TreeChoice choice) {
  if (choice == TreeChoice::kWeights) {
    if (!weights_) weights_ = std::make_unique<WeightTree>(inquiry_);
    return *weights_;
  }
  if (!scenarios_) scenarios_ = std::make_unique<ScenarioTree>(inquiry_);
  return *scenarios_;
}

void Proof::start(double target, TreeChoice choice) {
  inquiry_.ask(target);
  running_.clear();
  for (const TreeChoice tree : {TreeChoice::kWeights, TreeChoice::kScenarios}) {
    if (choice == tree || choice == TreeChoice::kAuto) join(tree);
  }
}

void Proof::join(TreeChoice tree) {
  treeFor(tree).start({tree, state_.problem().region.box, {}, {}});
  running_.push_back({tree});
}

void Proof::start(double target, const OpenNode& share) {
  inquiry_.ask(target);
  treeFor(share.tree).start(share);
  running_ = {{share.tree}};
}

Verdict Proof::step(std::int64_t work) {
  inquiry_.followIncumbent();
  const auto racer =
      std::min_element(running_.begin(), running_.end(),
                       [](const Racer& a, const Racer& b) { return a.work < b.work; });
  const std::int64_t before = state_.work();
  const Verdict verdict = treeFor(racer->choice).advance(before + work);
  racer->work += state_.work() - before;
  last_ = *racer;
  if (verdict == Verdict::kWorking) return verdict;
  // A tree that fails leaves the race to the other.
  running_.erase(racer);
  if (verdict == Verdict::kRefuted) abandon();
  return isRunning() ? Verdict::kWorking : verdict;
}

void Proof::keepOnly(TreeChoice tree) {
  if (running_.size() < 2) return;
  std::erase_if(running_, [&](const Racer& racer) { return racer.choice != tree; });
}

std::optional<OpenNode> Proof::donate() {
  if (running_.size() != 1) return std::nullopt;
  return treeFor(running_.front().choice).donate();
}

}  // namespace tailbound
