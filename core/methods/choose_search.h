#pragma once

#include <memory>

#include "search/search.h"
#include "search/search_state.h"

namespace tailbound {

/// The search of the options' method, or null where there is nothing to search for. Throws
/// InputError when the method does not suit the program.
std::unique_ptr<Search> chooseSearch(SearchState& state);

/// The same for `auto`, `convex`, `cvar` and equal weights. A program that calls only this links
/// none of the paper's global methods.
std::unique_ptr<Search> chooseLeanSearch(SearchState& state);

Vector equalWeights(const Program& program);

}  // namespace tailbound
