#pragma once

// Expressions behind the interfaces that the methods call.

#include "language/expression.h"
#include "model/convex_function.h"
#include "model/random_function.h"

namespace tailbound {

/// Of an expression that is not random.
std::shared_ptr<const ConvexFunction> functionOf(Expression convex, int variables);

/// An AffineRandomFunction where every piece is affine.
std::shared_ptr<const RandomFunction> randomFunctionOf(std::vector<Expression> pieces,
                                                       int variables, int scenarios);

}  // namespace tailbound
