#include "methods/solve.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "analysis/conflict.h"
#include "model/input_error.h"

namespace tailbound {
namespace {

/// Sets the solution and the method's own objective.
void verifyInto(Result& result, Program program, const Options& options, const Progress& found) {
  const Method method = options.method;
  const View point = found.point;
  if (isConvexMethod(method)) program.alpha = 0;  // They approximate the exact constraint.
  Evaluation solution = verify(program, point);
  result.objective = solution.objective;
  if (lowersBeta(options) && program.goal == Goal::kLeastLevel) {
    // Its m is the CVaR at a lower β, which is safe only from the VaR up.
    result.objective = std::max(found.objective, solution.var);
    solution = verify(program, point, result.objective);
  } else if (isConvexMethod(method) && program.goal != Goal::kLeastCost) {
    result.objective = solution.cvar;
    // Problem (4) has the CVaR for its m, and problem (15) the VaR.
    if (program.goal == Goal::kLeastLevel) {
      solution = verify(program, point, method == Method::kConvex ? solution.cvar : solution.var);
    }
  }
  result.solution = std::move(solution);
}

/// The data's scale may close a gap that is large beside the objective itself.
void noteCoarseProof(Result& result, const Program& program, const Options& options) {
  const double gap = result.objective - result.bound;
  const double size = std::abs(result.objective);
  const bool isZero = size <= 1e-4 * negligibleGap(program);
  if (isZero || gap <= std::max(std::max(options.gap, 1e-3) * size, options.absGap)) return;
  result.notes.push_back(
      "The objective is tiny beside the data's typical size, so it is proved "
      "to within " +
      formatNumber(gap) +
      " and no closer. If that matters, leave out "
      "the largest columns, or tighten the limits.");
}

}  // namespace

Solver::Solver(Program program, Options options, Chooser choose)
    : program_(std::move(program)), options_(std::move(options)), state_(program_, options_) {
  validate(options_);
  if (sizeOf(options_.start) != program_.variables()) options_.start.clear();
  search_ = choose(state_);
  if (!search_) ending_ = Status::kEvaluated;
}

std::optional<Status> Solver::takeStep() {
  if (state_.gapIsClosed()) return Status::kOptimal;
  if (state_.outOfTime()) return Status::kTimeLimit;
  const Step step = search_->step();
  if (step == Step::kContinue) return std::nullopt;
  if (step == Step::kMemoryLimit) return Status::kMemoryLimit;
  return state_.outOfTime() ? Status::kTimeLimit : Status::kNumericalTrouble;
}

bool Solver::advance(double seconds, const Observer& observer) {
  state_.setObserver(observer);
  const double until = state_.seconds() + seconds;
  while (!ending_) {
    ending_ = takeStep();
    if (state_.seconds() >= until) break;
  }
  state_.report();
  state_.setObserver({});
  return ending_.has_value();
}

Result Solver::result() {
  Result result =
      conclude(program_, options_, state_.progress(), ending_.value_or(Status::kStopped));
  result.notes.insert(result.notes.begin(), state_.notes().begin(), state_.notes().end());
  result.trace = state_.trace();
  result.seconds = state_.seconds();
  return result;
}

Result solve(Program program, Options options, const Observer& observer) {
  Solver solver(std::move(program), std::move(options));
  solver.advance(kInfinity, observer);
  return solver.result();
}

Result conclude(const Program& program, const Options& options, const Progress& progress,
                Status ending) {
  Result result;
  result.nodes = progress.nodes;
  result.seconds = progress.seconds;
  if (options.method == Method::kEqualWeight) {
    verifyInto(result, program, options, {.point = equalWeights(program)});
    result.status = Status::kEvaluated;
    return result;
  }

  // Only the checks below may call a result optimal or infeasible.
  const bool isClaim = ending == Status::kOptimal || ending == Status::kInfeasible;
  result.status = isClaim ? Status::kNumericalTrouble : ending;
  result.bound = progress.bound;
  if (progress.point.empty()) {
    if (progress.bound < kInfinity) return result;
    result.status = Status::kInfeasible;
    if (const auto conflict = findConflict(program)) result.notes.push_back(conflict->message);
    return result;
  }
  verifyInto(result, program, options, progress);
  if (!result.solution->feasible()) {
    result.notes.push_back("The best point failed its check: " + result.solution->broken.front());
    result.solution.reset();
    result.objective = kInfinity;
    result.status = Status::kNumericalTrouble;
    return result;
  }
  if (lowersBeta(options) && result.status == Status::kNumericalTrouble) {
    result.status = Status::kEvaluated;  // It ends with no bound, and so with an open gap.
  }
  // A feasible point may lie a tolerance beyond what the bound speaks of.
  result.bound = std::min(result.bound, result.objective);
  if (result.objective - result.bound <= allowedGap(program, options, result.objective)) {
    result.status = Status::kOptimal;
    noteCoarseProof(result, program, options);
  }
  return result;
}

}  // namespace tailbound
