#include "language/model_search.h"

#include <algorithm>
#include <cmath>

#include "language/functions.h"
#include "model/input_error.h"

namespace tailbound {
namespace {

void addConstraint(Program& program, const Constraint& constraint, Expression restated,
                   double unit) {
  const int n = program.variables();
  if (!restated.isAffine()) {
    program.convexConstraints.push_back(
        {functionOf(std::move(restated), n), unit, labelOf(constraint)});
    return;
  }
  const double limit = -restated.constant[0] + 0.0;
  // A line without variables has been judged by propagation.
  if (restated.linear.empty()) return;
  program.region.rows.push_back({denseCoefficients(restated, 0, n),
                                 constraint.isEquality ? limit : -kInfinity, limit,
                                 labelOf(constraint)});
}

/// A row that no point of the box meets: every method then ends as it does on any empty region.
LinearConstraint impossibleRow(const Box& box) {
  Vector first(box.size(), 0.0);
  first[0] = 1;
  return {first, box.upper[0] + 1, kInfinity, "the model's constraints"};
}

}  // namespace

ModelSearch::ModelSearch(const CompiledModel& compiled, const Options& options)
    : ModelSearch(compiled.model,
                  isConvexMethod(options.method) ? compiled.pilotFrame : compiled.frame, options) {
  secondsSpent_ =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - compiled.started).count();
  options_.timeLimit = std::max(options_.timeLimit - secondsSpent_, options_.timeLimit / 10);
}

ModelSearch::ModelSearch(const Model& model, Frame frame, Options options)
    : frame_(std::move(frame)),
      stated_(statedProgram(model, frame_)),
      searched_(stated_),
      options_(std::move(options)),
      isApproximate_(isConvexMethod(options_.method)) {
  const Vector units = pieceUnits(model, frame_);
  if (!isApproximate_) level_ = findLevelVariable(model, frame_.box, commonUnit(units));

  searched_.names.clear();
  searched_.region = {};
  searched_.convexConstraints.clear();
  std::vector<Expression> replacements(model.variables());
  for (int i = 0; i < model.variables(); ++i) {
    if (level_ && i == level_->index) continue;
    const double origin = frame_.origins[i];
    const double scale = frame_.scales[i];
    replacements[i] = {origin, {{sizeOf(kept_), scale}}};
    kept_.push_back(i);
    searched_.names.push_back(model.names[i]);
    searched_.region.box.lower.push_back((frame_.box.lower[i] - origin) / scale);
    searched_.region.box.upper.push_back((frame_.box.upper[i] - origin) / scale);
  }
  for (const Constraint& constraint : model.certain) {
    addConstraint(searched_, constraint, substitute(constraint.expression, replacements),
                  frame_.unitOf(constraint.expression));
  }
  if (frame_.verdict != Frame::Verdict::kOpen) {
    searched_.region.rows.push_back(impossibleRow(searched_.region.box));
  }

  // At α = 0 only the sign of each piece matters, except to the convex approximation.
  const bool balances = !isApproximate_ && !level_ && model.alpha == 0;
  const double factor = level_ ? level_->factor : 1;
  const Expression cost = substitute(model.cost, replacements);
  std::vector<Expression> pieces;
  pieces.reserve(units.size());
  for (int p = 0; p < sizeOf(units); ++p) {
    pieces.push_back((balances ? 1 / units[p] : factor) *
                     substitute(model.pieces[p].expression, replacements));
    if (level_) pieces.back() += cost;
  }
  searched_.g = randomFunctionOf(std::move(pieces), sizeOf(kept_), model.scenarios());
  searched_.alpha *= factor;
  searched_.unit = balances ? 1 : std::ldexp(commonUnit(units), std::ilogb(factor));
  searched_.goal = level_ ? Goal::kLeastLevel : Goal::kLeastCost;
  searched_.cost = level_ ? nullptr : functionOf(cost, sizeOf(kept_));

  options_.start = toSearched(options_.start);
  // Regions in the search's own variables would mislead.
  options_.traceLimit = 0;
}

Vector ModelSearch::toSearched(View point) const {
  Vector scaled;
  if (sizeOf(point) != stated_.variables()) return scaled;
  for (const int i : kept_) scaled.push_back((point[i] - frame_.origins[i]) / frame_.scales[i]);
  return scaled;
}

Vector ModelSearch::toStated(View point, double objective) const {
  if (point.empty()) return {};
  const Box& limits = stated_.region.box;
  Vector x(stated_.variables());
  for (int k = 0; k < sizeOf(kept_); ++k) {
    const int i = kept_[k];
    x[i] = std::clamp(frame_.origins[i] + frame_.scales[i] * point[k], limits.lower[i],
                      limits.upper[i]);
  }
  if (level_) x[level_->index] = (objective - stated_.cost->evaluate(x, {})) / level_->price;
  return x;
}

Progress ModelSearch::toStated(Progress progress) const {
  progress.point = toStated(progress.point, progress.objective);
  progress.seconds += secondsSpent_;
  return progress;
}

Result ModelSearch::toStated(Result result) const {
  result.seconds += secondsSpent_;
  if (result.status == Status::kInfeasible) result.notes = {causeOfInfeasibility()};
  if (!result.solution) return result;
  result.solution = verify(stated_, toStated(result.solution->point, result.objective));
  if (result.solution->feasible()) {
    result.objective = result.solution->objective;
    result.bound = std::min(result.bound, result.objective);
    return result;
  }
  result.notes.push_back("The point found fails this check: " + result.solution->broken[0] +
                         ". Tighten the limits, or choose units that bring the numbers nearer 1.");
  result.status = Status::kNumericalTrouble;
  result.solution.reset();
  result.objective = kInfinity;
  return result;
}

Result ModelSearch::conclude(Progress stated, Status ending) const {
  stated.point = toSearched(stated.point);
  stated.seconds -= secondsSpent_;
  return toStated(tailbound::conclude(searched_, options_, stated, ending));
}

std::string ModelSearch::causeOfInfeasibility() const {
  if (frame_.verdict == Frame::Verdict::kEmptyRegion) {
    return "The model is infeasible: the constraints under \"subject to\" contradict each other.";
  }
  return "The model is infeasible: no point meets both the constraints under \"subject to\" and " +
         std::string(isApproximate_ ? "the convex approximation of " : "") +
         "the chance constraint with probability " + formatNumber(stated_.beta) +
         (stated_.alpha > 0 && !isApproximate_ ? ". Lower β or α" : ". Lower β") +
         ", or relax a constraint.";
}

}  // namespace tailbound
