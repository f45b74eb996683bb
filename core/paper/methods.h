#pragma once

// The paper's methods. docs/paper.md maps its equations to the files of this folder.

#include <memory>

#include "paper/relaxed_subproblem.h"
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

/// Nemirovski and Shapiro's strategy of section 2.1: solves (4) with ever lower β⁻, by bisection,
/// for as long as the solution's violation probability stays within 1 − β. It proves no bound.
/// Under kLeastLevel the objective is the m of (4), which is the CVaR at β⁻. Throws InputError
/// under kLeastProbability, which has no β.
std::unique_ptr<Search> makeBetaLowering(SearchState& state);

/// Problem (8), by GLPK's branch-and-cut. Throws InputError unless the problem is linear.
///
/// GLPK cannot pause, so the whole search is one step. It reports its progress and keeps to its
/// limits from inside; a caller who wants to stop it sooner concludes from the last report.
std::unique_ptr<Search> makeMipSearch(SearchState& state);

/// The simplicial branch-and-bound of section 4.1. Throws InputError at α = 0.
std::unique_ptr<Search> makeSimplicialSearch(SearchState& state, Relaxation strategy);

/// Tuy's outer approximation of problem (13), from Remark 1. Its nodes are its cuts. Throws
/// InputError at α = 0.
std::unique_ptr<Search> makeOuterApproximation(SearchState& state);

}  // namespace tailbound
