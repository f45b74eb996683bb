// Questions about a problem's constraints, and its form for other solvers.

#include <emscripten/bind.h>

#include "analysis/conflict.h"
#include "bindings/problem_reader.h"
#include "methods/lp_file.h"

namespace tailbound {
namespace {

val conflictOf(const val& problem) {
  return guarded([&] {
    const auto conflict = findConflict(readProgram(problem));
    if (!conflict) return val::null();
    val value = val::object();
    value.set("members", toArray(conflict->members));
    value.set("smallest", conflict->smallest);
    value.set("message", conflict->message);
    return value;
  });
}

val lpFileOf(const val& problem) {
  return guarded([&] { return val(lpFile(readProgram(problem))); });
}

}  // namespace

EMSCRIPTEN_BINDINGS(mandate) {
  emscripten::function("findConflict", &conflictOf);
  emscripten::function("lpFile", &lpFileOf);
}

}  // namespace tailbound
