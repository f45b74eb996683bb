#pragma once

#include <memory>

#include "search/search.h"
#include "search/search_state.h"

namespace tailbound {

/// Problem (8), by GLPK's branch-and-cut. Throws InputError unless the problem is linear.
///
/// GLPK cannot pause, so the whole search is one step. It reports its progress and keeps to its
/// limits from inside; a caller who wants to stop it sooner concludes from the last report.
std::unique_ptr<Search> makeMipSearch(SearchState& state);

}  // namespace tailbound
