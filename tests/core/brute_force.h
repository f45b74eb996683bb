#pragma once

#include "frontends/portfolio.h"

namespace tailbound {

/// The optimum as minimised, or infinity: the best, over every set of scenarios that could be given
/// up, of a textbook LP solved by GLPK. It uses none of the core's code. The problem must state its
/// limits and expected returns.
double bruteForceOptimum(const Portfolio& portfolio);

}  // namespace tailbound
