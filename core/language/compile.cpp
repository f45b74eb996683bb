#include "language/compile.h"

#include <cmath>

#include "language/intervals.h"
#include "language/latex.h"
#include "language/parser.h"
#include "language/reader.h"
#include "language/scout.h"
#include "language/spelling.h"
#include "language/translator.h"
#include "model/program.h"

namespace tailbound {
namespace {

void requireBounds(const Model& model, const Box& box, const Scenarios& table,
                   Diagnostics& faults) {
  Diagnostics slips;
  for (int i = 0; i < model.variables(); ++i) {
    const bool hasLower = box.lower[i] > -kInfinity;
    const bool hasUpper = box.upper[i] < kInfinity;
    if (hasLower && hasUpper) continue;
    const std::string& name = model.names[i];
    std::string slip = suspectedSlip(model, table, variableAt(i));
    // x1 and x2 are alike, but nobody sets a limit on a slip.
    const bool hasNoLimit = std::isinf(model.limits.lower[i]) && std::isinf(model.limits.upper[i]);
    if (const auto other = likelyMeant(name, model.names); other && slip.empty() && hasNoLimit) {
      slip = " Or did you mean " + *other + "?";
    }
    std::string message = "No ";
    message += hasLower ? "upper " : hasUpper ? "lower " : "";
    message += "bound on " + name + " follows from the model. Add one under \"subject to\", as in ";
    message += hasLower   ? name + " <= 1000."
               : hasUpper ? name + " >= 0."
                          : "0 <= " + name + " <= 1000.";
    (slip.empty() || !hasNoLimit ? faults : slips)
        .push_back({model.mentions[i], message + (hasNoLimit ? slip : "")});
  }
  // One slip can leave every other variable unbounded, so slips come first.
  faults.insert(faults.begin(), slips.begin(), slips.end());
}

void requireFiniteValues(const Model& model, const Box& box, Span objective, Diagnostics& faults) {
  const auto check = [&](const Expression& expression, Span span) {
    for (int s = 0, cases = expression.cases(); s < cases && faults.empty(); ++s) {
      const Interval range = rangeOf(expression, s, box);
      if (range.least >= -1e100 && range.most <= 1e100) continue;
      faults.push_back({span, "This can exceed 1e100. Tighten the limits, or use larger units."});
    }
  };
  for (int i = 0; i < model.variables(); ++i) check(variableAt(i), model.mentions[i]);
  check(model.cost, objective);
  for (const Constraint& constraint : model.certain) check(constraint.expression, constraint.span);
  for (const Constraint& piece : model.pieces) check(piece.expression, piece.span);
}

}  // namespace

CompiledModel compile(const ModelProblem& problem) {
  validate(problem.table);
  Program settings;
  settings.beta = problem.beta.value_or(settings.beta);
  settings.alpha = problem.alpha;
  validate(settings);

  CompiledModel compiled;
  auto& [model, frame, pilotFrame, latex, faults, started] = compiled;
  const Syntax syntax = parse(problem.source, faults);
  if (!faults.empty()) return compiled;
  latex = toLatex(syntax, problem.table.names);
  model = readModel(syntax, problem.table, faults);
  if (!faults.empty()) return compiled;
  model.beta = problem.beta.value_or(model.beta);
  model.alpha = problem.alpha;
  frame = pilotFrame = findFrame(model);
  requireBounds(model, frame.box, problem.table, faults);
  if (faults.empty()) requireFiniteValues(model, frame.box, syntax.objective.span, faults);
  if (faults.empty()) frame = scoutFrame(model, frame);
  return compiled;
}

std::string describe(const Diagnostics& faults) {
  std::string text;
  for (const auto& [span, message] : faults) {
    text += text.empty() ? "Line " : "\nLine ";
    text += std::to_string(span.line) + ", column " + std::to_string(span.column) + ": " + message;
  }
  return text;
}

}  // namespace tailbound
