#include "analysis/unseen.h"

#include "risk/tail.h"
#include "sampling/portable_math.h"

namespace tailbound {
namespace {

/// The p at which `successes` or more have the given probability, which is I_p(k, n − k + 1).
double lowerLimit(double successes, double trials, double probability) {
  if (successes == 0) return 0;
  const portable::Beta beta(successes, trials - successes + 1);
  double low = 0;
  double high = 1;
  for (int step = 0; step < 50; ++step) {
    const double middle = (low + high) / 2;
    (beta.cdf(middle, 1 - middle) < probability ? low : high) = middle;
  }
  return low;
}

}  // namespace

ConfidenceInterval binomialInterval(double successes, double trials, double confidence) {
  const double eachSide = (1 - confidence) / 2;
  return {lowerLimit(successes, trials, eachSide),
          1 - lowerLimit(trials - successes, trials, eachSide)};
}

UnseenTest testOnUnseen(const Problem& unseen, View point, double level) {
  UnseenTest test{verify(unseen, point, level), {}};
  if (Tail(unseen.masses).massesAreEqual()) {
    test.interval = binomialInterval(test.figures.violations, unseen.scenarios(), 0.95);
  }
  return test;
}

}  // namespace tailbound
