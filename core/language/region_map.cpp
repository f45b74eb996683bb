#include "language/region_map.h"

#include <algorithm>
#include <cmath>

#include "language/evaluation.h"
#include "language/functions.h"
#include "language/stated_program.h"
#include "risk/tail.h"

namespace tailbound {
namespace {

/// Values of g that one picture may take.
constexpr double kEffort = 6e6;

Box windowAround(const CompiledModel& compiled, const std::vector<Vector>& points, double reach) {
  const Box& limits = compiled.model.limits;
  Box window = compiled.pilotFrame.box;
  for (int i = 0; i < 2; ++i) {
    double least = points.empty() ? window.lower[i] : kInfinity;
    double most = points.empty() ? window.upper[i] : -kInfinity;
    for (const Vector& point : points) {
      least = std::min(least, point[i]);
      most = std::max(most, point[i]);
    }
    const double size =
        compiled.pilotFrame.origins[i] == 0 ? std::max(-least, most) : window.width(i);
    double margin = reach * std::max(most - least, size / 5);
    if (!(margin > 1e-6 * compiled.pilotFrame.scales[i]))
      margin = reach * compiled.pilotFrame.scales[i] / 2;
    window.lower[i] = std::max(least - margin, std::min(least, limits.lower[i]) - margin / 10);
    window.upper[i] = std::min(most + margin, std::max(most, limits.upper[i]) + margin / 10);
  }
  return window;
}

/// About the distance to the edge of X, with the window's width as the unit; negative outside.
double depthInRegion(const Model& model, const Box& window, View x) {
  // An equation is drawn as a band of this half-width.
  constexpr double kBand = 0.01;
  double depth = 1;
  for (int i = 0; i < 2; ++i) {
    const double room = std::min(x[i] - model.limits.lower[i], model.limits.upper[i] - x[i]);
    depth = std::min(depth, room / window.width(i) + (model.limits.width(i) == 0 ? kBand : 0));
  }
  Vector slope(2);
  for (const Constraint& constraint : model.certain) {
    const double value = evaluate(constraint.expression, 0, x, slope);
    const double steepness = std::hypot(slope[0] * window.width(0), slope[1] * window.width(1));
    const double distance = value == 0 ? 0 : std::clamp(-value / steepness, -1.0, 1.0);
    depth = std::min(depth, constraint.isEquality ? kBand - std::abs(distance) : distance);
  }
  return depth;
}

std::shared_ptr<const RandomFunction> dividedPieces(const Model& model, const Vector& divisors) {
  std::vector<Expression> pieces;
  pieces.reserve(divisors.size());
  for (int p = 0; p < sizeOf(divisors); ++p)
    pieces.push_back(1 / divisors[p] * model.pieces[p].expression);
  return randomFunctionOf(std::move(pieces), 2, model.scenarios());
}

}  // namespace

RegionMap mapRegions(const CompiledModel& compiled, const std::vector<Vector>& points,
                     double reach) {
  const Model& model = compiled.model;
  const auto g = dividedPieces(model, Vector(model.pieces.size(), 1.0));
  // Only signs matter to the true region, and pieces of like size interpolate to a straighter edge.
  const auto balanced = dividedPieces(model, pieceUnits(model, compiled.pilotFrame));
  const TailBudget budget = TailBudget::ofConfidence(model.beta, model.scenarios());
  Tail tail(model.masses);
  Vector losses(model.scenarios());

  RegionMap map;
  map.window = windowAround(compiled, points, reach);
  const double affordable = std::sqrt(kEffort / model.scenarios() / (1 + g->pieces() / 4.0));
  map.side = static_cast<int>(std::clamp(affordable, 16.0, 160.0));
  for (int row = 0; row < map.side; ++row) {
    for (int column = 0; column < map.side; ++column) {
      const Vector x{map.window.lower[0] + map.window.width(0) * column / (map.side - 1),
                     map.window.lower[1] + map.window.width(1) * row / (map.side - 1)};
      balanced->evaluateAll(x, losses);
      map.exact.push_back(-tail.valueAtRisk(losses, budget));
      g->evaluateAll(x, losses);
      map.conservative.push_back(model.alpha == 0 ? map.exact.back()
                                                  : -tail.leastLevel(losses, budget, model.alpha));
      map.convex.push_back(-tail.conditionalValueAtRisk(losses, budget));
      map.certain.push_back(depthInRegion(model, map.window, x));
      map.objective.push_back((model.maximises ? -1 : 1) * valueOf(model.cost, 0, x));
    }
  }
  return map;
}

}  // namespace tailbound
