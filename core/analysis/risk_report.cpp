#include "analysis/risk_report.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "analysis/empirical.h"
#include "problem/input_error.h"
#include "sampling/quantiles.h"

namespace tailbound {
namespace {

constexpr int kWorstListed = 10;

double sumOf(View values) { return std::accumulate(values.begin(), values.end(), 0.0); }

double meanOf(View values, View shares) {
  return std::inner_product(values.begin(), values.end(), shares.begin(), 0.0) / sumOf(shares);
}

/// x_i Σ share_s y_si / total, for each asset.
Vector partsOf(const AffineRandomFunction& g, View weights, View shares, double total) {
  Vector parts(weights.size(), 0.0);
  for (int s = 0; s < sizeOf(shares); ++s) {
    if (shares[s] == 0) continue;
    addScaled(parts.data(), shares[s] / total, g.coefficients(s).data(), sizeOf(parts));
  }
  // Adding 0 turns −0 into 0.
  for (int i = 0; i < sizeOf(parts); ++i) parts[i] = parts[i] * weights[i] + 0.0;
  return parts;
}

/// The scenarios at the VaR share what the worse ones leave of the tail. An optimum has several,
/// which only rounding tells apart.
Vector tailShares(const Problem& problem, View losses, double rounding) {
  const double var = Tail(problem.masses).valueAtRisk(losses, problem.budget());
  double above = 0;
  double at = 0;
  for (int s = 0; s < sizeOf(losses); ++s) {
    if (losses[s] >= var - rounding) (losses[s] > var + rounding ? above : at) += problem.masses[s];
  }
  const double shareAt = std::max(0.0, problem.budget().mass() - above) / at;
  Vector shares = problem.masses;
  for (int s = 0; s < sizeOf(losses); ++s) {
    shares[s] *= losses[s] > var + rounding ? 1 : losses[s] >= var - rounding ? shareAt : 0;
  }
  return shares;
}

/// A triangular kernel, which reaches 0 at the first distance beyond those of the 2√S nearest.
Vector nearShares(View masses, View losses, double level) {
  Vector distances(losses.size());
  for (int s = 0; s < sizeOf(losses); ++s) distances[s] = std::abs(losses[s] - level);
  Vector shares = distances;
  const int count = std::min(sizeOf(losses), static_cast<int>(2 * std::sqrt(sizeOf(losses))));
  std::nth_element(distances.begin(), distances.begin() + count - 1, distances.end());
  double reach = kInfinity;
  for (const double distance : distances) {
    if (distance > distances[count - 1]) reach = std::min(reach, distance);
  }
  for (int s = 0; s < sizeOf(losses); ++s) {
    shares[s] = shares[s] < reach ? masses[s] * (1 - shares[s] / reach) : 0;
  }
  return shares;
}

void listWorst(RiskReport& report, View losses) {
  std::vector<int> order(losses.size());
  std::iota(order.begin(), order.end(), 0);
  const auto end = order.begin() + std::min(kWorstListed, sizeOf(order));
  std::partial_sort(order.begin(), end, order.end(), [&](int a, int b) {
    return losses[a] != losses[b] ? losses[a] > losses[b] : a < b;
  });
  report.worst.assign(order.begin(), end);
  for (const int s : report.worst) report.worstLosses.push_back(losses[s]);
}

}  // namespace

RiskReport reportRisk(const Problem& problem, View weights, double level) {
  const AffineRandomFunction* g = problem.g().asAffine();
  if (!problem.areWeights || g == nullptr) throw InputError("Only a portfolio has contributions.");
  validateRisk(problem.beta(), 0, level);
  const Vector losses = lossesAt(problem, weights);
  const double mean = meanOf(losses, problem.masses);
  Vector deviations = problem.masses;
  double squares = 0;
  for (int s = 0; s < sizeOf(losses); ++s) {
    deviations[s] *= losses[s] - mean;
    squares += deviations[s] * (losses[s] - mean);
  }
  const double deviation = std::sqrt(squares / problem.scenarios());
  const double rounding = 1e-12 * (deviation + std::abs(mean));

  RiskReport report;
  const double beta = problem.beta();
  const double z = beta >= 0.5 ? normalTailPoint(1 - beta) : -normalTailPoint(beta);
  report.normalVar = mean + z * deviation;
  const Vector tail = tailShares(problem, losses, rounding);
  report.cvarParts = partsOf(*g, weights, tail, sumOf(tail));

  const Vector near = nearShares(problem.masses, losses, level);
  report.neighbours = sizeOf(near) - static_cast<int>(std::count(near.begin(), near.end(), 0.0));
  report.levelParts = partsOf(*g, weights, near, sumOf(near));
  // A riskless portfolio has no betas, and its weights stand in.
  const Vector betas = deviation > 1e6 * rounding ? partsOf(*g, weights, deviations, squares)
                                                  : Vector(weights.begin(), weights.end());
  const double total = sumOf(betas);
  if (total != 0) {
    addScaled(report.levelParts.data(), (level - sumOf(report.levelParts)) / total, betas.data(),
              sizeOf(betas));
  }
  listWorst(report, losses);
  return report;
}

}  // namespace tailbound
