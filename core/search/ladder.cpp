#include "search/ladder.h"

#include <algorithm>
#include <cmath>

namespace tailbound {
namespace {

constexpr double kFactor = 3;
/// A rung below this costs less than a millisecond, and says little about growth.
constexpr double kCheapWork = 1e6;

}  // namespace

double Ladder::nextTarget(double bound, double top) const {
  if (!std::isfinite(top - bound)) return top;
  const double half = (std::min(top, tooHigh_) - bound) / 2;
  if (growth_ == 0) return bound + half;
  const double step = std::log(std::max(kFactor, kCheapWork / work_)) / growth_;
  // The last fifth is the steepest, so no slope from below it justifies a leap to the top.
  const bool isNear = top - bound <= (top - first_) / 5 || work_ < kCheapWork / 30;
  if (isNear && tooHigh_ >= top && bound + step >= top) return top;
  return bound + std::min(step, half);
}

void Ladder::climb(double target, std::int64_t work) {
  const double spent = static_cast<double>(std::max<std::int64_t>(work, 1));
  if (work_ == 0) first_ = target;
  if (work_ > 0 && target > target_) {
    growth_ = std::max({std::log(spent / work_) / (target - target_), growth_ / 2, 1e-300});
  }
  target_ = target;
  work_ = spent;
  patience_ = 0;
  tooHigh_ = kInfinity;
}

bool Ladder::isTooHigh(std::int64_t work) const {
  return static_cast<double>(work) > std::max(patience_, 12 * std::max(work_, kCheapWork));
}

void Ladder::retreat(double target) {
  tooHigh_ = target;
  patience_ = 2 * std::max(patience_, 12 * std::max(work_, kCheapWork));
}

double Ladder::expectedWork(double target) const {
  return work_ * std::exp(std::min(growth_ * (target - target_), 100.0));
}

}  // namespace tailbound
