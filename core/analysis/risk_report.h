#pragma once

#include "problem/problem.h"

namespace tailbound {

/// Where a portfolio's risk comes from.
struct RiskReport {
  /// Each asset's expected part of a loss that equals the level. One scenario alone is noise, so
  /// this is the mean over the 2√S scenarios nearest the level, with weights that fall linearly
  /// with the distance. What that mean lacks of the level is shared out by the assets' betas to the
  /// portfolio, so the parts sum to the level.
  Vector levelParts;
  int neighbours = 0;  ///< How many scenarios that mean is over.
  /// Each asset's mean loss over the tail, times its weight. They sum to the CVaR.
  Vector cvarParts;
  /// The VaR of a normal distribution with the portfolio's mean and variance.
  double normalVar = 0;
  std::vector<int> worst;  ///< The scenarios of the ten largest losses, worst first.
  Vector worstLosses;
};

/// Throws InputError unless the problem is a portfolio's.
RiskReport reportRisk(const Problem& problem, View weights, double level);

}  // namespace tailbound
