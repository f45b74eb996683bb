#pragma once

// Seeded scenarios. A seed gives the same bits on every platform and in every release.

#include <cstdint>
#include <string>
#include <variant>

#include "problem/scenarios.h"

namespace tailbound {

struct NormalLoss {
  double mean = 0;
  double deviation = 1;
};

struct StudentLoss {
  double location = 0;
  double scale = 1;
  double degrees = 4;
};

struct CauchyLoss {
  double location = 0;
  double scale = 1;  ///< The half-width at half-maximum.
};

struct UniformLoss {
  double low = 0;
  double high = 1;
};

/// `loss` with the given probability, and `otherwise` else.
struct DefaultLoss {
  double probability = 0;
  double loss = 1;
  double otherwise = 0;
};

using Distribution = std::variant<NormalLoss, StudentLoss, CauchyLoss, UniformLoss, DefaultLoss>;

struct GeneratedAsset {
  std::string name;
  Distribution distribution;
};

/// A stretch of a seed's endless sequence of scenarios.
struct Draws {
  std::uint32_t seed = 1;
  int count = 0;
  int skip = 0;
};

/// Equally likely scenarios. `correlation` is that of the Gaussian copula, for every pair of
/// assets. Throws InputError for a parameter out of range.
Scenarios generate(const std::vector<GeneratedAsset>& assets, double correlation, Draws draws);

/// Equally likely rows, drawn from the table with replacement and by its probabilities.
Scenarios bootstrap(const Scenarios& table, Draws draws);

}  // namespace tailbound
