#include "methods/mip.h"

#include <algorithm>

#include "lp/glpk_mip.h"
#include "methods/big_m.h"
#include "risk/ramp.h"

namespace tailbound {
namespace {

constexpr double kSecondsBetweenReports = 0.05;

class MipSearch final : public Search, private MipListener {
 public:
  explicit MipSearch(SearchState& state)
      : state_(state),
        program_(state.program()),
        bigM_(buildBigM(program_, state.options().bigM, MipUnits::kScaled)) {}

  Step step() override {
    state_.report();
    const double seconds = state_.options().timeLimit - state_.seconds();
    const MipEnding ending = solveWithGlpk(bigM_.mip, *this, seconds);
    if (isOutOfMemory_) return Step::kMemoryLimit;
    if (state_.gapIsClosed()) return Step::kEnded;
    if (ending == MipEnding::kInterrupted) return Step::kContinue;  // The time is up.
    state_.addNote(ending == MipEnding::kSolved
                       ? "GLPK ended on a solution that is better than its point really is: a "
                         "rounding error times M hid a violation. Choose the method auto, which "
                         "needs no M."
                       : "GLPK failed on problem (8). Choose the method auto.");
    return Step::kEnded;
  }

 private:
  bool onProgress(const MipProgress& progress) override {
    state_.countNodes(progress.newNodes);
    state_.raiseBound(std::min(progress.bound * bigM_.objectiveUnit, state_.objective()));
    if (state_.seconds() >= reportedAt_ + kSecondsBetweenReports) {
      state_.report();
      reportedAt_ = state_.seconds();
    }
    isOutOfMemory_ = progress.bytes > state_.options().memoryLimit;
    return !isOutOfMemory_ && !state_.gapIsClosed() && !state_.outOfTime();
  }

  // Only x is believed: the state works out its objective afresh.
  void onSolution(View values) override { state_.offer(values.first(program_.variables())); }

  bool round(MutableView values) override {
    if (state_.options().localSearch) state_.offer(values.first(program_.variables()));
    if (!(state_.objective() < handedOver_)) return false;
    handedOver_ = state_.objective();
    writeIncumbent(values);
    return true;
  }

  void writeIncumbent(MutableView values) const {
    const Vector& x = state_.incumbent();
    std::copy(x.begin(), x.end(), values.begin());
    double level = program_.level + kFeasibilityTolerance * program_.unit;
    if (bigM_.levelColumn) {
      level = state_.objective();
      values[*bigM_.levelColumn] = level / bigM_.objectiveUnit;
    }
    for (int s = 0; s < program_.scenarios(); ++s) {
      const double excess = program_.g->evaluateMax(s, x, {}) - level;
      values[bigM_.firstBinary + s] = excess > 0 ? 1 : 0;
      if (bigM_.firstRamp)
        values[*bigM_.firstRamp + s] = excess > 0 ? 0 : psi(excess, program_.alpha);
    }
  }

  SearchState& state_;
  const Program& program_;
  BigMProgram bigM_;
  double handedOver_ = kInfinity;  ///< The objective of the last incumbent that GLPK was given.
  double reportedAt_ = 0;
  bool isOutOfMemory_ = false;
};

}  // namespace

std::unique_ptr<Search> makeMipSearch(SearchState& state) {
  return std::make_unique<MipSearch>(state);
}

}  // namespace tailbound
