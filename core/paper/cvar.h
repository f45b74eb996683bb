#pragma once

#include <memory>

#include "search/search.h"
#include "search/search_state.h"

namespace tailbound {

/// Problem (15), the least CVaR; under kLeastCost, the least cost with a CVaR within the level.
/// With ψ(z) = max(0, 1 + z) that is also the convex approximation (4).
std::unique_ptr<Search> makeCvar(SearchState& state);

/// The last digits cost little, and make the answer the LP's own vertex.
inline constexpr double kCvarTolerance = 1e-10;

/// Ends a search whose approximation has no solution although X has points, and says so.
void reportNoConvexSolution(SearchState& state);

}  // namespace tailbound
