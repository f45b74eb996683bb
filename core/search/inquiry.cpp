#include "search/inquiry.h"

#include <algorithm>

namespace tailbound {

Inquiry::Inquiry(SearchState& state, LocalSearch& localSearch)
    : state_(state), localSearch_(localSearch), question_(questionFor(state.problem(), 0)) {}

bool Inquiry::objectiveIsCount() const {
  const ReducedProblem& problem = state_.problem();
  return problem.goal == Goal::kLeastProbability && problem.alpha == 0 &&
         state_.tail().massesAreEqual();
}

void Inquiry::ask(double target) {
  const ReducedProblem& problem = state_.problem();
  target_ = std::min(target, state_.target());
  question_ = questionFor(problem, target_);
  if (problem.alpha == 0 && state_.tail().massesAreEqual()) {
    // A fraction of a scenario is of no use to a point, but a relaxation could spend it.
    const int scenarios = problem.scenarios();
    const int count = std::min(question_.budget.count(), scenarios - 1);
    question_.budget = TailBudget(static_cast<double>(count) / scenarios, scenarios);
  }
  ++version_;
}

bool Inquiry::followIncumbent() {
  if (!(state_.target() < target_)) return false;
  ask(target_);
  return true;
}

bool Inquiry::submit(View x) {
  const Vector point(x.begin(), x.end());
  state_.offer(point);
  localSearch_.polish(point);
  return followIncumbent();
}

bool Inquiry::suggest(View x) {
  const std::int64_t before = state_.work();
  if (wastedWork_ > before / 16) return false;
  if (submit(x)) return true;
  wastedWork_ += state_.work() - before;
  return false;
}

double Inquiry::boundIfRefuted() const {
  if (!objectiveIsCount()) return target_;
  return (question_.budget.count() + 1.0) / state_.problem().scenarios();
}

}  // namespace tailbound
