#pragma once

#include <optional>

#include "risk/verifier.h"
#include "search/search_state.h"

namespace tailbound {

enum class Status {
  kOptimal,           ///< The solution is verified, and a valid bound is within the gap.
  kTimeLimit,         ///< Under this and the next two, the bound is valid and the
  kMemoryLimit,       ///< solution, if there is one, is verified and the best found.
  kStopped,           ///<
  kInfeasible,        ///< Proved: no point meets the constraints.
  kNumericalTrouble,  ///< The search ended with the gap open. Bound and solution still hold.
  kEvaluated,         ///< The point was given, or chosen by a rule. There is no bound.
};

/// In the problem's own terms. Objective and bound are as minimised; see Problem::costIsNegated.
struct Result {
  Status status = Status::kStopped;
  std::optional<Evaluation> solution;
  double objective = kInfinity;  ///< The goal's value, or the CVaR for `convex` and `cvar`.
  double bound = -kInfinity;
  std::int64_t nodes = 0;
  double seconds = 0;
  std::vector<std::string> notes;
  std::vector<TraceNode> trace;
};

/// A point with its figures, and its value under the method's own objective.
struct Candidate {
  Evaluation figures;
  double objective = kInfinity;
};

/// Whether a verified objective lies further below a bound than any tolerance explains. Rounding
/// has then spoilt the bound.
bool contradicts(double bound, double objective, const Sizes& sizes);

/// Verifies a point to which the method's search gave this objective.
Candidate judge(Problem problem, const Options& options, View point, double objective);

/// Makes a result of the best point and of the search's last record. `ending` says why the search
/// ended, and stands unless the record proves the problem solved or infeasible.
Result conclude(const Problem& problem, const Options& options, std::optional<Candidate> best,
                const Progress& last, Status ending);

/// The same, from the record's own point.
Result conclude(const Problem& problem, const Options& options, const Progress& last,
                Status ending);

}  // namespace tailbound
