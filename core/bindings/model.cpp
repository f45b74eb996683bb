// Answers with the types of web/solver/model.ts.

#include <emscripten/bind.h>

#include <algorithm>

#include "bindings/problem_reader.h"
#include "language/failures.h"
#include "language/region_map.h"
#include "language/stated_program.h"

namespace tailbound {
namespace {

val toValue(const Span& span) {
  val value = val::object();
  value.set("line", span.line);
  value.set("column", span.column);
  value.set("length", span.length);
  return value;
}

bool isLinear(const Model& model) {
  const auto isAffine = [](const Constraint& one) { return one.expression.isAffine(); };
  return model.cost.isAffine() &&
         std::all_of(model.certain.begin(), model.certain.end(), isAffine) &&
         std::all_of(model.pieces.begin(), model.pieces.end(), isAffine);
}

val checkModel(const std::string& source, const val& scenarios) {
  return guarded([&] {
    const CompiledModel compiled = compile({source, readScenarios(scenarios)});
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
    outline.set("isLinear", isLinear(compiled.model));
    outline.set("beta", compiled.model.beta);
    outline.set("scale", commonUnit(pieceUnits(compiled.model, compiled.pilotFrame)));
    check.set("outline", outline);
    return check;
  });
}

val listFailures(const val& problem, const val& point) {
  return guarded([&] {
    const CompiledModel compiled = readCompiledModel(problem);
    val lines = val::array();
    for (const auto& line : findFailures(compiled, readPoint(statedProgram(compiled), point))) {
      val value = toValue(line.span);
      value.set("probability", line.probability);
      value.set("scenarios", toArray(Vector(line.scenarios.begin(), line.scenarios.end())));
      value.set("shortfalls", toArray(line.shortfalls));
      lines.call<void>("push", value);
    }
    return lines;
  });
}

val regionMap(const val& problem, const val& points, double reach) {
  return guarded([&] {
    const CompiledModel compiled = readCompiledModel(problem);
    if (compiled.model.variables() != 2) throw InputError("Only two variables can be drawn.");
    if (!(reach > 0 && reach < 1e6)) throw InputError("The reach must be a positive number.");
    const RegionMap map = mapRegions(compiled, readPoints(statedProgram(compiled), points), reach);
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

}  // namespace

EMSCRIPTEN_BINDINGS(model) {
  emscripten::function("checkModel", &checkModel);
  emscripten::function("modelFailures", &listFailures);
  emscripten::function("regionMap", &regionMap);
}

}  // namespace tailbound
