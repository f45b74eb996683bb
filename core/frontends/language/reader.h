#pragma once

#include "frontends/language/model.h"
#include "frontends/language/syntax.h"
#include "problem/scenarios.h"

namespace tailbound {

/// Gives a parsed model its meaning over a valid table, and checks that it is convex. The model is
/// whole only when no fault is added.
Model readModel(const Syntax& syntax, const Scenarios& table, Diagnostics& faults);

}  // namespace tailbound
