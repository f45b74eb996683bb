#include "frontends/language/moments.h"

#include <Eigen/QR>
#include <cmath>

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

Expression squareOf(Expression affine, Span span) {
  if (!affine.hasVariables()) return {affine.constant * affine.constant};
  return expressionOf({Atom::Kind::kSquare, {std::move(affine)}, span});
}

}  // namespace

Expression productOf(Expression a, Expression b, Span span) {
  if (!a.hasVariables()) return a.constant * std::move(b);
  if (!b.hasVariables()) return b.constant * std::move(a);
  return expressionOf({Atom::Kind::kProduct, {std::move(a), std::move(b)}, span});
}

// With the weighted deviations of the coefficients as the columns of QR, it is |R (x, 1)|².
// Multiplied out, it would lose twice the digits that x's distance from zero costs.
Expression varianceOf(const Expression& affine, const Coefficient& probabilities, Span span) {
  std::vector<LinearTerm> terms = affine.linear;
  terms.push_back({-1, affine.constant});
  std::erase_if(terms, [](const LinearTerm& term) { return !term.coefficient.isRandom(); });
  if (terms.empty()) return {};
  Eigen::MatrixXd deviations(probabilities.cases(), sizeOf(terms));
  for (int j = 0; j < sizeOf(terms); ++j) {
    const Coefficient& column = terms[j].coefficient;
    const double centre = mean(column, probabilities);
    for (int s = 0; s < deviations.rows(); ++s) {
      deviations(s, j) = std::sqrt(probabilities[s]) * (column[s] - centre);
    }
  }
  const Eigen::HouseholderQR<Eigen::Ref<Eigen::MatrixXd>> factors(deviations);
  Expression total;
  for (int k = 0; k < std::min<Eigen::Index>(deviations.rows(), sizeOf(terms)); ++k) {
    Expression row;
    for (int j = k; j < sizeOf(terms); ++j) {
      const int variable = terms[j].variable;
      row += factors.matrixQR()(k, j) * (variable < 0 ? Expression{1} : variableAt(variable));
    }
    total += squareOf(std::move(row), span);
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
    } else if (atom.isQuadratic() && atom.kind == Atom::Kind::kSquare && !term.weight.isRandom()) {
      total +=
          term.weight * squareOf(meanOfAffinePart(atom.arguments[0], probabilities), atom.span);
      total += term.weight * varianceOf(atom.arguments[0], probabilities, atom.span);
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
