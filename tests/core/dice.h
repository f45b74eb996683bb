#pragma once

#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <random>

namespace tailbound {

/// Seeded draws for property tests. The standard distributions differ between platforms.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}

  double uniform(double low = 0, double high = 1) {
    return low + (high - low) * std::ldexp(static_cast<double>(engine_() >> 11U), -53);
  }
  int integer(int low, int high) { return low + static_cast<int>(engine_() % (high - low + 1)); }
  bool chance(double probability) { return uniform() < probability; }
  double bell() { return uniform(-1, 1) + uniform(-1, 1) + uniform(-1, 1); }
  double cauchy() { return std::tan(uniform(-1.57, 1.57)); }

 private:
  std::mt19937_64 engine_;
};

/// How many seeds a property test runs. TEST_SEEDS asks for a long run.
inline int seedsOr(int usual) {
  const char* given = std::getenv("TEST_SEEDS");
  return given != nullptr ? static_cast<int>(std::strtol(given, nullptr, 10)) : usual;
}

}  // namespace tailbound
