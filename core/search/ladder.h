#pragma once

#include <cstdint>

namespace tailbound {

/// Chooses the targets to refute, so that the proved bound rises while the user waits. The work of
/// a refutation grows about exponentially with its target. Each rung is placed to cost several
/// times the one before, so that all but the last add up to a fraction of it.
class Ladder {
 public:
  /// The next target above `bound`. It is `top` once that is within reach.
  [[nodiscard]] double nextTarget(double bound, double top) const;

  /// Takes note of the work that refuting `target` took.
  void climb(double target, double bound, std::int64_t work);

  /// A guess at the work of refuting `target`; 0 before there are grounds for one.
  [[nodiscard]] double expectedWork(double target) const;

 private:
  double target_ = 0;
  double step_ = 0;
  double work_ = 0;
  double growth_ = 0;  ///< Of the work's logarithm, per unit of target.
};

}  // namespace tailbound
