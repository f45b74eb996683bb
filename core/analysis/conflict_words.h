#pragma once

#include "analysis/conflict.h"
#include "analysis/requirements.h"

namespace tailbound {

/// Names the members of an irreducible conflict, rows first, and works out why they conflict.
Conflict describeConflict(const Problem& problem, const RequirementTests& tests,
                          const Requirements& members);

}  // namespace tailbound
