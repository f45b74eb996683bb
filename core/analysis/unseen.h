#pragma once

#include <optional>

#include "risk/verifier.h"

namespace tailbound {

struct ConfidenceInterval {
  double low = 0;
  double high = 1;
};

/// Clopper and Pearson's exact interval for a binomial probability, which it covers with at least
/// the given confidence. The counts may be effective ones, which are not whole.
ConfidenceInterval binomialInterval(double successes, double trials, double confidence);

/// How a level that was promised on other scenarios holds on the problem's own.
struct UnseenTest {
  Evaluation figures;
  /// At 95%. Absent for unequal probabilities, where the violations are no binomial count.
  std::optional<ConfidenceInterval> interval;
};

UnseenTest testOnUnseen(const Problem& unseen, View point, double level);

}  // namespace tailbound
