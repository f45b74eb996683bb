#include <emscripten/bind.h>

#include <memory>
#include <optional>

#include "bindings/edition.h"
#include "bindings/problem_reader.h"
#include "bindings/result_writer.h"
#include "bindings/team_messages.h"
#include "language/model_search.h"

namespace tailbound {
namespace {

// A worker runs one solve at a time, and the module owns it.
std::unique_ptr<Solver> running;
// Where it is a model's, the way back to the user's variables.
std::optional<ModelSearch> runningModel;

ModelSearch readModelSearch(const val& problem, const val& options) {
  const Options read = readOptions(options);
  validate(read);
  if (read.method == Method::kEqualWeight) {
    throw InputError("equal-weight is for portfolios; choose another method.");
  }
  return {readCompiledModel(problem), read};
}

template <typename Record>
val toUsersValue(const Record& record) {
  return !kIsLean && runningModel ? toValue(runningModel->stated(), runningModel->toStated(record))
                                  : toValue(running->program(), record);
}

Solver& runningSolver() {
  if (!running) throw InputError("No solve is running; call start before advance or finish.");
  return *running;
}

val start(const val& problem, const val& options) {
  return guarded([&] {
    running.reset();
    runningModel.reset();
    if (!kIsLean && isModel(problem)) {
      const ModelSearch& model = runningModel.emplace(readModelSearch(problem, options));
      running = std::make_unique<Solver>(model.searched(), model.options());
    } else {
      running = std::make_unique<Solver>(readProgram(problem), readOptions(options),
                                         kIsLean ? chooseLeanSearch : chooseSearch);
    }
    return val::undefined();
  });
}

val advance(double seconds, const val& onProgress) {
  return guarded([&] {
    Solver& solver = runningSolver();
    return val(solver.advance(
        seconds, [&](const Progress& progress) { onProgress(toUsersValue(progress)); }));
  });
}

val confer(const val& inbox) {
  return guarded([&] { return toValue(runningSolver().confer(readInbox(inbox))); });
}

val snapshot() {
  return guarded([&] { return toUsersValue(runningSolver().result()); });
}

val finish() {
  val result = snapshot();
  running.reset();
  runningModel.reset();
  return result;
}

val concludeRecord(const val& problem, const val& options, const val& progress,
                   const std::string& status) {
  return guarded([&] {
    if (!kIsLean && isModel(problem)) {
      const ModelSearch model = readModelSearch(problem, options);
      const Progress last = readProgress(model.stated(), progress);
      return toValue(model.stated(), model.conclude(last, readStatus(status)));
    }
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
  emscripten::function("confer", &confer);
  emscripten::function("snapshot", &snapshot);
  emscripten::function("finish", &finish);
  emscripten::function("conclude", &concludeRecord);
  emscripten::function("evaluate", &evaluate);
  emscripten::function("validate", &validateProblem);
}

}  // namespace tailbound
