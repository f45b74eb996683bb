#include "search/ladder.h"

#include <algorithm>
#include <cmath>

#include "search/knob.h"

namespace tailbound {

double Ladder::nextTarget(double bound, double top) const {
  if (!std::isfinite(top - bound)) return top;
  if (work_ == 0) return bound + (top - bound) / 4;
  // Cheap rungs say little about growth, and a bold step from one costs little.
  const double factor = std::max(KNOB(factor, 5.0), KNOB(cheap, 3e6) / work_);
  const double step = std::min({std::log(factor) / growth_, 2 * step_});
  if (top - bound <= KNOB(jump, 1.7) * step) return top;
  return bound + step;
}

void Ladder::climb(double target, double bound, std::int64_t work) {
  const double spent = static_cast<double>(std::max<std::int64_t>(work, 1));
  step_ = target - bound;
  const double growth = work_ == 0 ? 0 : std::log(spent / work_) / (target - target_);
  growth_ = std::max({growth, growth_ / 2, 1e-300});
  target_ = target;
  work_ = spent;
}

double Ladder::expectedWork(double target) const {
  return work_ == 0 ? 0 : work_ * std::exp(std::min(growth_ * (target - target_), 100.0));
}

}  // namespace tailbound
