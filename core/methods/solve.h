#pragma once

#include <memory>
#include <optional>

#include "methods/choose_search.h"
#include "risk/verifier.h"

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

/// Objective and bound are as minimised; see Program::costIsNegated.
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

/// A solve that runs in slices, so that its thread can hear a stop.
class Solver {
 public:
  using Chooser = std::unique_ptr<Search> (*)(SearchState&);

  /// Throws InputError when the options are out of range or the method does not suit the program.
  Solver(Program program, Options options, Chooser choose = chooseSearch);
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;
  ~Solver() = default;

  /// Searches for about `seconds`. Returns true once the search has ended.
  bool advance(double seconds, const Observer& observer);

  /// Trades news with the solve's other workers, between slices.
  Outbox confer(const Inbox& inbox) { return search_ ? search_->confer(inbox) : Outbox{}; }

  /// The verified result so far: kStopped unless the search has ended.
  Result result();

  [[nodiscard]] const Program& program() const { return program_; }

 private:
  std::optional<Status> takeStep();

  Program program_;
  Options options_;
  SearchState state_;
  std::unique_ptr<Search> search_;
  std::optional<Status> ending_;
};

Result solve(Program program, Options options = {}, const Observer& observer = {});

/// Verifies a search's last record and makes a result of it. `ending` says why the search ended,
/// and stands unless the record proves the program solved or infeasible.
Result conclude(const Program& program, const Options& options, const Progress& progress,
                Status ending);

}  // namespace tailbound
