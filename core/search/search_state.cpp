#include "search/search_state.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace tailbound {
namespace {

/// Below the verifier's, so that rounding cannot make it refuse an incumbent.
constexpr double kSearchTolerance = 0.9 * kFeasibilityTolerance;
constexpr double kSecondsBetweenNews = 0.01;

double objectiveUnit(const Program& program) {
  if (program.goal == Goal::kLeastProbability) return 1;
  return program.goal == Goal::kLeastCost ? program.costUnit : program.unit;
}

bool meets(const LinearConstraint& row, View x) {
  const double activity = dot(row.coefficients.data(), x.data(), sizeOf(x));
  double largest = 0;
  for (const double a : row.coefficients) largest = std::max(largest, std::abs(a));
  const double tolerance = kSearchTolerance * largest;
  return activity >= row.lower - tolerance && activity <= row.upper + tolerance;
}

}  // namespace

double negligibleGap(const Program& program) { return 1e-8 * objectiveUnit(program); }

double allowedGap(const Program& program, const Options& options, double objective) {
  return std::max({options.gap * std::abs(objective), options.absGap, negligibleGap(program)});
}

bool isInRegion(const Program& program, View x) {
  const Box& box = program.region.box;
  for (int i = 0; i < box.size(); ++i) {
    if (!(x[i] >= box.lower[i] - kSearchTolerance && x[i] <= box.upper[i] + kSearchTolerance)) {
      return false;
    }
  }
  const auto& rows = program.region.rows;
  const auto& convex = program.convexConstraints;
  return std::all_of(rows.begin(), rows.end(), [&](const auto& row) { return meets(row, x); }) &&
         std::all_of(convex.begin(), convex.end(), [&](const ConvexConstraint& constraint) {
           return constraint.function->evaluate(x, {}) <= kSearchTolerance * constraint.unit;
         });
}

SearchState::SearchState(const Program& program, const Options& options)
    : program_(program), options_(options), tail_(program.masses), losses_(program.scenarios()) {}

View SearchState::lossesAt(View x) {
  program_.g->evaluateAll(x, losses_);
  // The second term pays for the selection that most callers go on to make.
  spend(std::int64_t{program_.scenarios()} * (program_.variables() * program_.g->pieces() + 40));
  return losses_;
}

double SearchState::objectiveAt(View x) {
  if (!isInRegion(program_, x)) return kInfinity;
  lossesAt(x);
  const int scenarios = program_.scenarios();
  if (program_.goal == Goal::kLeastProbability) {
    const double level = program_.level + kFeasibilityTolerance * program_.unit;
    return tail_.violatedMass(losses_, level, program_.alpha) / scenarios;
  }
  const TailBudget budget = TailBudget::ofConfidence(program_.beta, scenarios);
  const double level = tail_.leastLevel(losses_, budget, program_.alpha);
  if (program_.goal == Goal::kLeastLevel) return level;
  const bool holds = level <= program_.level + kSearchTolerance * program_.unit;
  return holds ? program_.cost->evaluate(x, {}) : kInfinity;
}

bool SearchState::offer(View x) { return accept(x, objectiveAt(x)); }

bool SearchState::accept(View x, double objective) {
  if (!(objective < progress_.objective)) return false;
  progress_.point.assign(x.begin(), x.end());
  progress_.objective = objective;
  reportNews();
  return true;
}

void SearchState::raiseBound(double bound) {
  if (!(bound > progress_.bound)) return;
  progress_.bound = bound;
  reportNews();
}

double SearchState::target() const {
  if (!hasIncumbent()) return kInfinity;
  // A little inside the gap, since the verifier's objective may differ in its last digits.
  return objective() - 0.99 * allowedGap(program_, options_, objective());
}

double SearchState::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count();
}

void SearchState::record(TraceNode node) {
  node.incumbent = progress_.point;
  node.objective = progress_.objective;
  node.bound = progress_.bound;
  trace_.push_back(std::move(node));
}

const Progress& SearchState::progress() {
  progress_.seconds = seconds();
  return progress_;
}

void SearchState::report() {
  if (!observer_) return;
  reportedAt_ = progress().seconds;
  hasReportedPoint_ = hasIncumbent();
  observer_(progress_);
}

void SearchState::reportNews() {
  if (!observer_) return;
  if (hasIncumbent() != hasReportedPoint_ || seconds() >= reportedAt_ + kSecondsBetweenNews) {
    report();
  }
}

}  // namespace tailbound
