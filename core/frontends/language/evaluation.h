#pragma once

#include "frontends/language/expression.h"
#include "problem/functions.h"

namespace tailbound {

double valueOf(const Expression& expression, int scenario, View x);

/// The value of a convex expression. Writes a subgradient too, unless `subgradient` is empty.
double evaluate(const Expression& convex, int scenario, View x, MutableView subgradient);

Terms termsOf(const Expression& expression, int scenario, View x);

}  // namespace tailbound
