#pragma once

#include <string>

#include "model/program.h"

namespace tailbound {

/// Problem (8) in the CPLEX LP format, in the user's units and with M tightened per scenario.
/// The user's words appear only in comments. Throws InputError unless the program is linear.
std::string lpFile(const Program& program);

}  // namespace tailbound
