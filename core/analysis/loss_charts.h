#pragma once

// web/problem/analysis.ts describes each field.

#include "problem/problem.h"

namespace tailbound {

struct LossDistribution {
  Vector bins;
  double below = 0;
  double above = 0;
  double best = 0;
  double worst = 0;
  Vector violation;
  Vector smoothed;
};

struct LossCharts {
  Vector edges;
  Vector levels;
  std::vector<LossDistribution> distributions;
};

/// The histograms and violation curves of one or more points, on one range.
LossCharts lossCharts(const Problem& problem, const std::vector<Vector>& points);

}  // namespace tailbound
