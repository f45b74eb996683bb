#pragma once

#include <cstdint>

#include "problem/vector.h"

namespace tailbound {

/// Chooses targets below the incumbent to refute, so that the proved bound rises while the user
/// waits. The work of a refutation grows at least exponentially with its target, so each one is
/// placed to cost about twice the one before.
class TargetSchedule {
 public:
  /// The next target between the proved bound and `top`. It is `top` once that is within reach.
  double nextTarget(double bound, double top, std::int64_t workSoFar);

  /// Takes note of the work that refuting `target` took.
  void noteRefuted(double target, std::int64_t work);
  /// Whether a refutation that has taken this work was placed too high.
  [[nodiscard]] bool isTooHigh(std::int64_t work) const;
  /// Has the next target lie below this one.
  void retreat(double target);

  /// The work of the last one.
  [[nodiscard]] double work() const { return work_; }
  /// An estimate, usually low, of the work of refuting `target`.
  [[nodiscard]] double expectedWork(double target) const;

 private:
  struct Refutation {
    double target;
    double work;
  };

  std::vector<Refutation> refuted_;
  double target_ = 0;
  double work_ = 0;
  double growth_ = 0;  ///< Of the work's logarithm, per unit of target.
  double tooHigh_ = kInfinity;
  double patience_ = 0;
  double cheapWork_ = 0;
};

}  // namespace tailbound
