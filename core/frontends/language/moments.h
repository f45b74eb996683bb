#pragma once

#include "frontends/language/expression.h"

namespace tailbound {

/// The expectation. Affine and quadratic terms are averaged here, once; the rest becomes a kMean
/// atom, which visits every scenario each time it is evaluated.
Expression meanOf(const Expression& expression, const Coefficient& probabilities, Span span);

/// Of an affine expression, as a sum of squares.
Expression varianceOf(const Expression& affine, const Coefficient& probabilities, Span span);

/// The product of two affine expressions.
Expression productOf(Expression a, Expression b, Span span);

}  // namespace tailbound
