#include "analysis/loss_charts.h"

#include <doctest/doctest.h>

#include <algorithm>
#include <numeric>

#include "analysis/asset_summary.h"
#include "analysis/empirical.h"
#include "frontends/portfolio.h"
#include "risk/tail.h"
#include "risk/verifier.h"
#include "sampling/generator.h"

using namespace tailbound;
using doctest::Approx;

namespace {

Problem programOf(Scenarios losses, double beta, double alpha) {
  Portfolio portfolio;
  portfolio.losses = std::move(losses);
  portfolio.beta = beta;
  portfolio.alpha = alpha;
  return toProblem(std::move(portfolio));
}

double meanPsi(const Problem& problem, const Vector& losses, double level, double alpha) {
  double mass = 0;
  for (int s = 0; s < sizeOf(losses); ++s) {
    mass += problem.masses[s] * psi(losses[s] - level - 1e-9, alpha);
  }
  return mass / sizeOf(losses);
}

}  // namespace

TEST_CASE("charts: bins and curves equal direct sums, and Cauchy tails are left out") {
  Scenarios table = generate({{"a", CauchyLoss{0, 2}}, {"b", UniformLoss{-5, 5}}}, 0, {4, 600});
  for (int s = 0; s < table.count; ++s) table.probabilities.push_back(1 + s % 3);
  const Problem problem = programOf(table, 0.9, 1.5);
  const std::vector<Vector> points{{1, 0}, {0.3, 0.7}};
  const LossCharts charts = lossCharts(problem, points);
  CHECK(std::is_sorted(charts.levels.begin(), charts.levels.end()));

  for (int p = 0; p < 2; ++p) {
    const LossDistribution& shown = charts.distributions[p];
    const Vector losses = lossesAt(problem, points[p]);
    CHECK(shown.worst == *std::max_element(losses.begin(), losses.end()));
    CHECK(std::accumulate(shown.bins.begin(), shown.bins.end(), shown.below + shown.above) ==
          Approx(1));
    for (int i = 0; i < sizeOf(shown.bins); ++i) {
      CHECK(shown.bins[i] == Approx(meanPsi(problem, losses, charts.edges[i], 0) -
                                    meanPsi(problem, losses, charts.edges[i + 1], 0)));
    }
    const Evaluation figures = verify(problem, points[p]);
    int markers = 0;
    for (int i = 0; i < sizeOf(charts.levels); ++i) {
      CHECK(shown.violation[i] == Approx(meanPsi(problem, losses, charts.levels[i], 0)));
      CHECK(shown.smoothed[i] == Approx(meanPsi(problem, losses, charts.levels[i], 1.5)));
      if (charts.levels[i] != figures.level) continue;
      ++markers;
      CHECK(shown.smoothed[i] == Approx(0.1));
    }
    CHECK(markers == 1);
    CHECK(figures.cvar < charts.edges.back());
  }
  const LossDistribution& cauchy = charts.distributions[0];
  CHECK(cauchy.worst - cauchy.best > 5 * (charts.edges.back() - charts.edges.front()));
  CHECK(*std::max_element(cauchy.bins.begin(), cauchy.bins.end()) < 0.35);
}

TEST_CASE("charts: a CVaR that is far out does not squeeze the histogram") {
  Scenarios table = generate({{"a", UniformLoss{-1, 1}}}, 0, {1, 200});
  table.values[0] = 1e6;
  const LossCharts charts = lossCharts(programOf(table, 0.9, 0), {{1}});
  CHECK(charts.edges.back() < 5);
  CHECK(charts.distributions[0].above == Approx(0.005));
}

TEST_CASE("charts: constant losses and rare defaults have a range, at any scale") {
  for (const double scale : {0.0, 1e-6, 1.0, 1e9}) {
    for (const double probability : {0.0, 0.04}) {
      const Scenarios table =
          generate({{"bond", DefaultLoss{probability, 50 * scale, -scale}}}, 0, {1, 300});
      const LossCharts charts = lossCharts(programOf(table, 0.9, 0), {{1}});
      const LossDistribution& shown = charts.distributions[0];
      CHECK(charts.edges.front() < shown.best);
      CHECK(charts.edges.back() > shown.worst);
      CHECK(shown.below + shown.above == 0);
      CHECK(shown.bins.size() >= 10);
    }
  }
}

TEST_CASE("charts: the summary's scales ignore outliers") {
  const AssetSummary summary = summariseAssets(
      {{"wild", "rare", "cash"}, 5, {1, 0, 2, 2, 0, 2, 3, 0, 2, 4, 0, 2, 990, 10, 2}, {}});
  CHECK(summary.meanReturns == Vector{-200, -2, -2});
  CHECK(summary.scales == Vector{2, 10, 0});
  CHECK(summary.scale == 10);
}
