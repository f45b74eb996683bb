#include <emscripten/bind.h>

#include <memory>

#include "bindings/problem_reader.h"
#include "bindings/result_writer.h"

namespace tailbound {
namespace {

// A worker runs one solve at a time, and the module owns it.
std::unique_ptr<Solver> running;

Solver& runningSolver() {
  if (!running) throw InputError("No solve is running; call start before advance or finish.");
  return *running;
}

val start(const val& problem, const val& options) {
  return guarded([&] {
    running.reset();
    running = std::make_unique<Solver>(readProgram(problem), readOptions(options));
    return val::undefined();
  });
}

val advance(double seconds, const val& onProgress) {
  return guarded([&] {
    Solver& solver = runningSolver();
    return val(solver.advance(seconds, [&](const Progress& progress) {
      onProgress(toValue(solver.program(), progress));
    }));
  });
}

val finish() {
  return guarded([&] {
    Solver& solver = runningSolver();
    val result = toValue(solver.program(), solver.result());
    running.reset();
    return result;
  });
}

val concludeRecord(const val& problem, const val& options, const val& progress,
                   const std::string& status) {
  return guarded([&] {
    const Program program = readProgram(problem);
    return toValue(program, conclude(program, readOptions(options), readProgress(program, progress),
                                     readStatus(status)));
  });
}

val evaluate(const val& problem, const val& point) {
  return guarded([&] {
    const Program program = readProgram(problem);
    return toValue(program, verify(program, readPoint(program, point)));
  });
}

val validateProblem(const val& problem) {
  return guarded([&] {
    readProgram(problem);
    return val::undefined();
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(solve) {
  emscripten::function("start", &start);
  emscripten::function("advance", &advance);
  emscripten::function("finish", &finish);
  emscripten::function("conclude", &concludeRecord);
  emscripten::function("evaluate", &evaluate);
  emscripten::function("validate", &validateProblem);
}

}  // namespace tailbound
