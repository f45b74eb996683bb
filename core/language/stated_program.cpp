#include "language/stated_program.h"

#include <algorithm>
#include <cmath>

#include "language/evaluation.h"
#include "language/functions.h"

namespace tailbound {
namespace {

/// A piece that misses by less than its own tolerance reads as 0, so that a line of small numbers
/// is not judged by the tolerance of a line of large ones.
class StatedPieces final : public RandomFunction {
 public:
  StatedPieces(const Model& model, Vector units)
      : RandomFunction(model.scenarios(), sizeOf(units)),
        constraints_(model.pieces),
        units_(std::move(units)) {}

  [[nodiscard]] double evaluate(int scenario, int piece, View x,
                                MutableView subgradient) const noexcept override {
    const double value =
        tailbound::evaluate(constraints_[piece].expression, scenario, x, subgradient);
    return value > 0 && value <= 2 * kFeasibilityTolerance * units_[piece] ? 0 : value;
  }

 private:
  std::vector<Constraint> constraints_;
  Vector units_;
};

}  // namespace

Vector pieceUnits(const Model& model, const Frame& frame) {
  Vector units;
  for (const Constraint& piece : model.pieces) {
    units.push_back(frame.unitOf(piece.expression));
  }
  return units;
}

double commonUnit(const Vector& units) {
  const auto [smallest, largest] = std::minmax_element(units.begin(), units.end());
  return std::max(*smallest, *largest / 1024);
}

std::string labelOf(const Constraint& constraint) {
  return "line " + std::to_string(constraint.span.line);
}

Program statedProgram(const Model& model, const Frame& frame) {
  Program program;
  program.names = model.names;
  program.region.box = model.limits;
  for (const Constraint& constraint : model.certain) {
    const Expression& expression = constraint.expression;
    // At least as forgiving as the search, which judges a row by its largest scaled coefficient.
    double unit = frame.unitOf(expression);
    for (const auto& [i, coefficient] : expression.linear) {
      if (expression.isAffine()) unit = std::max(unit, std::abs(coefficient[0]) * frame.scales[i]);
    }
    for (const double sign : {1, -1}) {
      if (sign < 0 && !constraint.isEquality) continue;
      program.convexConstraints.push_back(
          {functionOf(sign * expression, model.variables()), 2 * unit, labelOf(constraint)});
    }
  }
  const Vector units = pieceUnits(model, frame);
  program.g = std::make_shared<StatedPieces>(model, units);
  program.unit = 2 * commonUnit(units);
  program.masses = model.masses;
  program.beta = model.beta;
  program.alpha = model.alpha;
  program.goal = Goal::kLeastCost;
  program.cost = functionOf(model.cost, model.variables());
  program.costUnit = frame.unitOf(model.cost);
  program.costIsNegated = model.maximises;
  return program;
}

}  // namespace tailbound
