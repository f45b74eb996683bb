#pragma once

#include <string>

#include "problem/problem.h"

namespace tailbound {

/// Problem (8) in the CPLEX LP format, in the user's units and with M tightened per scenario.
/// The user's words appear only in comments. The problem must be linear, and its box finite.
std::string lpFile(const Problem& problem);

}  // namespace tailbound
