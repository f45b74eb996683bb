#pragma once

#include <memory>

#include "search/search.h"
#include "search/search_state.h"

namespace tailbound {

/// Tuy's outer approximation of problem (13), from Remark 1. Its nodes are its cuts. Throws
/// InputError at α = 0.
std::unique_ptr<Search> makeOuterApproximation(SearchState& state);

}  // namespace tailbound
