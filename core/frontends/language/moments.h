#pragma once

#include "frontends/language/expression.h"

namespace tailbound {

/// The expectation. Affine and quadratic terms are averaged here, once; the rest becomes a kMean
/// atom, which visits every scenario each time it is evaluated.
Expression meanOf(const Expression& expression, const Coefficient& probabilities, Span span);

/// Of two affine expressions, as a sum of products.
Expression covarianceOf(const Expression& a, const Expression& b, const Coefficient& probabilities,
                        Span span);

/// The product of two affine expressions.
Expression productOf(Expression a, Expression b, Span span);

}  // namespace tailbound
