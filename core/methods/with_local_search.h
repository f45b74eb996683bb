#pragma once

#include <memory>

#include "search/search.h"
#include "search/search_state.h"

namespace tailbound {

/// The paper's methods leave out how they seek feasible points. This gives `method` a first
/// incumbent from our local search, and polishes each one that it finds, unless the options say no.
std::unique_ptr<Search> withLocalSearch(SearchState& state, std::unique_ptr<Search> method);

}  // namespace tailbound
