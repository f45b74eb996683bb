#pragma once

#include <optional>

#include "problem/scenarios.h"

namespace tailbound {

/// Weights and their level, in force until the next stretch starts.
struct Stretch {
  int first = 0;  ///< Its first scenario, counted from 0.
  double level = 0;
  Vector weights;
};

/// Twice the logarithm of a likelihood ratio, and its tail under χ² with one degree of freedom.
struct RatioTest {
  double statistic = 0;
  double pValue = 1;
};

enum class BaselZone { kGreen, kYellow, kRed };

/// What 1 becomes when the portfolio is reset to its weights before each period. Ruin is final.
struct Wealth {
  Vector growth;    ///< After each period.
  Vector drawdown;  ///< The fall from the highest value so far, as a fraction of it.
  double maxDrawdown = 0;
  double costs = 0;
};

struct BacktestScore {
  Vector losses;  ///< One per tested period, before costs.
  Vector levels;
  int breaches = 0;
  RatioTest kupiec;          ///< Of the rate 1 − β.
  RatioTest christoffersen;  ///< Of a breach being as likely after a breach as after none.
  BaselZone zone = BaselZone::kGreen;
  double var = 0;
  double cvar = 0;
  double meanReturn = 0;
  double turnover = 0;  ///< The mean of ½ Σ |new − old| between stretches; 0 for one stretch.
  std::optional<Wealth> wealth;
};

/// Tests the stretches on the table, the last one up to its end. `cost` is the fraction paid on
/// each trade after the first purchase; without it the losses are no fractions, and give no wealth.
BacktestScore scoreBacktest(const Scenarios& losses, double beta,
                            const std::vector<Stretch>& stretches, std::optional<double> cost);

}  // namespace tailbound
