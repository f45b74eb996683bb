#include "frontends/language/reader.h"

#include <algorithm>

#include "frontends/language/convexity.h"
#include "frontends/language/translator.h"

namespace tailbound {
namespace {

/// Splitting max and abs keeps a model linear, at the price of a row for each combination.
constexpr int kMostPiecesOfLine = 32;
constexpr int kMostConstraints = 2000;
/// Of g, over all scenarios, pieces and variables.
constexpr double kMostCoefficients = 6e7;

void addChain(const Chain& chain, bool isChance, Translator& translator,
              std::vector<Constraint>& constraints) {
  std::vector<std::vector<Expression>> sides;
  for (const std::vector<Node>& side : chain.sides) {
    sides.emplace_back();
    for (const Node& node : side) sides.back().push_back(translator.translate(node, isChance));
  }
  for (int i = 0; i < sizeOf(chain.relations); ++i) {
    const Symbol relation = chain.relations[i];
    for (const Expression& left : sides[i]) {
      for (const Expression& right : sides[i + 1]) {
        if (sizeOf(constraints) > kMostConstraints) return;
        constraints.push_back({relation == Symbol::kAtLeast ? right - left : left - right,
                               chain.span, relation == Symbol::kEquals});
      }
    }
  }
}

/// Makes the constraint a limit, if it is on one variable and leaves that variable some room.
bool absorb(Box& limits, const Constraint& constraint) {
  const Expression& expression = constraint.expression;
  if (!expression.isAffine() || expression.linear.size() != 1) return false;
  const int i = expression.linear[0].variable;
  const double coefficient = expression.linear[0].coefficient[0];
  const double edge = -expression.constant[0] / coefficient + 0.0;
  double lower = limits.lower[i];
  double upper = limits.upper[i];
  if (coefficient > 0 || constraint.isEquality) upper = std::min(upper, edge);
  if (coefficient < 0 || constraint.isEquality) lower = std::max(lower, edge);
  if (!(lower <= upper && std::abs(edge) < kInfinity)) return false;
  limits.lower[i] = lower;
  limits.upper[i] = upper;
  return true;
}

void checkConvexity(const Model& model, const Scenarios& table, Diagnostics& faults) {
  const auto add = [&](Diagnostic fault, const Expression& culprit) {
    if (!faults.empty() && faults.back().span.line == fault.span.line) return;
    fault.message += suspectedSlip(model, table, culprit);
    faults.push_back(std::move(fault));
  };
  const auto check = [&](const Expression& expression) {
    if (auto found = findNonconvexity(expression, model.limits)) add(found->fault, found->culprit);
  };
  check(model.cost);
  for (const auto& [expression, span, isEquality] : model.certain) {
    if (isEquality && !expression.isAffine()) {
      add({span, "An equation is convex only when it is linear. Use <= or >=."}, expression);
    }
    check(expression);
  }
  for (const auto& [expression, span, isEquality] : model.pieces) {
    if (isEquality) {
      add({span,
           "An equation cannot be given a probability. Use <= or >=, or allow a tolerance, "
           "as in abs(a - b) <= 0.1."},
          {});
    }
    check(expression);
  }
}

void split(std::vector<Constraint>& constraints) {
  std::vector<Constraint> pieces;
  for (const Constraint& constraint : constraints) {
    const int most = sizeOf(pieces) < kMostConstraints ? kMostPiecesOfLine : 1;
    for (Expression& piece : splitIntoPieces(constraint.expression, most)) {
      pieces.push_back({std::move(piece), constraint.span, constraint.isEquality});
    }
  }
  constraints = std::move(pieces);
}

}  // namespace

Model readModel(const Syntax& syntax, const Scenarios& table, Diagnostics& faults) {
  Model model;
  model.masses = massesOf(table);
  model.beta = syntax.probability.number;
  model.maximises = syntax.maximises;

  Translator translator(table, model);
  const auto endLine = [&] {
    if (const auto fault = translator.takeFault()) faults.push_back(*fault);
  };
  model.cost = (syntax.maximises ? -1 : 1) * translator.translate(syntax.objective, false);
  endLine();
  for (const bool isChance : {false, true}) {
    std::vector<Constraint>& constraints = isChance ? model.pieces : model.certain;
    for (const Chain& chain : isChance ? syntax.chance : syntax.certain) {
      addChain(chain, isChance, translator, constraints);
      endLine();
      if (sizeOf(constraints) <= kMostConstraints) continue;
      faults.push_back({chain.span, "The model has more than " + std::to_string(kMostConstraints) +
                                        " constraints. Use fewer."});
      break;
    }
  }
  if (faults.empty() && model.names.empty()) {
    faults.push_back({syntax.objective.span,
                      "The model has nothing to decide. Use a name that is not a column."});
  }
  if (!faults.empty()) return model;

  model.limits = {Vector(model.variables(), -kInfinity), Vector(model.variables(), kInfinity)};
  std::erase_if(model.certain, [&](const Constraint& one) { return absorb(model.limits, one); });
  checkConvexity(model, table, faults);
  if (!faults.empty()) return model;

  split(model.certain);
  split(model.pieces);
  if (1.0 * table.count * sizeOf(model.pieces) * model.variables() > kMostCoefficients) {
    faults.push_back({syntax.probability.span,
                      "These lines are too many for this table. Use fewer lines or scenarios."});
  }
  return model;
}

}  // namespace tailbound
