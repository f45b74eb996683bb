#include "frontends/portfolio.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "problem/input_error.h"

namespace tailbound {
namespace {

constexpr double kLargestWeight = 1e4;

void requireOnePerAsset(const Vector& values, const std::string& what, const Scenarios& losses,
                        double largest) {
  if (sizeOf(values) != losses.columns()) {
    throw InputError(what + " has " + std::to_string(values.size()) + " values for " +
                     std::to_string(losses.columns()) + " assets; give one for each asset.");
  }
  for (int i = 0; i < losses.columns(); ++i) {
    if (std::abs(values[i]) <= largest) continue;
    throw InputError(what + " is " + formatNumber(values[i]) + " for " + losses.names[i] +
                     "; it must be a number between " + formatNumber(-largest) + " and " +
                     formatNumber(largest) + ".");
  }
}

/// Such as "73 assets at 15% each", or "the assets at their limits".
std::string describeLimits(const Vector& limits) {
  const auto same = [&](double limit) { return limit == limits[0]; };
  if (limits.size() == 1 || !std::all_of(limits.begin(), limits.end(), same)) {
    return "the assets at their limits";
  }
  return std::to_string(limits.size()) + " assets at " + formatPercent(limits[0]) + " each";
}

void validateLimits(const Box& box, const Scenarios& losses) {
  requireOnePerAsset(box.lower, "min-weight", losses, kLargestWeight);
  requireOnePerAsset(box.upper, "max-weight", losses, kLargestWeight);
  for (int i = 0; i < box.size(); ++i) {
    if (box.lower[i] <= box.upper[i]) continue;
    throw InputError("For " + losses.names[i] + ", min-weight (" + formatPercent(box.lower[i]) +
                     ") is above max-weight (" + formatPercent(box.upper[i]) +
                     "); lower the one or raise the other.");
  }
  const double least = std::accumulate(box.lower.begin(), box.lower.end(), 0.0);
  const double most = std::accumulate(box.upper.begin(), box.upper.end(), 0.0);
  constexpr double kRounding = 1e-13;
  if (least > 1 + kRounding) {
    throw InputError("The weights cannot sum to 100%: " + describeLimits(box.lower) + " need " +
                     formatPercent(least) + ". Lower min-weight, or choose fewer assets.");
  }
  if (most < 1 - kRounding) {
    throw InputError("The weights cannot sum to 100%: " + describeLimits(box.upper) + " reach " +
                     formatPercent(most) + ". Raise max-weight, or add assets.");
  }
}

void validateRow(const LinearConstraint& row, const Scenarios& losses) {
  requireOnePerAsset(row.coefficients, "The constraint " + row.label, losses, 1e100);
  if (!(row.lower <= row.upper && row.lower < kInfinity && row.upper > -kInfinity)) {
    throw InputError("The constraint " + row.label + " runs from " + formatNumber(row.lower) +
                     " to " + formatNumber(row.upper) + "; give it two limits in rising order.");
  }
}

void fillWithMeans(Vector& returns, const Scenarios& losses, const Vector& masses) {
  if (returns.empty()) returns.assign(losses.columns(), std::nan(""));
  if (std::none_of(returns.begin(), returns.end(), [](double r) { return std::isnan(r); })) return;
  const Vector means = meanReturns(losses, masses);
  for (int i = 0; i < std::min(sizeOf(returns), sizeOf(means)); ++i) {
    if (std::isnan(returns[i])) returns[i] = means[i];
  }
}

Polytope regionOf(const Portfolio& portfolio) {
  const int assets = portfolio.losses.columns();
  Polytope region;
  region.box.lower = portfolio.minWeights.empty() ? Vector(assets, 0.0) : portfolio.minWeights;
  region.box.upper = portfolio.maxWeights.empty() ? Vector(assets, 1.0) : portfolio.maxWeights;
  validateLimits(region.box, portfolio.losses);
  region.rows.push_back({Vector(assets, 1.0), 1, 1, "the weights sum to 100%"});
  if (portfolio.minReturn) {
    const double floor = *portfolio.minReturn;
    if (!std::isfinite(floor)) {
      throw InputError("min-return is " + formatNumber(floor) + "; it must be a finite number.");
    }
    region.rows.push_back(
        {portfolio.expectedReturns, floor, kInfinity, "expected return ≥ " + formatNumber(floor)});
  }
  for (const LinearConstraint& row : portfolio.constraints) {
    validateRow(row, portfolio.losses);
    region.rows.push_back(row);
  }
  return region;
}

}  // namespace

Problem toProblem(Portfolio portfolio) {
  Scenarios& losses = portfolio.losses;
  validate(losses);
  Problem problem;
  problem.areWeights = true;
  problem.alpha = portfolio.alpha;
  problem.goal = portfolio.goal;
  problem.level = portfolio.lossLimit;
  validateRisk(portfolio.beta, portfolio.alpha, portfolio.lossLimit);

  problem.names = losses.names;
  problem.masses = massesOf(losses);
  fillWithMeans(portfolio.expectedReturns, losses, problem.masses);
  requireOnePerAsset(portfolio.expectedReturns, "expected-returns", losses, 1e100);
  problem.region = regionOf(portfolio);

  Vector cost = portfolio.expectedReturns;
  for (double& c : cost) c = -c;
  problem.cost = std::make_shared<AffineFunction>(std::move(cost));
  problem.costIsNegated = true;
  problem.guarantees = {
      {std::make_shared<AffineRandomFunction>(losses.columns(), 1, std::move(losses.values)),
       portfolio.beta}};
  return problem;
}

}  // namespace tailbound
