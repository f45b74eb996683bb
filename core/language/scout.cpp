#include "language/scout.h"

#include <cmath>
#include <optional>
#include <utility>

#include "language/evaluation.h"
#include "language/intervals.h"
#include "language/model_search.h"
#include "methods/auto.h"

namespace tailbound {
namespace {

constexpr int kMostZooms = 5;
/// Beyond these a search is not short.
constexpr int kMostVariables = 50;
constexpr double kMostWorkPerPoint = 2e6;

double workPerPoint(const Model& model) {
  return model.scenarios() * (model.variables() * sizeOf(model.pieces) + 40.0);
}

/// The best point of a few milliseconds' work, or none.
Vector scout(const Model& model, const Frame& frame, const Vector& start) {
  const ModelSearch search(model, frame, {.timeLimit = kInfinity, .start = start});
  SearchState state(search.searched(), search.options());
  if (!start.empty()) state.offer(search.options().start);
  const auto steps = makeAuto(state);
  const auto work = static_cast<std::int64_t>(2e6 + 40 * workPerPoint(model));
  while (state.work() < work && !state.gapIsClosed() && steps->step() == Step::kContinue) {
  }
  return search.toStated(state.progress()).point;
}

/// Whether the tolerances would be large beside this cost, or the box beside the scales.
bool isCoarse(const Model& model, const Frame& frame, double cost) {
  for (int i = 0; i < model.variables(); ++i) {
    if (frame.box.width(i) > 1024 * frame.scales[i]) return true;
  }
  return cost != 0 && frame.unitOf(model.cost) > 32 * std::abs(cost);
}

}  // namespace

Frame scoutFrame(const Model& model, Frame frame) {
  const bool isLarge =
      model.variables() > kMostVariables || workPerPoint(model) > kMostWorkPerPoint;
  if (frame.verdict != Frame::Verdict::kOpen || isLarge) return frame;
  Vector point = scout(model, frame, {});
  for (int zoom = 0; zoom < kMostZooms && !point.empty(); ++zoom) {
    const double cost = valueOf(model.cost, 0, point);
    if (!isCoarse(model, frame, cost)) break;
    const Interval costs = rangeOf(model.cost, 0, frame.box);
    const double ceiling = cost + 1e-6 * (costs.most - costs.least) + 1e-9 * std::abs(cost);
    std::optional<Frame> finer = frameBelow(model, frame.box, point, ceiling);
    if (!finer) break;
    // The point may have leaned on the coarse tolerances. One that meets the finer ones under the
    // ceiling shows that the smaller box holds the optimum.
    point = scout(model, *finer, point);
    if (point.empty() || valueOf(model.cost, 0, point) > ceiling) break;
    frame = std::move(*finer);
  }
  return frame;
}

}  // namespace tailbound
