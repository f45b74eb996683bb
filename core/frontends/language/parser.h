#pragma once

#include "frontends/language/syntax.h"

namespace tailbound {

inline constexpr int kLongestModel = 50'000;  ///< In bytes.

/// Adds at most one fault for each line. The syntax is whole only when it adds none.
Syntax parse(std::string_view source, Diagnostics& faults);

}  // namespace tailbound
