#pragma once

#include <optional>

#include "model/program.h"

namespace tailbound {

/// The largest expected return within a portfolio's limits and constraints, whatever its risk.
/// Nothing when they conflict.
std::optional<double> bestReturn(const Program& portfolio);

}  // namespace tailbound
