#include "methods/choose_search.h"

#include "methods/auto.h"
#include "methods/beta_lowering.h"
#include "methods/cvar.h"
#include "methods/mip.h"
#include "methods/outer_approximation.h"
#include "methods/simplicial.h"
#include "methods/with_local_search.h"
#include "model/input_error.h"

namespace tailbound {
namespace {

void offerStartingPoints(SearchState& state) {
  if (!state.options().start.empty()) state.offer(state.options().start);
  if (hasBudgetRow(state.program().region) && state.options().localSearch) {
    state.offer(equalWeights(state.program()));
  }
}

}  // namespace

Vector equalWeights(const Program& program) {
  Vector weights(program.variables(), 1.0 / program.variables());
  return weights;
}

std::unique_ptr<Search> chooseLeanSearch(SearchState& state) {
  switch (state.options().method) {
    case Method::kAuto:
      offerStartingPoints(state);
      return makeAuto(state);
    case Method::kConvex:
    case Method::kCvar:
      return lowersBeta(state.options()) ? makeBetaLowering(state) : makeCvar(state);
    case Method::kEqualWeight:
      if (hasBudgetRow(state.program().region)) return nullptr;
      throw InputError("equal-weight is for portfolios; choose another method.");
    default:
      throw InputError("The lean module lacks this method; load the full one.");
  }
}

std::unique_ptr<Search> chooseSearch(SearchState& state) {
  const auto global = [&](const auto& make, auto... settings) {
    offerStartingPoints(state);
    return withLocalSearch(state, make(state, settings...));
  };
  switch (state.options().method) {
    case Method::kSimplicialLinear:
      return global(makeSimplicialSearch, Relaxation::kLinear);
    case Method::kSimplicialKelley:
      return global(makeSimplicialSearch, Relaxation::kKelley);
    case Method::kOuterApproximation:
      return global(makeOuterApproximation);
    case Method::kMip:
      return global(makeMipSearch);
    default:
      return chooseLeanSearch(state);
  }
}

}  // namespace tailbound
