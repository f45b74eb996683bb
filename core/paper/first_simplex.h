#pragma once

#include "search/search_state.h"
#include "search/value_ranges.h"

namespace tailbound {

/// The vertices of a simplex that holds X. With a budget row it lies in that row's hyperplane, and
/// variables that are fixed add no vertex.
std::vector<Vector> simplexAround(const Problem& problem);

/// A simplex that holds `simplex` × `range`, with one more coordinate and one more vertex. Its base
/// lies at `range.most`, where the search has least to do.
std::vector<Vector> simplexAroundPrism(std::vector<Vector> simplex, Range range);

/// Limits on the optimal objective, which under kLeastLevel are m_L and m_U. Offers the state a
/// point of X first, if it has no incumbent. `aroundX` is from `simplexAround`.
Range objectiveRange(SearchState& state, const std::vector<Vector>& aroundX);

}  // namespace tailbound
