#pragma once

#include "frontends/language/model.h"
#include "problem/problem.h"

namespace tailbound {

/// Puts a checked model's expressions behind the interfaces that the rest of the core calls.
Problem toProblem(const Model& model);

}  // namespace tailbound
