#pragma once

// Plain JavaScript values in and out. No C++ object crosses Embind.

#include <emscripten/val.h>

#include <new>
#include <optional>
#include <string>

#include "problem/input_error.h"
#include "problem/vector.h"

namespace tailbound {

using emscripten::val;

inline bool isAbsent(const val& value) { return value.isUndefined() || value.isNull(); }

/// From an array or a typed array; empty when absent.
Vector readNumbers(const val& array);
std::vector<std::string> readTexts(const val& array);

/// Leaves `field` as it is when the object has no such key.
template <typename Field>
void readIfPresent(const val& object, const char* key, Field& field) {
  const val value = object[key];
  if (!isAbsent(value)) field = value.as<Field>();
}

val toArray(View numbers);
val toFloat64Array(View numbers);
val toArray(const std::vector<std::string>& texts);
/// `null` for a number that is absent or not finite.
val finiteOrNull(std::optional<double> number);

/// Runs `body`, and answers {error} for bad input and {fault} for memory running out.
template <typename Body>
val guarded(const Body& body) {
  val failure = val::object();
  try {
    return body();
  } catch (const InputError& error) {
    failure.set("error", std::string(error.what()));
  } catch (const std::bad_alloc&) {
    failure.set("fault",
                std::string("The solver ran out of memory. Use fewer scenarios or assets."));
  }
  return failure;
}

}  // namespace tailbound
