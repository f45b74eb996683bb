#include "search/target_schedule.h"

#include <algorithm>
#include <cmath>

namespace tailbound {
namespace {

/// Each refutation is to cost this many times the last. Less makes the steps smaller, and repeats
/// more work.
constexpr double kFactor = 2;
/// Nobody sees the steps of the first few hundredths of a second.
constexpr double kNoticeableWork = 1e8;
constexpr double kEarlyFactor = 3;
/// A refutation below this costs less than a millisecond, and says little about growth. Nor is one
/// worth making that costs a thirtieth of what the user has waited for.
constexpr double kCheapWork = 1e6;

}  // namespace

double TargetSchedule::nextTarget(double bound, double top, std::int64_t workSoFar) {
  cheapWork_ = std::max(kCheapWork, static_cast<double>(workSoFar) / 30);
  if (!std::isfinite(top - bound)) return top;
  const double half = (std::min(top, tooHigh_) - bound) / 2;
  if (growth_ == 0) return bound + half;
  const double step =
      std::log(std::max(work_ < kNoticeableWork ? kEarlyFactor : kFactor, cheapWork_ / work_)) /
      growth_;
  // The last fifth is the steepest, so no slope from below it justifies a leap to the top.
  const bool isNear = top - bound <= (top - refuted_.front().target) / 5 || work_ < kCheapWork / 30;
  if (isNear && tooHigh_ >= top && bound + step >= top) return top;
  return bound + std::min(step, half);
}

void TargetSchedule::noteRefuted(double target, std::int64_t work) {
  target_ = target;
  work_ = static_cast<double>(std::max<std::int64_t>(work, 1));
  if (!refuted_.empty() && target > refuted_.back().target) {
    const auto growthSince = [&](const Refutation& earlier) {
      return std::log(work_ / earlier.work) / (target - earlier.target);
    };
    // A leap since the last one may be chance, so one that cost much less has to confirm it.
    const auto cheap = std::find_if(refuted_.rbegin(), refuted_.rend() - 1,
                                    [&](const Refutation& one) { return 3 * one.work <= work_; });
    const double measured = std::min(growthSince(refuted_.back()), growthSince(*cheap));
    growth_ = std::max({measured, growth_ / 2, 1e-300});
  }
  refuted_.push_back({target, work_});
  patience_ = 0;
  tooHigh_ = kInfinity;
}

bool TargetSchedule::isTooHigh(std::int64_t work) const {
  return static_cast<double>(work) > std::max(patience_, 12 * std::max(work_, cheapWork_));
}

void TargetSchedule::retreat(double target) {
  tooHigh_ = target;
  patience_ = 2 * std::max(patience_, 12 * std::max(work_, cheapWork_));
}

double TargetSchedule::expectedWork(double target) const {
  return work_ * std::exp(std::min(growth_ * (target - target_), 100.0));
}

}  // namespace tailbound
