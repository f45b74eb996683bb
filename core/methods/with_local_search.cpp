#include "methods/with_local_search.h"

#include <utility>

#include "search/local_search.h"

namespace tailbound {
namespace {

/// A few milliseconds. The local search goes on beyond this only to finish its first descent.
constexpr std::int64_t kHeadStart = 2'000'000;

class WithLocalSearch final : public Search {
 public:
  WithLocalSearch(SearchState& state, std::unique_ptr<Search> method)
      : state_(state), method_(std::move(method)), localSearch_(state) {}

  Step step() override {
    if (!localSearch_.hasDescended() || state_.work() < kHeadStart) {
      localSearch_.step();
      polished_ = state_.objective();
      return Step::kContinue;
    }
    polish();
    const Step step = method_->step();
    if (step != Step::kContinue && !state_.outOfTime()) polish();
    return step;
  }

 private:
  void polish() {
    if (!(state_.objective() < polished_)) return;
    localSearch_.polish(Vector(state_.incumbent()));
    polished_ = state_.objective();
  }

  SearchState& state_;
  std::unique_ptr<Search> method_;
  LocalSearch localSearch_;
  double polished_ = kInfinity;  ///< The objective after the last descent.
};

}  // namespace

std::unique_ptr<Search> withLocalSearch(SearchState& state, std::unique_ptr<Search> method) {
  if (!state.options().localSearch) return method;
  return std::make_unique<WithLocalSearch>(state, std::move(method));
}

}  // namespace tailbound
