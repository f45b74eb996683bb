#pragma once

#include "problem/problem.h"

namespace tailbound {

/// Where the optimum is a long line, as for x − y, a search may end far along it, and lose digits
/// to no purpose. This moves x towards zero, within its limits, along the directions in which no
/// function seems to change. Nothing unless that makes its terms far smaller.
std::optional<Vector> drawnIn(const Problem& problem, View x, View lengths);

}  // namespace tailbound
