#pragma once

#include <memory>

#include "search/search.h"
#include "search/search_state.h"

namespace tailbound {

/// The default method: local search finds the portfolio, and branching on weights or on scenarios
/// refutes a rising ladder of targets below it.
std::unique_ptr<Search> makeAuto(SearchState& state);

}  // namespace tailbound
