// Answers with the types of web/problem/analysis.ts. Solve tests every answer, so both editions
// have these.

#include "analysis/held_out.h"

#include <emscripten/bind.h>

#include "analysis/unseen.h"
#include "bindings/problem_reader.h"

namespace tailbound {
namespace {

val blocksOf(const val& scenarios, int count) {
  return guarded([&] {
    if (count < 1) throw InputError("There must be at least one block.");
    const Blocks blocks = cutIntoBlocks(readScenarios(scenarios), count);
    val value = val::object();
    value.set("ofScenario",
              toFloat64Array(Vector(blocks.ofScenario.begin(), blocks.ofScenario.end())));
    value.set("probabilities", toArray(blocks.probabilities));
    value.set("distinct", blocks.distinct);
    value.set("effective", blocks.effective);
    return value;
  });
}

val tailWidthOf(const val& given, const val& point) {
  return guarded([&] {
    const Problem problem = readProblem(given);
    return val(tailWidth(problem, readPoint(problem, point)));
  });
}

val rateInterval(double rate, double trials) {
  return guarded([&] {
    if (!(rate >= 0 && rate <= 1 && trials > 0)) {
      throw InputError("An interval needs a rate from 0 to 1, and some trials.");
    }
    const auto [low, high] = binomialInterval(rate * trials, trials, 0.95);
    return toArray(Vector{low, high});
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(heldOut) {
  emscripten::function("cutIntoBlocks", &blocksOf);
  emscripten::function("tailWidth", &tailWidthOf);
  emscripten::function("rateInterval", &rateInterval);
}

}  // namespace tailbound
