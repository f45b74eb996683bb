#pragma once

#include <memory>

#include "search/search.h"
#include "search/search_state.h"

namespace tailbound {

/// Nemirovski and Shapiro's strategy of section 2.1: solves (4) with ever lower β⁻, by bisection,
/// for as long as the solution's violation probability stays within 1 − β. It proves no bound.
/// Under kLeastLevel the objective is the m of (4), which is the CVaR at β⁻. Throws InputError
/// under kLeastProbability, which has no β.
std::unique_ptr<Search> makeBetaLowering(SearchState& state);

}  // namespace tailbound
