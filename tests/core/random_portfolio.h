#pragma once

#include <algorithm>
#include <string>

#include "dice.h"
#include "frontends/portfolio.h"

namespace tailbound {

struct Shape {
  int mostAssets;
  int mostScenarios;
  int longestTail;
};

inline void drawLosses(Scenarios& losses, Dice& dice) {
  const int assets = losses.columns();
  const int kind = dice.integer(0, 4);
  const double shift = dice.chance(0.15) ? -8 : 0;
  for (int s = 0; s < losses.count; ++s) {
    const double market = dice.bell();
    for (int i = 0; i < assets; ++i) {
      double loss = dice.bell() + market;
      if (kind == 0) loss = dice.integer(-2, 2);  // Ties.
      if (kind == 1 && i % 2 == 0) loss = dice.cauchy();
      if (kind == 2) loss = dice.chance(0.15) ? 4 : -0.25;  // Default or not.
      losses.values.push_back(loss + shift);
    }
  }
  const auto cell = [&](int s, int i) -> double& { return losses.values[s * assets + i]; };
  const bool hasTwinAssets = dice.chance(0.1);
  const bool hasConstantAsset = dice.chance(0.1);
  const bool hasTwinScenarios = dice.chance(0.2);
  for (int s = 0; s < losses.count; ++s) {
    if (hasTwinAssets) cell(s, 0) = cell(s, assets - 1);
    if (hasConstantAsset) cell(s, assets / 2) = shift + 0.75;
    for (int i = 0; i < assets && hasTwinScenarios && s % 3 == 2; ++i) cell(s, i) = cell(s - 1, i);
  }
  if (dice.chance(0.3)) {
    for (int s = 0; s < losses.count; ++s) losses.probabilities.push_back(dice.integer(2, 5));
  }
}

/// A problem with losses of order 1 and, often, one of the traps: ties, twin scenarios or assets, a
/// constant asset, one asset, an empty tail, unequal probabilities, short positions, conflicting
/// constraints.
inline Portfolio randomPortfolio(Dice& dice, const Shape& shape, bool isSmoothed, Goal goal) {
  Portfolio portfolio;
  const int assets = dice.chance(0.03) ? 1 : dice.integer(2, shape.mostAssets);
  const int scenarios =
      dice.integer(dice.chance(0.1) ? 1 : shape.mostScenarios / 2, shape.mostScenarios);
  for (int i = 0; i < assets; ++i) portfolio.losses.names.push_back("A" + std::to_string(i));
  portfolio.losses.count = scenarios;
  drawLosses(portfolio.losses, dice);

  // A whole number of scenarios in the tail is where rounding bites.
  const int count = std::min(dice.integer(0, shape.longestTail), scenarios - 1);
  const double tail = count + (count == 0 || dice.chance(0.4) ? dice.uniform(0.05, 0.95) : 0);
  portfolio.beta = 1 - tail / scenarios;
  portfolio.alpha = isSmoothed ? std::pow(10, dice.uniform(-2, 0.7)) : 0;
  portfolio.minWeights.assign(assets, dice.chance(0.25) ? -dice.uniform(0, 0.6) : 0);
  portfolio.maxWeights.assign(assets, dice.chance(0.4) ? dice.uniform(1.0 / assets, 1.4) : 1);
  for (int i = 0; i < assets; ++i) portfolio.expectedReturns.push_back(dice.uniform(0.9, 1.4));
  if (dice.chance(0.3)) portfolio.minReturn = dice.uniform(1, 1.25);
  while (dice.chance(0.25)) {
    LinearConstraint group{Vector(assets), dice.uniform(-0.5, 0.3), dice.uniform(0.3, 1), "group"};
    for (double& member : group.coefficients) member = dice.integer(0, 1);
    if (dice.chance(0.15)) group.lower = group.upper;
    portfolio.constraints.push_back(group);
  }

  // Near the level that equal weights need, so that the limit binds.
  portfolio.goal = goal;
  Vector equalLosses;
  for (int s = 0; s < scenarios; ++s) {
    equalLosses.push_back(
        dot(portfolio.losses.row(s).data(), Vector(assets, 1.0 / assets).data(), assets));
  }
  std::sort(equalLosses.rbegin(), equalLosses.rend());
  portfolio.lossLimit = equalLosses[count] + portfolio.alpha / 2 + dice.uniform(-0.3, 0.3);
  if (dice.chance(0.3)) portfolio.lossLimit = std::round(portfolio.lossLimit);
  return portfolio;
}

/// The same portfolio, with its losses and returns in another unit.
inline Portfolio scaled(Portfolio portfolio, double scale) {
  for (double& loss : portfolio.losses.values) loss *= scale;
  for (double& expected : portfolio.expectedReturns) expected *= scale;
  if (portfolio.minReturn) *portfolio.minReturn *= scale;
  portfolio.alpha *= scale;
  portfolio.lossLimit *= scale;
  return portfolio;
}

}  // namespace tailbound
