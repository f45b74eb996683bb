#include "frontends/language/compile.h"

#include <cmath>

#include "frontends/language/functions.h"
#include "frontends/language/intervals.h"
#include "frontends/language/latex.h"
#include "frontends/language/parser.h"
#include "frontends/language/reader.h"
#include "frontends/language/spelling.h"
#include "frontends/language/translator.h"
#include "presolve/bounds.h"

namespace tailbound {
namespace {

void reportOpenSides(const Model& model, const Box& box, const Scenarios& table,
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

void reportOverflow(const Model& model, const Box& box, Span objective, Diagnostics& faults) {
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

CompiledModel compile(const ModelText& text) {
  validate(text.table);
  validateRisk(text.beta.value_or(0.5), text.alpha);
  CompiledModel compiled;
  auto& [model, problem, objective, latex, faults] = compiled;
  const Syntax syntax = parse(text.source, faults);
  if (!faults.empty()) return compiled;
  objective = syntax.objective.span;
  latex = toLatex(syntax, text.table.names);
  model = readModel(syntax, text.table, faults);
  if (!faults.empty()) return compiled;
  model.beta = text.beta.value_or(model.beta);
  model.alpha = text.alpha;
  problem = toProblem(model);
  return compiled;
}

void requireBounds(CompiledModel& compiled, const Scenarios& table) {
  if (!compiled.faults.empty()) return;
  const std::optional<Box> box = boundsUnderAnyCeiling(compiled.problem);
  if (!box) return;
  reportOpenSides(compiled.model, *box, table, compiled.faults);
  if (compiled.faults.empty())
    reportOverflow(compiled.model, *box, compiled.objective, compiled.faults);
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
