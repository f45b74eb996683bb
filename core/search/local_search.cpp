#include "search/local_search.h"

#include <algorithm>
#include <cmath>

#include "search/local/minimax_descent.h"
#include "search/local/ramp_descent.h"
#include "search/question.h"

namespace tailbound {
namespace {

/// The CVaR optimum is only a place to start, so a rough one will do.
constexpr double kCvarTolerance = 0.02;
/// A tail is long when it holds this many scenarios for each variable.
constexpr double kLongTail = 4;
/// Enough to settle in a valley, and few enough to try several in a second.
constexpr int kKicksPerCycle = 2000;
/// The hottest temperature, in units of the level per scenario of the tail.
constexpr double kHeat = 0.3;
/// The same in units of the cost. Valleys of a cost lie further apart: this did best on MIPLIB's
/// probportfolio, against half and twice as much.
constexpr double kCostHeat = 3;

}  // namespace

LocalSearch::LocalSearch(SearchState& state)
    : state_(state), random_(1 + state.options().teammate) {
  const ReducedProblem& problem = state.problem();
  if (problem.alpha > 0) {
    descent_ = std::make_unique<RampDescent>(state);
  } else {
    descent_ = std::make_unique<MinimaxDescent>(state);
  }
  cvarStart_.emplace(state, problem.budget());
  cvarStart_->search.start(cvarStart_->level, state.incumbent());
}

TailBudget LocalSearch::budget() const {
  const double target = state_.hasIncumbent() ? state_.target() : 1 - state_.problem().beta();
  return questionFor(state_.problem(), std::max(target, 0.0)).budget;
}

void LocalSearch::step() {
  if (cvarStart_) {
    stepTowardsCvar();
  } else if (window_) {
    stepWindow();
  } else if (current_.value < kInfinity) {
    kick();
  } else {
    state_.spend(100'000);  // With nothing to disturb, it only passes its turn.
  }
}

void LocalSearch::stepTowardsCvar() {
  CuttingPlane& search = cvarStart_->search;
  const bool goesOn = search.step() && !search.isWithin(kCvarTolerance);
  const Vector point = search.point();
  // Offer at steps 1, 2, 4, ..., so that a large problem shows progress at little cost.
  ++cvarSteps_;
  if (!point.empty() && (!goesOn || (cvarSteps_ & (cvarSteps_ - 1)) == 0)) state_.offer(point);
  if (goesOn) return;
  if (point.empty() && search.bound() == kInfinity) state_.raiseBound(kInfinity);
  cvarStart_.reset();
  if (point.empty()) return;
  if (budget().mass() > kLongTail * state_.problem().variables()) {
    window_.emplace(state_, point, budget());
  } else {
    descendFromStart(point);
  }
}

void LocalSearch::stepWindow() {
  if (window_->step()) return;
  const Vector point = window_->point();
  window_.reset();
  descendFromStart(point);
}

// A better incumbent came from the caller, and is likely to be near the optimum.
void LocalSearch::descendFromStart(View start) {
  const Vector incumbent = state_.incumbent();
  if (!polish(start) && !incumbent.empty()) polish(incumbent);
}

bool LocalSearch::polish(View x) {
  const bool budgetFollowsIncumbent = state_.problem().goal == Goal::kLeastProbability;
  Vector from(x.begin(), x.end());
  bool hasImproved = false;
  for (int round = 0; round < 50; ++round) {
    current_ = descent_->descendFrom(from, budget());
    if (current_.value == kInfinity) break;
    descent_->keep();
    if (!state_.offer(descent_->point())) break;
    hasImproved = true;
    if (!budgetFollowsIncumbent || state_.outOfTime()) break;
    from = state_.incumbent();
  }
  return hasImproved;
}

// Simulated annealing over local optima, in cycles that each cool from hot to cold.
void LocalSearch::kick() {
  const ReducedProblem& problem = state_.problem();
  const double unit = current_.isCost ? problem.costUnit : problem.unit;
  const double tail = std::max(1.0, budget().mass());

  const double hottest = current_.isCost ? kCostHeat : kHeat;
  const double heat = hottest * (1 - 0.8 * (kicks_++ % kKicksPerCycle) / kKicksPerCycle);
  const double leeway = -std::log(1 - random_.uniform()) * heat * unit / tail;
  const Score wanted{current_.isCost, current_.value + leeway};

  const Score score = descent_->kick(random_, wanted);
  if (!score.beats(wanted)) return;
  const bool hasMoved = std::abs(score.value - current_.value) > 1e-9 * unit;
  current_ = score;
  if (!hasMoved) return;
  descent_->keep();
  const bool budgetFollowsIncumbent = problem.goal == Goal::kLeastProbability;
  const bool mayImprove = budgetFollowsIncumbent ? score.value <= problem.level + 1e-9 * unit
                                                 : score.value < state_.objective();
  if (mayImprove && state_.offer(descent_->point()) && budgetFollowsIncumbent) {
    polish(state_.incumbent());
  }
}

}  // namespace tailbound
