#include "paper/relaxed_subproblem.h"

#include <algorithm>
#include <cmath>

namespace tailbound {
namespace {

/// Kelley's method ends when no cut would move the solution by this share of ε.
constexpr double kShareOfGap = 0.05;
constexpr int kMostCuttingRounds = 100;

Lp lpOverWeights(int vertices) {
  Vector cost(vertices + 1, 0.0);
  cost.back() = 1;
  Box box{Vector(vertices + 1, 0.0), Vector(vertices + 1, 1.0)};
  box.upper.back() = 2;  // Room to spare: the objective is scaled to end at 1.
  Lp lp(cost, box, LpEngine::kGlpk);
  Vector sum(vertices + 1, 1.0);
  sum.back() = 0;
  lp.addRow(sum, 1, 1);
  return lp;
}

}  // namespace

RelaxedSubproblem::RelaxedSubproblem(const SearchState& state, DcForm& form, Relaxation strategy,
                                     int vertices, double leastObjective)
    : state_(state),
      form_(form),
      strategy_(strategy),
      leastObjective_(leastObjective),
      facets_(facetsOf(state.problem().region, form.dimension())),
      lp_(lpOverWeights(vertices)),
      row_(vertices + 1) {
  if (!form.levelIsFree()) return;
  facets_.push_back({Vector(form.dimension(), 0.0), leastObjective});
  facets_.back().slope.back() = -1;
}

RelaxedSubproblem::Answer RelaxedSubproblem::solve(std::span<const Vertex* const> simplex) {
  simplex_ = simplex;
  solution_.clear();
  lp_.truncate(1);
  for (const Tangent& facet : facets_) {
    if (addConstraint(facet) == Row::kImpossible) return {NodeOutcome::kOutside};
  }

  const Vector centre = pointAt(Vector(simplex.size(), 1.0 / sizeOf(simplex)));
  scaleObjective(centre);
  if (lowest_ >= state_.target()) return {NodeOutcome::kBounded, lowest_};
  if (form_.levelIsFree()) {
    for (int i = 0; i < sizeOf(simplex); ++i) row_[i] = simplex[i]->v.back();
    addRow(true);
  }

  for (const Vertex* vertex : simplex) {
    if (addTangents(vertex->v, vertex->tangent) == Row::kImpossible) return {NodeOutcome::kCutOff};
  }
  form_.screen(simplex);
  if (addTangents(centre, form_.tangentInside(centre)) == Row::kImpossible) {
    return {NodeOutcome::kCutOff};
  }
  return solveWithCuts();
}

RelaxedSubproblem::Answer RelaxedSubproblem::solveWithCuts() {
  double bound = lowest_;
  for (int round = 0;; ++round) {
    const LpStatus status = lp_.solve();
    if (status == LpStatus::kInfeasible) return {NodeOutcome::kOutside};
    bound = std::max(bound, lowest_ + span_ * lp_.bound());
    if (bound >= state_.target()) return {NodeOutcome::kBounded, bound};

    solution_ = lp_.point();
    Vector v = pointAt(solution_);
    const bool mayCut = strategy_ == Relaxation::kKelley && status == LpStatus::kOptimal &&
                        round < kMostCuttingRounds && !state_.outOfTime();
    const Row cut = mayCut ? addTangents(v, form_.tangentInside(v)) : Row::kNeedless;
    if (cut == Row::kImpossible) return {NodeOutcome::kCutOff};
    if (cut == Row::kNeedless) return {NodeOutcome::kSplit, bound, std::move(v)};
  }
}

Vector RelaxedSubproblem::pointAt(View lambda) const {
  Vector v(form_.dimension(), 0.0);
  for (int i = 0; i < sizeOf(simplex_); ++i) {
    addScaled(v.data(), lambda[i], simplex_[i]->v.data(), sizeOf(v));
  }
  return v;
}

void RelaxedSubproblem::scaleObjective(View centre) {
  const ReducedProblem& problem = state_.problem();
  double least = 0;
  double most = 1;
  if (problem.goal != Goal::kLeastProbability) {
    least = kInfinity;
    most = -kInfinity;
    const bool isLevel = form_.levelIsFree();
    const Tangent ofCost =
        isLevel ? Tangent{} : tangentOf(*problem.cost, centre, problem.variables());
    for (const Vertex* vertex : simplex_) {
      const View v = vertex->v;
      least = std::min(least, isLevel ? v.back() : ofCost.at(v));
      most = std::max(most, isLevel ? v.back() : problem.cost->evaluate(v, {}));
    }
  }
  lowest_ = std::max(least, leastObjective_);
  span_ = std::max({most - lowest_, 1e-10 * std::abs(lowest_), 1e-200});
  const double gap = allowedGap(problem, state_.options(), lowest_);
  leastMiss_ = std::clamp(kShareOfGap * gap / span_, 1e-9, kShareOfGap);
}

// Adds the tangents at v of every convex function in the problem.
RelaxedSubproblem::Row RelaxedSubproblem::addTangents(View v, const Tangent& ofHD) {
  const ReducedProblem& problem = state_.problem();
  const bool boundsObjective = problem.goal == Goal::kLeastProbability;
  const double budget = boundsObjective ? 0 : form_.budget();
  // h^D(Σ λ_i v_i) − Σ λ_i h^C(v_i) ≤ 1 − β, with a tangent in place of h^D.
  for (int i = 0; i < sizeOf(simplex_); ++i) {
    row_[i] = ofHD.at(simplex_[i]->v) - simplex_[i]->hC - budget;
  }
  Row worst = addRow(boundsObjective);

  for (const ConvexConstraint& constraint : problem.convexConstraints) {
    worst = std::max(worst, addConstraint(tangentOf(*constraint.function, v, problem.variables())));
  }
  if (problem.goal == Goal::kLeastCost) {
    const Tangent ofCost = tangentOf(*problem.cost, v, problem.variables());
    for (int i = 0; i < sizeOf(simplex_); ++i) row_[i] = ofCost.at(simplex_[i]->v);
    worst = std::max(worst, addRow(true));
  }
  return worst;
}

RelaxedSubproblem::Row RelaxedSubproblem::addConstraint(const Tangent& tangent) {
  for (int i = 0; i < sizeOf(simplex_); ++i) row_[i] = tangent.at(simplex_[i]->v);
  return addRow(false);
}

// Adds Σ λ_i row_i ≤ 0, or ≤ the objective. As Σ λ_i = 1 needs no right-hand side, the row can be
// scaled to its own size, and keeps its precision however small the simplex.
RelaxedSubproblem::Row RelaxedSubproblem::addRow(bool boundsObjective) {
  const MutableView values = MutableView(row_).first(simplex_.size());
  if (boundsObjective) {
    for (double& value : values) value -= lowest_;
  }
  row_.back() = boundsObjective ? -span_ : 0;
  const auto [least, most] = std::minmax_element(values.begin(), values.end());
  if (!(*most > 0)) return Row::kNeedless;
  if (*least > 0 && !boundsObjective) return Row::kImpossible;

  const double size = std::max({*most, -*least, -row_.back()});
  for (double& value : row_) value /= size;
  if (!solution_.empty() && dot(row_.data(), solution_.data(), sizeOf(row_)) <= leastMiss_) {
    return Row::kNeedless;
  }
  lp_.addRow(row_, -kInfinity, 0);
  return Row::kAdded;
}

}  // namespace tailbound
