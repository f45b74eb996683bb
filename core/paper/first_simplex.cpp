#include "paper/first_simplex.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace tailbound {
namespace {

/// A region that is narrower than this is a point, to within the verifier's tolerance.
constexpr double kNarrowest = 0.01 * kFeasibilityTolerance;
/// How much wider than the prism a cone's base is. A slim, tall cone is soon bisected into
/// simplices that follow the prism's sides, and needs far fewer than the cone of least volume.
constexpr double kWidening = 0.05;

/// Weights that sum to 1 lie in the simplex above their lower limits and in the one below their
/// upper limits. This is the smaller of the two.
std::vector<Vector> simplexInBudgetPlane(const Box& box) {
  const double toRise = 1 - std::accumulate(box.lower.begin(), box.lower.end(), 0.0);
  const double toFall = std::accumulate(box.upper.begin(), box.upper.end(), 0.0) - 1;
  const Vector& corner = toRise <= toFall ? box.lower : box.upper;
  const double reach = toRise <= toFall ? toRise : -toFall;
  std::vector<Vector> vertices;
  for (int i = 0; i < box.size() && std::min(toRise, toFall) > kNarrowest; ++i) {
    if (box.width(i) > 0) vertices.emplace_back(corner)[i] += reach;
  }
  if (vertices.empty()) vertices.push_back(corner);
  return vertices;
}

std::vector<Vector> simplexAtCorner(const Box& box) {
  int free = 0;
  for (int i = 0; i < box.size(); ++i) free += box.width(i) > 0 ? 1 : 0;
  std::vector<Vector> vertices{box.lower};
  for (int i = 0; i < box.size(); ++i) {
    if (box.width(i) > 0) vertices.emplace_back(box.lower)[i] += free * box.width(i);
  }
  return vertices;
}

void offerPointOfRegion(SearchState& state) {
  const Polytope& region = state.problem().region;
  Lp lp(Vector(region.box.size(), 0.0), region.box, LpEngine::kGlpk);
  for (const LinearConstraint& given : region.rows) {
    const LinearConstraint row = normalised(given);
    lp.addRow(row.coefficients, row.lower, row.upper);
  }
  if (lp.solve() == LpStatus::kOptimal) state.offer(lp.point());
}

/// A convex function is largest at a vertex, so no point of the simplex has a higher objective.
double mostObjective(SearchState& state, const std::vector<Vector>& simplex) {
  const ReducedProblem& problem = state.problem();
  if (problem.goal == Goal::kLeastProbability) return 1;
  if (problem.goal == Goal::kLeastCost) {
    double most = -kInfinity;
    for (const Vector& x : simplex) most = std::max(most, problem.cost->evaluate(x, {}));
    return most;
  }
  Vector most(problem.scenarios(), -kInfinity);
  for (const Vector& x : simplex) {
    for (int s = 0; s < problem.scenarios(); ++s) {
      most[s] = std::max(most[s], problem.g().evaluateMax(s, x, {}));
    }
  }
  const TailBudget budget = problem.budget();
  return state.tail().leastLevel(most, budget, problem.alpha);
}

}  // namespace

std::vector<Vector> simplexAround(const Problem& problem) {
  const Box box = tightenedBox(problem.region);
  return problem.areWeights ? simplexInBudgetPlane(box) : simplexAtCorner(box);
}

std::vector<Vector> simplexAroundPrism(std::vector<Vector> simplex, Range range) {
  const int count = sizeOf(simplex);
  Vector apex(simplex.front().size(), 0.0);
  for (const Vector& vertex : simplex) {
    addScaled(apex.data(), 1.0 / count, vertex.data(), sizeOf(apex));
  }
  for (Vector& vertex : simplex) {
    for (int i = 0; i < sizeOf(apex); ++i) vertex[i] += kWidening * (vertex[i] - apex[i]);
    vertex.push_back(range.most);
  }
  apex.push_back(range.most - (1 + 1 / kWidening) * (range.most - range.least));
  simplex.push_back(std::move(apex));
  return simplex;
}

Range objectiveRange(SearchState& state, const std::vector<Vector>& aroundX) {
  if (!state.hasIncumbent()) offerPointOfRegion(state);
  const double most = state.hasIncumbent() ? state.objective() : mostObjective(state, aroundX);
  const double least = std::min(most, ValueRanges(state.problem()).leastObjective());
  // The margin keeps the optimum inside, and the range from being a point.
  return {least, most + allowedGap(state.problem(), Options(), most)};
}

}  // namespace tailbound
