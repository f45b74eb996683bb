#include "frontends/language/translator.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "frontends/language/evaluation.h"
#include "frontends/language/moments.h"
#include "frontends/language/spelling.h"
#include "risk/tail.h"

namespace tailbound {
namespace {

using Kind = Node::Kind;

constexpr int kMostVariables = 200;
constexpr double kLargestNumber = 1e50;
/// Bounds the time and memory that multiplying out can take.
constexpr double kMostNumbers = 2e8;

const std::array<std::string, 7> kFunctions{"abs",  "max",      "min",     "norm",
                                            "mean", "variance", "quantile"};

int indexOf(std::span<const std::string> names, const std::string& name) {
  const auto found = std::find(names.begin(), names.end(), name);
  return found == names.end() ? -1 : static_cast<int>(found - names.begin());
}

/// An atom without variables is worked out at once.
Expression folded(Atom atom) {
  const bool hasVariables = std::any_of(atom.arguments.begin(), atom.arguments.end(),
                                        [](const Expression& one) { return one.hasVariables(); });
  Expression expression = expressionOf(std::move(atom));
  if (hasVariables) return expression;
  if (!expression.isRandom()) return {valueOf(expression, 0, {})};
  Vector values(expression.cases());
  for (int s = 0; s < sizeOf(values); ++s) values[s] = valueOf(expression, s, {});
  return {Coefficient(std::move(values))};
}

bool hasLastingMean(const Expression& expression) {
  return std::any_of(expression.nonlinear.begin(), expression.nonlinear.end(), [](const auto& t) {
    const std::vector<Expression>& arguments = t.atom->arguments;
    return t.atom->kind == Atom::Kind::kMean ||
           std::any_of(arguments.begin(), arguments.end(), hasLastingMean);
  });
}

std::string inScenario(const Coefficient& value, int scenario) {
  return value.isRandom() ? " in scenario " + std::to_string(scenario + 1) : "";
}

}  // namespace

Translator::Translator(const Scenarios& table, Model& model)
    : table_(table),
      model_(model),
      probabilities_(Coefficient(model.masses) * (1.0 / table.count)) {}

Expression Translator::translate(const Node& node, bool allowsColumns) {
  allowsColumns_ = allowsColumns;
  return of(node);
}

Expression Translator::fail(Span span, std::string message) {
  if (!fault_) fault_ = {span, std::move(message)};
  return {};
}

Expression Translator::of(const Node& node) {
  if (fault_) return {};
  Expression result = ofKind(node);
  const auto check = [&](const Coefficient& value) {
    numbersMade_ += value.cases();
    const int s = value.find([](double v) { return !(std::abs(v) <= kLargestNumber); });
    if (s < 0) return;
    fail(node.span, "This is undefined, or larger than 1e50," + inScenario(value, s) +
                        " so it cannot be used. Check the numbers, or choose a larger unit.");
  };
  check(result.constant);
  for (const LinearTerm& term : result.linear) check(term.coefficient);
  for (const NonlinearTerm& term : result.nonlinear) check(term.weight);
  if (numbersMade_ > kMostNumbers) {
    fail(node.span, "The model is too large for this table. Use fewer scenarios or terms.");
  }
  return fault_ ? Expression{} : result;
}

Expression Translator::ofKind(const Node& node) {
  switch (node.kind) {
    case Kind::kNumber:
      return {node.number};
    case Kind::kName:
    case Kind::kColumn:
      return ofName(node);
    case Kind::kBrackets:
    case Kind::kReciprocal:
      return of(node.children[0]);
    case Kind::kNegation:
      return -1 * of(node.children[0]);
    case Kind::kSum: {
      Expression sum;
      for (const Node& term : node.children) sum += of(term);
      return sum;
    }
    case Kind::kProduct:
      return ofProduct(node);
    case Kind::kPower:
      return ofPower(node);
    case Kind::kCall:
      return ofCall(node);
  }
  return {};
}

Expression Translator::ofName(const Node& node) {
  if (const int column = indexOf(table_.names, node.text); column >= 0) {
    return ofColumn(node, column);
  }
  if (node.kind == Kind::kColumn) {
    const auto meant = likelyMeant(node.text, table_.names);
    return fail(node.span, "The table has no such column. " +
                               (meant ? "Did you mean " + asTyped(*meant) + "?"
                                      : "Check its heading; variables take no quotes."));
  }
  if (const int known = indexOf(model_.names, node.text); known >= 0) return variableAt(known);
  if (model_.variables() == kMostVariables) {
    return fail(node.span, "The model has more than " + std::to_string(kMostVariables) +
                               " variables. Use fewer, and check that the right table is loaded.");
  }
  model_.names.push_back(node.text);
  model_.mentions.push_back(node.span);
  return variableAt(model_.variables() - 1);
}

Expression Translator::ofColumn(const Node& node, int column) {
  if (!allowsColumns_) {
    const std::string name = asTyped(node.text);
    return fail(node.span, name +
                               " is a column of the table, so it is random. Use it under \"with "
                               "probability\", or write mean(" +
                               name + "). If it is a decision, give it another name.");
  }
  if (!columns_.contains(column)) {
    Vector values(table_.count);
    for (int s = 0; s < table_.count; ++s) values[s] = table_.row(s)[column];
    columns_.emplace(column, Coefficient(std::move(values)));
  }
  return {columns_.at(column)};
}

Expression Translator::ofProduct(const Node& node) {
  Expression product{1};
  for (const Node& child : node.children) {
    Expression factor = of(child);
    if (child.kind == Kind::kReciprocal) {
      if (factor.hasVariables()) {
        return fail(child.span,
                    "Dividing by a variable is not convex here. Multiply both sides by "
                    "it instead." +
                        suspectedSlip(model_, table_, factor));
      }
      if (const int s = factor.constant.find([](double v) { return v == 0; }); s >= 0) {
        return fail(child.span, "This divisor is zero" + inScenario(factor.constant, s) +
                                    ". Multiply both sides by it instead.");
      }
      factor = {Coefficient::combine(1, factor.constant, std::divides<>())};
    }
    if (product.hasVariables() && factor.hasVariables() &&
        !(product.isAffine() && factor.isAffine())) {
      product += factor;
      return fail(node.span,
                  "Only two linear factors can be multiplied. For a square, write "
                  "(...)^2." +
                      suspectedSlip(model_, table_, product));
    }
    numbersMade_ +=
        factor.constant.cases() * (1.0 + sizeOf(product.linear) + sizeOf(product.nonlinear));
    product = productOf(std::move(product), std::move(factor), node.span);
  }
  return product;
}

Expression Translator::ofPower(const Node& node) {
  Expression base = of(node.children[0]);
  const Expression exponent = of(node.children[1]);
  if (!exponent.hasVariables()) {
    if (exponent.constant.is(1)) return base;
    if (exponent.constant.is(2)) return folded({Atom::Kind::kSquare, {std::move(base)}, node.span});
    if (!base.hasVariables()) {
      return {Coefficient::combine(base.constant, exponent.constant,
                                   [](double a, double b) { return std::pow(a, b); })};
    }
  }
  return fail(node.children[1].span,
              "The only power of a variable is ^2. For the root of a sum of squares, write "
              "norm(a, b).");
}

Expression Translator::ofCall(const Node& node) {
  const std::string function = lowerCase(node.text);
  if (indexOf(kFunctions, function) < 0) {
    const auto meant = likelyMeant(function, kFunctions);
    return fail(node.span,
                "There is no function " + node.text + ". " +
                    (meant ? "Did you mean " + *meant + "?"
                           : "Use abs, max, min, norm, mean, variance or quantile; to multiply, "
                             "put * before the bracket."));
  }
  const bool takesList = function == "max" || function == "min" || function == "norm";
  if (!takesList && sizeOf(node.children) != (function == "quantile" ? 2 : 1)) {
    return fail(node.span, function == "quantile"
                               ? "quantile takes two arguments. Write, say, quantile(demand, 0.9)."
                               : function + " takes one argument. Remove the others.");
  }
  if (!takesList && function != "abs") return ofStatistic(node, function);
  // min(a, b) = −max(−a, −b)
  const double sign = function == "min" ? -1 : 1;
  const bool isNorm = function == "abs" || function == "norm";
  Atom atom{isNorm ? Atom::Kind::kNorm : Atom::Kind::kMax, {}, node.span};
  for (const Node& child : node.children) atom.arguments.push_back(sign * of(child));
  return sign * folded(std::move(atom));
}

Expression Translator::ofStatistic(const Node& node, const std::string& function) {
  const bool isInRandomPlace = std::exchange(allowsColumns_, true);
  const Expression inside = of(node.children[0]);
  allowsColumns_ = isInRandomPlace;
  if (function == "quantile") {
    const Node& level = node.children[1];
    if (inside.hasVariables()) {
      return fail(node.span,
                  "A quantile of variables is not convex. State it under \"with "
                  "probability\"." +
                      suspectedSlip(model_, table_, inside));
    }
    if (level.kind != Kind::kNumber || !(level.number > 0 && level.number <= 1)) {
      return fail(level.span, "This must be a probability. Write a number such as 0.9.");
    }
    Vector values(table_.count);
    for (int s = 0; s < table_.count; ++s) values[s] = inside.constant[s];
    const TailBudget budget = TailBudget::ofConfidence(level.number, table_.count);
    return {Tail(model_.masses).valueAtRisk(values, budget)};
  }
  if (function == "variance") {
    if (inside.isAffine()) return varianceOf(inside, probabilities_, node.span);
    return fail(node.span,
                "A variance is convex only for a linear expression. Remove the "
                "functions and products of variables from it." +
                    suspectedSlip(model_, table_, inside));
  }
  Expression mean = meanOf(inside, probabilities_, node.span);
  if (isInRandomPlace && hasLastingMean(mean)) {
    return fail(node.span,
                "This mean would be recomputed in every scenario. Give it a variable t, "
                "and write mean(...) <= t under \"subject to\".");
  }
  return mean;
}

std::string suspectedSlip(const Model& model, const Scenarios& table,
                          const Expression& expression) {
  std::vector<bool> used(model.variables());
  markVariables(expression, used);
  // A slip is likelier in a name that came late, after the objective and the limits.
  for (int i = model.variables() - 1; i >= 0; --i) {
    const auto meant = used[i] ? likelyMeant(model.names[i], table.names) : std::nullopt;
    if (!meant) continue;
    return " " + model.names[i] + " is not a column, so it counts as a variable: did you mean " +
           asTyped(*meant) + "?";
  }
  return "";
}

}  // namespace tailbound
