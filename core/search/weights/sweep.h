#pragma once

#include "search/weights/weight_tree.h"

namespace tailbound {

/// A hasty run of the weight tree, which finds points and proves nothing. A long tail has too many
/// shallow minima for the local search, and a proof that starts from a poor one takes twice as
/// long.
class Sweep {
 public:
  Sweep(SearchState& state, LocalSearch& localSearch)
      : inquiry_(state, localSearch), tree_(inquiry_, WeightTree::Manner::kHasty) {
    inquiry_.ask(kInfinity);
    tree_.start({TreeChoice::kWeights, state.problem().region.box, {}, {}});
  }

  /// Returns false once it has ended.
  bool step() {
    inquiry_.followIncumbent();
    return tree_.advance(inquiry_.state().work() + kWorkPerStep) == Verdict::kWorking;
  }

 private:
  Inquiry inquiry_;
  WeightTree tree_;
};

}  // namespace tailbound
