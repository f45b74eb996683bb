#include "methods/cvar.h"

#include "search/cvar_level.h"

namespace tailbound {
namespace {

/// The last digits cost little, and make the answer the LP's own vertex.
constexpr double kTolerance = 1e-10;

class Cvar final : public Search {
 public:
  explicit Cvar(SearchState& state)
      : state_(state),
        level_(state, TailBudget::ofConfidence(state.program().beta, state.program().scenarios())),
        search_(state) {
    search_.start(level_, state.options().start);
  }

  Step step() override {
    const bool goesOn = search_.step() && !search_.isWithin(kTolerance);
    state_.countNodes();
    state_.accept(search_.point(), search_.objective());
    // The caller stops at a bound that closes the gap, so that one waits for the end.
    if (!goesOn || search_.bound() < state_.target()) state_.raiseBound(search_.bound());
    return goesOn ? Step::kContinue : Step::kEnded;
  }

 private:
  SearchState& state_;
  CvarLevel level_;
  CuttingPlane search_;
};

}  // namespace

std::unique_ptr<Search> makeCvar(SearchState& state) { return std::make_unique<Cvar>(state); }

}  // namespace tailbound
