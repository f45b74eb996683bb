#include "model/input_error.h"

#include <array>
#include <cmath>
#include <cstdio>

namespace tailbound {

std::string formatNumber(double value) {
  if (std::isnan(value)) return "not a number";
  std::array<char, 32> text{};
  const int length = std::snprintf(text.data(), text.size(), "%.10g", value);
  return {text.data(), static_cast<std::size_t>(length)};
}

}  // namespace tailbound
