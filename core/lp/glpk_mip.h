#pragma once

#include <cstdint>

#include "lp/mip_model.h"

namespace tailbound {

struct MipProgress {
  /// No solution costs less, to within GLPK's tolerances. It is never above the cost of a solution
  /// that GLPK has accepted, whether or not that solution is truly integral.
  double bound = -kInfinity;
  std::int64_t newNodes = 0;
  double bytes = 0;
};

/// Hears from inside GLPK's search. Each list of values has one for every column.
class MipListener {
 public:
  virtual ~MipListener() = default;

  /// Returns whether to go on.
  virtual bool onProgress(const MipProgress& progress) = 0;
  /// GLPK takes these values to be integral and better than any before.
  virtual void onSolution(View values) = 0;
  /// A node's relaxation has these values. Returns whether it replaced them with a solution.
  virtual bool round(MutableView values) = 0;
};

enum class MipEnding { kSolved, kInterrupted, kFailed };

/// Runs GLPK's branch-and-cut, which cannot be paused: this returns when the search is over, the
/// listener ends it, or the time is up. Under kSolved the listener has heard the final bound, which
/// is infinite if there is no solution.
MipEnding solveWithGlpk(const MipModel& model, MipListener& listener, double seconds);

}  // namespace tailbound
