#include "frontends/language/moments.h"

namespace tailbound {
namespace {

double mean(const Coefficient& value, const Coefficient& probabilities) {
  if (!value.isRandom()) return value[0];
  double total = 0;
  for (int s = 0; s < value.cases(); ++s) total += probabilities[s] * value[s];
  return total;
}

/// Applies `reduce` to the constant and each linear coefficient.
template <typename Reduce>
Expression reducedAffinePart(const Expression& expression, const Reduce& reduce) {
  Expression result{reduce(expression.constant)};
  for (const LinearTerm& term : expression.linear) {
    result += reduce(term.coefficient) * variableAt(term.variable);
  }
  return result;
}

Expression meanOfAffinePart(const Expression& expression, const Coefficient& probabilities) {
  return reducedAffinePart(expression,
                           [&](const Coefficient& c) { return mean(c, probabilities); });
}

}  // namespace

Expression productOf(Expression a, Expression b, Span span) {
  if (!a.hasVariables()) return a.constant * std::move(b);
  if (!b.hasVariables()) return b.constant * std::move(a);
  return expressionOf({Atom::Kind::kProduct, {std::move(a), std::move(b)}, span});
}

Expression covarianceOf(const Expression& a, const Expression& b, const Coefficient& probabilities,
                        Span span) {
  const Expression deviation = b - meanOfAffinePart(b, probabilities);
  const auto covarianceWithB = [&](const Coefficient& value) -> Expression {
    if (!value.isRandom()) return {};
    const Coefficient weights = probabilities * (value + -mean(value, probabilities));
    return reducedAffinePart(deviation, [&](const Coefficient& c) { return mean(c, weights); });
  };
  Expression total = covarianceWithB(a.constant);
  for (const LinearTerm& term : a.linear) {
    total += productOf(variableAt(term.variable), covarianceWithB(term.coefficient), span);
  }
  return total;
}

Expression meanOf(const Expression& expression, const Coefficient& probabilities, Span span) {
  Expression total = meanOfAffinePart(expression, probabilities);
  for (const NonlinearTerm& term : expression.nonlinear) {
    const Atom& atom = *term.atom;
    const Expression bare{0, {}, {{term.atom, 1}}};
    if (!bare.isRandom()) {
      total += mean(term.weight, probabilities) * bare;
    } else if (atom.isQuadratic()) {
      // E[AB] = E[A] E[B] + Cov(A, B)
      const Expression a = term.weight * atom.arguments.front();
      const Expression& b = atom.arguments.back();
      total += productOf(meanOfAffinePart(a, probabilities), meanOfAffinePart(b, probabilities),
                         atom.span);
      total += covarianceOf(a, b, probabilities, atom.span);
    } else {
      // The sign stays outside, so that the atom is convex even where the mean is concave.
      const double sign = term.weight.find([](double w) { return w > 0; }) < 0 ? -1 : 1;
      total += sign *
               expressionOf({Atom::Kind::kMean, {sign * term.weight * bare}, span, probabilities});
    }
  }
  return total;
}

}  // namespace tailbound
