#include "analysis/loss_charts.h"

#include <algorithm>
#include <cmath>

#include "analysis/empirical.h"
#include "problem/input_error.h"
#include "risk/verifier.h"

namespace tailbound {
namespace {

constexpr int kCurveSteps = 400;
/// The range may grow to this multiple to hold a CVaR.
constexpr double kMostStretch = 5;

struct Range {
  double low = kInfinity;
  double high = -kInfinity;

  [[nodiscard]] double width() const { return high - low; }
  void include(double value) {
    low = std::min(low, value);
    high = std::max(high, value);
  }
};

/// Tukey's outer fences, or all the losses where those barely pass the fences or have no spread.
void includeBulk(Range& range, const Empirical& losses) {
  const double lower = losses.quantile(0.25);
  const double upper = losses.quantile(0.75);
  const double spread = upper - lower;
  const auto end = [&](double quartile, double extreme) {
    if (spread == 0 || std::abs(extreme - quartile) <= 4 * spread) return extreme;
    return quartile + std::copysign(3 * spread, extreme - quartile);
  };
  range.include(end(lower, losses.least()));
  range.include(end(upper, losses.largest()));
}

/// The least of 1, 2, 2.5 and 5 times a power of ten that is at least `least`.
double roundStep(double least) {
  const double power = std::pow(10.0, std::floor(std::log10(least)));
  for (const double multiple : {1.0, 2.0, 2.5, 5.0}) {
    if (multiple * power >= least) return multiple * power;
  }
  return 10 * power;
}

/// The range lies strictly inside the edges, so that no marker sits on the chart's border.
Vector edgesAround(Range range, const Problem& problem, double unit) {
  const double size = std::max(std::abs(range.low), std::abs(range.high));
  if (range.width() <= 1e-9 * std::max(size, unit)) {
    const double margin = std::max(size, unit) / 2;
    range = {range.low - margin, range.high + margin};
  }
  const double mostBins = std::clamp(2.5 * std::sqrt(problem.scenarios()), 24.0, 100.0);
  const double step = roundStep(range.width() / mostBins);
  const double first = std::floor(range.low / step - 0.01);
  const int bins = static_cast<int>(std::ceil(range.high / step + 0.01) - first);
  Vector edges(bins + 1);
  for (int i = 0; i <= bins; ++i) edges[i] = (first + i) * step;
  return edges;
}

LossDistribution distributionOn(const LossCharts& grids, const Empirical& losses,
                                const Problem& problem, double unit) {
  LossDistribution result;
  result.best = losses.least();
  result.worst = losses.largest();
  // As in the verifier, a loss that passes a level by mere rounding does not exceed it.
  const double tolerance = toleranceFor(unit);
  result.above = losses.probabilityAbove(grids.edges.front() + tolerance);
  result.below = 1 - result.above;
  for (int i = 1; i < sizeOf(grids.edges); ++i) {
    const double beyond = losses.probabilityAbove(grids.edges[i] + tolerance);
    result.bins.push_back(result.above - beyond);
    result.above = beyond;
  }
  for (const double level : grids.levels) {
    result.violation.push_back(losses.probabilityAbove(level + tolerance));
    result.smoothed.push_back(losses.smoothedProbabilityAbove(level + tolerance, problem.alpha));
  }
  return result;
}

}  // namespace

LossCharts lossCharts(const Problem& problem, const std::vector<Vector>& points) {
  if (points.empty()) throw InputError("There is no point to chart; give at least one.");
  LossCharts charts;
  std::vector<Empirical> losses;
  Range range;
  Vector cvars;
  Vector units;
  for (const Vector& point : points) {
    includeBulk(range, losses.emplace_back(lossesAt(problem, point), problem.masses));
    const Evaluation figures = verify(problem, point);
    for (const double marker : {figures.var, figures.level}) {
      range.include(marker);
      charts.levels.push_back(marker);
    }
    cvars.push_back(figures.cvar);
    units.push_back(figures.sizes.guarantees[0].unit);
  }
  const double farthest = range.low + kMostStretch * range.width();
  for (const double cvar : cvars) {
    if (cvar <= farthest) range.include(cvar);
  }

  charts.edges = edgesAround(range, problem, units[0]);
  for (int i = 0; i <= kCurveSteps; ++i) {
    const double share = static_cast<double>(i) / kCurveSteps;
    charts.levels.push_back((1 - share) * charts.edges.front() + share * charts.edges.back());
  }
  std::sort(charts.levels.begin(), charts.levels.end());
  charts.levels.erase(std::unique(charts.levels.begin(), charts.levels.end()), charts.levels.end());
  for (int p = 0; p < sizeOf(losses); ++p) {
    charts.distributions.push_back(distributionOn(charts, losses[p], problem, units[p]));
  }
  return charts;
}

}  // namespace tailbound
