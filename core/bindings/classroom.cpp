// Answers with the types of web/solver/classroom.ts.

#include <emscripten/bind.h>

#include <cmath>

#include "analysis/best_return.h"
#include "analysis/landscape.h"
#include "analysis/unseen.h"
#include "bindings/problem_reader.h"
#include "risk/ramp.h"

namespace tailbound {
namespace {

val bestReturnOf(const val& problem) {
  return guarded(
      [&] { return finiteOrNull(bestReturn(toProgram(readPortfolioProblem(problem)))); });
}

val testUnseen(const val& problem, const val& point, double level) {
  return guarded([&] {
    const Program program = readProgram(problem);
    if (!std::isfinite(level)) throw InputError("The level must be a finite number.");
    const auto [figures, interval] = testOnUnseen(program, readPoint(program, point), level);
    val value = val::object();
    value.set("scenarios", program.scenarios());
    value.set("violations", figures.violations);
    value.set("rate", figures.violationProbability);
    value.set("interval", interval ? toArray(Vector{interval->low, interval->high}) : val::null());
    value.set("var", figures.var);
    value.set("cvar", figures.cvar);
    return value;
  });
}

val landscapeOf(const val& problem, int steps) {
  return guarded([&] {
    const Landscape landscape = surveyLandscape(toProgram(readPortfolioProblem(problem)), steps);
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

val rampAt(double z, double alpha) {
  return guarded([&] {
    if (!(alpha > 0)) throw InputError("alpha is " + formatNumber(alpha) + "; make it positive.");
    val value = val::object();
    value.set("z", z);
    value.set("phi1", phi1(z, alpha));
    value.set("phi2", phi2(z, alpha));
    value.set("psi", psi(z, alpha));
    return value;
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(classroom) {
  emscripten::function("bestReturn", &bestReturnOf);
  emscripten::function("testUnseen", &testUnseen);
  emscripten::function("landscape", &landscapeOf);
  emscripten::function("ramp", &rampAt);
}

}  // namespace tailbound
