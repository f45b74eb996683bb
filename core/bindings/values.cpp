#include "bindings/values.h"

#include <cmath>

namespace tailbound {

Vector readNumbers(const val& array) {
  if (isAbsent(array)) return {};
  Vector numbers(array["length"].as<std::size_t>());
  val(emscripten::typed_memory_view(numbers.size(), numbers.data())).call<void>("set", array);
  return numbers;
}

std::vector<std::string> readTexts(const val& array) {
  return isAbsent(array) ? std::vector<std::string>()
                         : emscripten::vecFromJSArray<std::string>(array);
}

val toArray(View numbers) {
  return val::global("Array").call<val>(
      "from", val(emscripten::typed_memory_view(numbers.size(), numbers.data())));
}

val toFloat64Array(View numbers) {
  return val(emscripten::typed_memory_view(numbers.size(), numbers.data())).call<val>("slice");
}

val toArray(const std::vector<std::string>& texts) { return val::array(texts); }

val finiteOrNull(std::optional<double> number) {
  // Adding zero turns −0 into 0.
  return number && std::isfinite(*number) ? val(*number + 0.0) : val::null();
}

}  // namespace tailbound
