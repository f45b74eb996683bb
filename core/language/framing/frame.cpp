#include "language/framing/frame.h"

#include <algorithm>
#include <cmath>

#include "language/evaluation.h"
#include "language/framing/pilot.h"
#include "language/framing/propagation.h"
#include "model/scenarios.h"

namespace tailbound {
namespace {

constexpr int kMostZooms = 8;

double powerOfTwoNear(double size) {
  return size > 0 && size < kInfinity ? std::ldexp(1.0, std::clamp(std::ilogb(size), -300, 300))
                                      : 1;
}

/// Calls `visit` with a few dozen scenarios, spread over the table.
template <typename Visit>
void sample(const Expression& expression, const Visit& visit) {
  const int cases = expression.cases();
  for (int s = 0; s < cases; s += 1 + cases / 48) visit(s);
}

/// A variable's radius is how far it alone would have to move to reach a typical constraint.
Neighbourhood neighbourhoodOf(const Model& model, const Box& box, Vector centre) {
  const int n = model.variables();
  for (int i = 0; i < n; ++i) centre[i] = std::clamp(centre[i], box.lower[i], box.upper[i]);
  std::vector<Vector> distances(n);
  Vector slope(n);
  for (const auto* constraints : {&model.certain, &model.pieces}) {
    for (const Constraint& constraint : *constraints) {
      sample(constraint.expression, [&](int s) {
        const double value = evaluate(constraint.expression, s, centre, slope);
        for (int i = 0; i < n; ++i) {
          const double distance = std::abs(value / slope[i]);
          if (distance > 1e-9 * std::abs(centre[i]) && distance < 1e60) {
            distances[i].push_back(distance);
          }
        }
      });
    }
  }
  Vector radii(n);
  for (int i = 0; i < n; ++i) {
    const double otherwise = isOpen(box, i) ? std::max(1.0, std::abs(centre[i])) : box.width(i);
    radii[i] = distances[i].empty() ? otherwise : 2 * typicalMagnitude(distances[i]);
    radii[i] = isOpen(box, i) ? std::max(radii[i], std::abs(centre[i]) / 2)
                              : std::min(radii[i], box.width(i));
  }
  return {std::move(centre), std::move(radii)};
}

/// Returns false when the box holds no feasible point.
bool shrink(Box& box, const Model& model, const std::vector<Constraint>& constraints,
            const Vector& centre) {
  for (int round = 0; round < kMostZooms + box.size(); ++round) {
    if (!propagate(box, constraints)) return false;
    const Box before = box;
    if (!propagateChance(box, model)) return false;
    if (hasShrunk(before, box)) continue;
    enclose(box, constraints, neighbourhoodOf(model, box, centre));
    if (!hasShrunk(before, box)) break;
  }
  return true;
}

bool shrinkBelow(Box& box, const Model& model, const Vector& centre, double ceiling) {
  std::vector<Constraint> constraints = model.certain;
  constraints.push_back({model.cost - Expression{ceiling}, {}});
  return shrink(box, model, constraints, centre);
}

/// Alternates a pilot, whose cost cuts the box down, with a better pilot in the smaller box.
void zoomIn(Frame& frame, const Model& model) {
  double ceiling = kInfinity;
  for (int zoom = 0; zoom < kMostZooms; ++zoom) {
    const Pilot pilot =
        findPilot(model, frame.box, neighbourhoodOf(model, frame.box, frame.typical));
    if (zoom == 0 || pilot.ceiling < ceiling) frame.typical = pilot.point;
    if (!(pilot.ceiling < ceiling)) return;
    ceiling = pilot.ceiling;
    Box smaller = frame.box;
    if (!shrinkBelow(smaller, model, frame.typical, ceiling)) return;
    std::swap(frame.box, smaller);
    if (!hasShrunk(smaller, frame.box)) return;
  }
}

/// Derived sides move outwards, so that only the model's own constraints hold the optimum.
void pad(Box& box, const Box& limits) {
  for (int i = 0; i < box.size(); ++i) {
    if (isOpen(box, i)) continue;
    const double size = std::max(std::abs(box.lower[i]), std::abs(box.upper[i]));
    const double margin = 0.01 * box.width(i) + 1e-7 * size;
    box.lower[i] = std::max(limits.lower[i], box.lower[i] - margin);
    box.upper[i] = std::min(limits.upper[i], box.upper[i] + margin);
  }
}

void chooseScales(Frame& frame, const Model& model) {
  const Box& box = frame.box;
  const Neighbourhood near = neighbourhoodOf(model, box, frame.typical);
  frame.typical = near.centre;
  for (int i = 0; i < box.size(); ++i) {
    const double size = std::max(std::abs(box.lower[i]), std::abs(box.upper[i]));
    // A small variable may be a weight, which is better left where it is.
    const bool isFarOut =
        size > 8 ? size > 16 * box.width(i) : size > 64 * box.width(i) && box.width(i) > 0;
    const double likely = std::max(std::abs(near.centre[i]), near.radii[i]);
    const double scale = isFarOut ? box.width(i) : std::min(size, 64 * likely);
    frame.origins.push_back(isFarOut ? box.centre(i) : 0);
    // Weights stay as they are, since the search knows the row that sums them to 1.
    frame.scales.push_back(scale >= 0.125 && scale <= 4 ? 1 : powerOfTwoNear(scale));
  }
}

}  // namespace

double Frame::unitOf(const Expression& expression) const {
  std::vector<bool> used(box.size());
  markVariables(expression, used);
  Vector values;
  Vector changes;
  Vector roundings;
  Vector x = typical;
  sample(expression, [&](int s) {
    const double value = valueOf(expression, s, x);
    double change = 0;
    double rounding = 0;
    for (int i = 0; i < box.size(); ++i) {
      for (const double step : {-scales[i], scales[i]}) {
        if (!used[i] || box.width(i) == 0) continue;
        x[i] += step;
        const double moved = std::abs(valueOf(expression, s, x) - value);
        x[i] = typical[i];
        change = std::max(change, moved);
        rounding = std::max(rounding, 4e-6 * moved * std::abs(origins[i] / step));
      }
    }
    values.push_back(std::abs(value));
    changes.push_back(change);
    roundings.push_back(rounding);
  });
  const auto median = [](Vector& sizes) {
    std::sort(sizes.begin(), sizes.end());
    return sizes[sizes.size() / 2];
  };
  const double value = median(values);
  const double change = median(changes);
  const double size = change > 0 ? std::clamp(value, change / 64, change) : value;
  return powerOfTwoNear(std::max(size, median(roundings)));
}

Frame findFrame(const Model& model) {
  Frame frame{model.limits, Frame::Verdict::kOpen, Vector(model.variables(), 0.0), {}, {}};
  if (!propagate(frame.box, model.certain)) {
    frame.verdict = Frame::Verdict::kEmptyRegion;
  } else if (!shrink(frame.box, model, model.certain, frame.typical)) {
    frame.verdict = Frame::Verdict::kChanceTooStrict;
  } else {
    zoomIn(frame, model);
    pad(frame.box, model.limits);
  }
  if (frame.verdict != Frame::Verdict::kOpen) {
    frame.box = neighbourhoodOf(model, model.limits, frame.typical).within(model.limits, 1);
  }
  chooseScales(frame, model);
  return frame;
}

std::optional<Frame> frameBelow(const Model& model, const Box& box, Vector typical,
                                double ceiling) {
  Frame frame{box, Frame::Verdict::kOpen, std::move(typical), {}, {}};
  if (!shrinkBelow(frame.box, model, frame.typical, ceiling)) return std::nullopt;
  pad(frame.box, model.limits);
  chooseScales(frame, model);
  return frame;
}

}  // namespace tailbound
