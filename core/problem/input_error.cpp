#include "problem/input_error.h"

#include <algorithm>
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

std::string formatPercent(double fraction) {
  std::string text = formatNumber(100 * fraction);
  const int firstDigit = fraction < 0 ? 1 : 0;
  const int digitsEnd = static_cast<int>(std::min(text.find_first_of(".e"), text.size()));
  for (int at = digitsEnd - 3; at > firstDigit; at -= 3) text.insert(at, ",");
  return text + "%";
}

}  // namespace tailbound
