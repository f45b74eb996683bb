#include "analysis/backtest.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "problem/input_error.h"
#include "problem/problem.h"
#include "risk/tail.h"
#include "sampling/portable_math.h"
#include "sampling/quantiles.h"

namespace tailbound {
namespace {

struct Tally {
  double hits = 0;
  double misses = 0;

  [[nodiscard]] double logLikelihood(double p) const {
    return (hits > 0 ? hits * portable::log(p) : 0) +
           (misses > 0 ? misses * portable::log(1 - p) : 0);
  }
  [[nodiscard]] double bestLogLikelihood() const {
    return hits > 0 && misses > 0 ? logLikelihood(hits / (hits + misses)) : 0;
  }
};

RatioTest ratioTest(double freeLogLikelihood, double boundLogLikelihood) {
  const double statistic = std::max(0.0, 2 * (freeLogLikelihood - boundLogLikelihood));
  return {statistic, 2 * normalTail(std::sqrt(statistic))};
}

BaselZone zoneOf(const Tally& tally, double beta) {
  // The binomial probability of k hits or fewer in n is I_β(n − k, k + 1).
  const double atMost =
      tally.misses == 0 ? 1 : portable::Beta(tally.misses, tally.hits + 1).cdf(beta, 1 - beta);
  return atMost < 0.95 ? BaselZone::kGreen : atMost < 0.9999 ? BaselZone::kYellow : BaselZone::kRed;
}

void testBreaches(BacktestScore& score, double beta) {
  Tally all;
  std::array<Tally, 2> after;  // After no breach, and after one.
  bool wasBreached = false;
  for (int t = 0; t < sizeOf(score.losses); ++t) {
    const bool isBreached = score.losses[t] > score.levels[t];
    Tally& pairs = after[wasBreached ? 1 : 0];
    ++(isBreached ? all.hits : all.misses);
    if (t > 0) ++(isBreached ? pairs.hits : pairs.misses);
    wasBreached = isBreached;
  }
  const Tally pooled{after[0].hits + after[1].hits, after[0].misses + after[1].misses};
  score.breaches = static_cast<int>(all.hits);
  score.kupiec = ratioTest(all.bestLogLikelihood(), all.logLikelihood(1 - beta));
  score.christoffersen = ratioTest(after[0].bestLogLikelihood() + after[1].bestLogLikelihood(),
                                   pooled.bestLogLikelihood());
  score.zone = zoneOf(all, beta);
}

double traded(View from, View to) {
  double sum = 0;
  for (int i = 0; i < sizeOf(from); ++i) sum += std::abs(to[i] - from[i]);
  return sum;
}

class Account {
 public:
  explicit Account(double cost) : cost_(cost) {}

  void hold(View weights, View assetLosses, double loss) {
    // Before the first period nothing has drifted, so the first purchase is free.
    const double paid = value_ * std::min(1.0, cost_ * traded(drifted_, weights));
    value_ = std::max(0.0, (value_ - paid) * (1 - loss));
    peak_ = std::max(peak_, value_);
    drifted_.assign(weights.begin(), weights.end());
    for (int i = 0; value_ > 0 && i < sizeOf(weights); ++i) {
      drifted_[i] *= (1 - assetLosses[i]) / (1 - loss);
    }
    wealth_.costs += paid;
    wealth_.growth.push_back(value_);
    wealth_.drawdown.push_back(1 - value_ / peak_);
    wealth_.maxDrawdown = std::max(wealth_.maxDrawdown, wealth_.drawdown.back());
  }

  [[nodiscard]] const Wealth& wealth() const { return wealth_; }

 private:
  double cost_;
  double value_ = 1;
  double peak_ = 1;
  Vector drifted_;
  Wealth wealth_;
};

void validate(const std::vector<Stretch>& stretches, const Scenarios& losses) {
  int earlier = -1;
  for (const Stretch& stretch : stretches) {
    if (stretch.first <= earlier || stretch.first >= losses.count ||
        sizeOf(stretch.weights) != losses.columns()) {
      throw InputError("Each fit needs one weight per asset, and a later start within the table.");
    }
    earlier = stretch.first;
  }
  if (stretches.empty()) throw InputError("A backtest needs at least one fit.");
}

}  // namespace

BacktestScore scoreBacktest(const Scenarios& losses, double beta,
                            const std::vector<Stretch>& stretches, std::optional<double> cost) {
  validate(losses);
  validate(stretches, losses);
  validateRisk(beta, 0);
  BacktestScore score;
  Account account(cost.value_or(0));
  const int fits = sizeOf(stretches);
  for (int f = 0; f < fits; ++f) {
    const auto& [first, level, weights] = stretches[f];
    const int end = f + 1 < fits ? stretches[f + 1].first : losses.count;
    for (int s = first; s < end; ++s) {
      const View row = losses.row(s);
      score.losses.push_back(std::inner_product(row.begin(), row.end(), weights.begin(), 0.0));
      score.levels.push_back(level);
      if (cost) account.hold(weights, row, score.losses.back());
    }
    if (f > 0) score.turnover += traded(stretches[f - 1].weights, weights) / 2 / (fits - 1);
  }
  if (cost) score.wealth = account.wealth();
  testBreaches(score, beta);

  const int periods = sizeOf(score.losses);
  const Vector masses(periods, 1.0);
  const TailBudget budget = TailBudget::ofConfidence(beta, periods);
  Tail tail(masses);
  score.var = tail.valueAtRisk(score.losses, budget);
  score.cvar = tail.conditionalValueAtRisk(score.losses, budget);
  score.meanReturn = 0 - std::accumulate(score.losses.begin(), score.losses.end(), 0.0) / periods;
  return score;
}

}  // namespace tailbound
