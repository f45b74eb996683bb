#pragma once

#include <memory>

#include "paper/relaxed_subproblem.h"
#include "search/search.h"

namespace tailbound {

/// The simplicial branch-and-bound of section 4.1. Throws InputError at α = 0.
std::unique_ptr<Search> makeSimplicialSearch(SearchState& state, Relaxation strategy);

}  // namespace tailbound
