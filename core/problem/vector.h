#pragma once

#include <limits>
#include <span>
#include <vector>

namespace tailbound {

using Vector = std::vector<double>;
using View = std::span<const double>;
using MutableView = std::span<double>;

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

/// A container's size as the signed type that indexes everything here.
template <typename Container>
int sizeOf(const Container& container) {
  return static_cast<int>(container.size());
}

}  // namespace tailbound
