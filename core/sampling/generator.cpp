#include "sampling/generator.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "problem/input_error.h"
#include "sampling/philox.h"
#include "sampling/quantiles.h"

namespace tailbound {
namespace {

constexpr double kLargestParameter = 1e12;
constexpr double kMostCells = 2e7;

enum Stream : std::uint32_t { kLosses = 0, kBootstrap = 1 };

double uniformFor(const Draws& draws, Stream stream, int scenario, int asset) {
  return uniformAt(draws.seed, {static_cast<std::uint32_t>(draws.skip) + scenario,
                                static_cast<std::uint32_t>(asset), stream, 0});
}

/// A probability u, held as its distance from the nearer end of (0, 1) to keep both tails exact.
struct Rank {
  double tail;
  double side;  ///< −1 where u = tail, and 1 where u = 1 − tail.
};

Rank rankOfUniform(double u) { return u < 0.5 ? Rank{u, -1} : Rank{1 - u, 1}; }

Rank rankOfNormal(double z) {
  return {std::max(normalTail(std::abs(z)), 1e-60), z < 0 ? -1.0 : 1.0};
}

double normalAt(Rank rank) { return rank.side * normalTailPoint(rank.tail); }

/// Correlates independent ranks through the symmetric square root of the correlation matrix.
void correlate(std::vector<Rank>& ranks, double correlation, Vector& normals) {
  const int assets = sizeOf(ranks);
  const double own = std::sqrt(1 - correlation);
  const double shared = std::sqrt(std::max(0.0, 1 + (assets - 1) * correlation)) - own;
  std::transform(ranks.begin(), ranks.end(), normals.begin(), normalAt);
  const double mean = std::accumulate(normals.begin(), normals.end(), 0.0) / assets;
  for (int i = 0; i < assets; ++i) ranks[i] = rankOfNormal(own * normals[i] + shared * mean);
}

void requireBetween(const std::string& what, double value, double least, double most) {
  if (value >= least && value <= most) return;
  throw InputError(what + " is " + formatNumber(value) + "; it must lie between " +
                   formatNumber(least) + " and " + formatNumber(most) + ".");
}

using Quantile = std::function<double(Rank)>;

/// Checks a distribution's parameters and returns its quantile function.
struct QuantileOf {
  const std::string& asset;

  void require(const char* parameter, double value, double least = -kLargestParameter,
               double most = kLargestParameter) const {
    requireBetween("For " + asset + ", the " + parameter, value, least, most);
  }

  Quantile operator()(NormalLoss d) const {
    require("mean", d.mean);
    require("standard deviation", d.deviation, 0);
    return [d](Rank rank) { return d.mean + d.deviation * normalAt(rank); };
  }

  Quantile operator()(StudentLoss d) const {
    require("location", d.location);
    require("scale", d.scale, 0);
    require("number of degrees of freedom", d.degrees, 1, 1000);
    return [d, student = StudentTail(d.degrees)](Rank rank) {
      return d.location + d.scale * rank.side * student.point(rank.tail);
    };
  }

  Quantile operator()(CauchyLoss d) const {
    require("location", d.location);
    require("scale", d.scale, 0);
    return [d](Rank rank) { return d.location + d.scale * rank.side * portable::cotPi(rank.tail); };
  }

  Quantile operator()(UniformLoss d) const {
    require("low end", d.low);
    require("high end", d.high, d.low);
    return [d](Rank rank) {
      return (rank.side < 0 ? d.low : d.high) - rank.side * rank.tail * (d.high - d.low);
    };
  }

  Quantile operator()(DefaultLoss d) const {
    require("probability of default", d.probability, 0, 1);
    require("loss on default", d.loss);
    require("loss without default", d.otherwise);
    // Defaults take the top ranks, so that they come with the other assets' large losses.
    return [d](Rank rank) {
      const bool defaults =
          rank.side > 0 ? rank.tail < d.probability : rank.tail > 1 - d.probability;
      return defaults ? d.loss : d.otherwise;
    };
  }
};

Scenarios emptyTable(std::vector<std::string> names, const Draws& draws) {
  if (names.empty()) throw InputError("There are no assets; add one.");
  requireBetween("For " + std::to_string(names.size()) + " assets, the number of scenarios",
                 draws.count, 1, std::floor(kMostCells / sizeOf(names)));
  requireBetween("The number of scenarios to skip", draws.skip, 0, 1e9);
  Scenarios table{std::move(names), draws.count, {}, {}};
  table.values.reserve(table.names.size() * draws.count);
  return table;
}

}  // namespace

Scenarios generate(const std::vector<GeneratedAsset>& assets, double correlation, Draws draws) {
  const int columns = sizeOf(assets);
  requireBetween("The correlation", correlation, -1.0 / std::max(1, columns - 1), 1);
  std::vector<std::string> names;
  std::vector<Quantile> quantiles;
  for (const GeneratedAsset& asset : assets) {
    names.push_back(asset.name);
    quantiles.push_back(std::visit(QuantileOf{asset.name}, asset.distribution));
  }

  Scenarios table = emptyTable(std::move(names), draws);
  std::vector<Rank> ranks(columns);
  Vector normals(columns);
  for (int s = 0; s < draws.count; ++s) {
    for (int i = 0; i < columns; ++i) ranks[i] = rankOfUniform(uniformFor(draws, kLosses, s, i));
    if (correlation != 0) correlate(ranks, correlation, normals);
    for (int i = 0; i < columns; ++i) table.values.push_back(quantiles[i](ranks[i]));
  }
  return table;
}

Scenarios bootstrap(const Scenarios& table, Draws draws) {
  validate(table);
  Scenarios sample = emptyTable(table.names, draws);
  Vector cumulative = table.probabilities.empty() ? Vector(table.count, 1.0) : table.probabilities;
  std::partial_sum(cumulative.begin(), cumulative.end(), cumulative.begin());
  for (int s = 0; s < draws.count; ++s) {
    const double position = uniformFor(draws, kBootstrap, s, 0) * cumulative.back();
    const auto chosen = std::upper_bound(cumulative.begin(), cumulative.end() - 1, position);
    const View row = table.row(static_cast<int>(chosen - cumulative.begin()));
    sample.values.insert(sample.values.end(), row.begin(), row.end());
  }
  return sample;
}

}  // namespace tailbound
