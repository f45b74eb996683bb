#pragma once

#include <stdexcept>
#include <string>

namespace tailbound {

/// A fault in what the user gave. The message names the cause and the cure. It is thrown while a
/// problem is being checked, never from a search.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A number as it appears in messages: up to ten significant digits.
std::string formatNumber(double value);

/// Such as "1,095%".
std::string formatPercent(double fraction);

}  // namespace tailbound
