#pragma once

#include <memory>

#include "search/search.h"
#include "search/search_state.h"

namespace tailbound {

/// Throws InputError, with the cure, unless the options' method can solve the problem.
void requireSuitableMethod(const Problem& problem, const Options& options);

/// Makes the search of the state's method.
using SearchMaker = std::unique_ptr<Search> (*)(SearchState&);

std::unique_ptr<Search> makeSearch(SearchState& state);

/// Only for the methods that the lean module has, so that it need not link the others.
std::unique_ptr<Search> makeLeanSearch(SearchState& state);

/// Whether this is a local search alone that has not yet reached its first local optimum.
bool isStillDescending(const Search& search);

}  // namespace tailbound
