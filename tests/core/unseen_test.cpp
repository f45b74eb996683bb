#include "analysis/unseen.h"

#include <doctest/doctest.h>

#include <cmath>

#include "frontends/portfolio.h"

using namespace tailbound;
using doctest::Approx;

namespace {

double binomialBetween(int least, int most, int n, double p) {
  double sum = 0;
  for (int k = least; k <= most; ++k) {
    sum += std::exp(std::lgamma(n + 1) - std::lgamma(k + 1) - std::lgamma(n - k + 1) +
                    k * std::log(p) + (n - k) * std::log1p(-p));
  }
  return sum;
}

}  // namespace

TEST_CASE("unseen: each end of the interval leaves 2.5% of the binomial sum") {
  for (const int n : {1, 7, 250, 20000}) {
    for (const int k : {0, 1, n / 10, n / 2, n}) {
      CAPTURE(n);
      CAPTURE(k);
      const auto [low, high] = binomialInterval(k, n, 0.95);
      CHECK((k == 0 ? low == 0 : binomialBetween(k, n, n, low) == Approx(0.025).epsilon(1e-8)));
      CHECK((k == n ? high == 1 : binomialBetween(0, k, n, high) == Approx(0.025).epsilon(1e-8)));
    }
  }
}

TEST_CASE("unseen: violations are counted at the promised level") {
  Portfolio portfolio;
  portfolio.losses = {{"a"}, 4, {1, 2, 3, 4}, {}};
  const UnseenTest equal = testOnUnseen(toProblem(portfolio), Vector{1}, 4);
  CHECK(equal.figures.violations == 0);
  CHECK(equal.interval.value_or(ConfidenceInterval{}).high == Approx(1 - std::pow(0.025, 0.25)));

  portfolio.losses.probabilities = {1, 1, 1, 7};
  const UnseenTest weighted = testOnUnseen(toProblem(portfolio), Vector{1}, 2.5);
  CHECK(weighted.figures.violationProbability == Approx(0.8));
  CHECK(!weighted.interval);
}
