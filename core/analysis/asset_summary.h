#pragma once

#include "problem/scenarios.h"

namespace tailbound {

struct AssetSummary {
  Vector meanReturns;
  Vector scales;     ///< The interquartile range or, where that is 0, the whole range.
  double scale = 1;  ///< The median of the positive scales, if there is one.
};

/// Throws InputError unless the table is valid.
AssetSummary summariseAssets(const Scenarios& losses);

}  // namespace tailbound
