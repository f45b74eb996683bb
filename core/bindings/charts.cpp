// Answers with the types of web/problem/analysis.ts.

#include <emscripten/bind.h>

#include "analysis/asset_summary.h"
#include "analysis/empirical.h"
#include "analysis/loss_charts.h"
#include "bindings/problem_reader.h"

namespace tailbound {
namespace {

val toValue(const LossDistribution& distribution) {
  val value = val::object();
  value.set("bins", toArray(distribution.bins));
  value.set("below", distribution.below);
  value.set("above", distribution.above);
  value.set("best", distribution.best);
  value.set("worst", distribution.worst);
  value.set("violation", toArray(distribution.violation));
  value.set("smoothed", toArray(distribution.smoothed));
  return value;
}

val chartLosses(const val& given, const val& points) {
  return guarded([&] {
    const Problem problem = readProblem(given);
    const LossCharts charts = lossCharts(problem, readPoints(problem, points));
    val distributions = val::array();
    for (const LossDistribution& one : charts.distributions) {
      distributions.call<void>("push", toValue(one));
    }
    val value = val::object();
    value.set("edges", toArray(charts.edges));
    value.set("levels", toArray(charts.levels));
    value.set("distributions", distributions);
    return value;
  });
}

val listLosses(const val& given, const val& point) {
  return guarded([&] {
    const Problem problem = readProblem(given);
    return toFloat64Array(lossesAt(problem, readPoint(problem, point)));
  });
}

val summarise(const val& losses) {
  return guarded([&] {
    const AssetSummary summary = summariseAssets(readScenarios(losses));
    val value = val::object();
    value.set("meanReturns", toArray(summary.meanReturns));
    value.set("scales", toArray(summary.scales));
    value.set("scale", summary.scale);
    return value;
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(charts) {
  emscripten::function("lossCharts", &chartLosses);
  emscripten::function("losses", &listLosses);
  emscripten::function("summariseAssets", &summarise);
}

}  // namespace tailbound
