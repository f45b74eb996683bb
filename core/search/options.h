#pragma once

#include "lp/lp.h"
#include "problem/vector.h"

namespace tailbound {

enum class Method {
  kAuto,
  kSimplicialLinear,
  kSimplicialKelley,
  kOuterApproximation,
  kConvex,
  kCvar,
  kMip,
  kEqualWeight,
};

enum class TreeChoice { kAuto, kWeights, kScenarios, kRanges, kLines };
enum class BigM { kSingle, kTightened };

struct Options {
  Method method = Method::kAuto;
  /// The search ends when either gap is met. A gap below 1e-8 of the data's scale counts as that.
  double gap = 1e-6;
  double absGap = 0;
  double timeLimit = 60;       ///< In seconds.
  double memoryLimit = 512e6;  ///< In bytes, for the open nodes.
  /// In the units of SearchState::work. With no time limit, a solve that this ends gives the same
  /// result on every machine. It reports no progress, and ends with Status::kTimeLimit.
  double workLimit = kInfinity;
  Vector start{};  ///< A point to start from, or empty. It need not be feasible.
  TreeChoice tree = TreeChoice::kAuto;
  LpEngine lpEngine = LpEngine::kDense;  ///< For `auto`, `convex` and `cvar`.
  bool localSearch = true;  ///< Whether global methods seek feasible points beside their tree.
  bool proves = true;       ///< For `auto`. Without it, the local search runs alone up to a limit.
  bool lowerBeta = false;   ///< For `convex`: the strategy of section 2.1.
  BigM bigM = BigM::kTightened;
  /// Among the workers of one solve: 0 for the one that gives the result, and 1, 2, ... for those
  /// that refute shares of its proof.
  int teammate = 0;
  int traceLimit = 0;  ///< How many nodes to record.
};

/// The paper's global methods count little of their work, so a limit charges each node this much.
inline constexpr double kWorkOfPaperNode = 2e5;

inline bool isConvexMethod(Method method) {
  return method == Method::kConvex || method == Method::kCvar;
}

inline bool lowersBeta(const Options& options) {
  return options.method == Method::kConvex && options.lowerBeta;
}

/// Throws InputError unless every option is in range.
void validate(const Options& options);

}  // namespace tailbound
