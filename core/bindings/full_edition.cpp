// What the lean module lacks. It answers with the types of web/problem/model.ts.

#include <emscripten/bind.h>

#include <cmath>

#include "analysis/failures.h"
#include "analysis/landscape.h"
#include "analysis/region_map.h"
#include "bindings/problem_reader.h"
#include "paper/big_m.h"
#include "paper/lp_file.h"
#include "presolve/bounds.h"
#include "problem/sizes.h"
#include "solve/solver.h"

namespace tailbound {
namespace {

val toValue(const Span& span) {
  val value = val::object();
  value.set("line", span.line);
  value.set("column", span.column);
  value.set("length", span.length);
  return value;
}

/// A few times g's unit where the constraints first allow a point, which is a useful range for α.
double slackScaleOf(const Problem& problem) {
  Box box = problem.region.box;
  if (!deriveBounds(box, problem, startingPoint(problem, box), kInfinity)) box = problem.region.box;
  const double unit = sizesAt(problem, startingPoint(problem, box)).guarantees[0].unit;
  return std::ldexp(4.0, std::ilogb(unit));
}

val checkModel(const std::string& source, const val& scenarios) {
  return guarded([&] {
    const ModelText text{source, readScenarios(scenarios)};
    CompiledModel compiled = compile(text);
    requireBounds(compiled, text.table);
    val errors = val::array();
    for (const Diagnostic& fault : compiled.faults) {
      val error = toValue(fault.span);
      error.set("message", fault.message);
      errors.call<void>("push", error);
    }
    val check = val::object();
    check.set("errors", errors);
    check.set("latex", compiled.latex);
    check.set("outline", val::null());
    if (!compiled.faults.empty()) return check;
    val outline = val::object();
    outline.set("variables", toArray(compiled.model.names));
    outline.set("maximises", compiled.model.maximises);
    outline.set("beta", compiled.model.beta);
    outline.set("scale", slackScaleOf(compiled.problem));
    check.set("outline", outline);
    return check;
  });
}

val listFailures(const val& given, const val& point) {
  return guarded([&] {
    const CompiledModel compiled = readCompiledModel(given);
    val lines = val::array();
    std::vector<Span> spans;
    std::vector<int> lineOf;
    for (const Constraint& piece : compiled.model.pieces) {
      if (spans.empty() || spans.back().line != piece.span.line) spans.push_back(piece.span);
      lineOf.push_back(sizeOf(spans) - 1);
    }
    auto span = spans.begin();
    for (const auto& line :
         findFailures(compiled.problem, readPoint(compiled.problem, point), lineOf)) {
      val value = toValue(*span++);
      value.set("probability", line.probability);
      value.set("scenarios", toArray(Vector(line.scenarios.begin(), line.scenarios.end())));
      value.set("shortfalls", toArray(line.shortfalls));
      lines.call<void>("push", value);
    }
    return lines;
  });
}

val regionMap(const val& given, const val& points, double reach) {
  return guarded([&] {
    const Problem problem = readProblem(given);
    if (problem.variables() != 2) throw InputError("Only two variables can be drawn.");
    if (!(reach > 0 && reach < 1e6)) throw InputError("The reach must be a positive number.");
    const RegionMap map = mapRegions(problem, readPoints(problem, points), reach);
    val value = val::object();
    value.set("lower", toArray(map.window.lower));
    value.set("upper", toArray(map.window.upper));
    value.set("side", map.side);
    value.set("exact", toFloat64Array(map.exact));
    value.set("conservative", toFloat64Array(map.conservative));
    value.set("convex", toFloat64Array(map.convex));
    value.set("certain", toFloat64Array(map.certain));
    value.set("objective", toFloat64Array(map.objective));
    return value;
  });
}

val lpFileOf(const val& given) {
  return guarded([&] {
    Problem problem = readProblem(given, Purpose::kSolving);
    requireLinear(problem);
    if (!problem.areWeights) problem.region.box = boxAroundOptimum(problem);
    return val(lpFile(problem));
  });
}

val landscapeOf(const val& given, int steps) {
  return guarded([&] {
    const Landscape landscape = surveyLandscape(readProblem(given), steps);
    val minima = val::array();
    for (const LocalMinimum& minimum : landscape.minima) {
      val entry = val::object();
      entry.set("point", toArray(minimum.point));
      entry.set("level", minimum.level);
      minima.call<void>("push", entry);
    }
    val value = val::object();
    value.set("steps", steps);
    value.set("floors", toArray(landscape.floors));
    value.set("levels", toFloat64Array(landscape.levels));
    value.set("minima", minima);
    return value;
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(full) {
  emscripten::function("checkModel", &checkModel);
  emscripten::function("modelFailures", &listFailures);
  emscripten::function("regionMap", &regionMap);
  emscripten::function("lpFile", &lpFileOf);
  emscripten::function("landscape", &landscapeOf);
}

}  // namespace tailbound
