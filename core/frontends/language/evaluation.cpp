#include "frontends/language/evaluation.h"

#include <algorithm>
#include <cmath>

namespace tailbound {
namespace {

double valueOf(const Atom& atom, int scenario, View x) {
  const std::vector<Expression>& arguments = atom.arguments;
  double total = 0;
  switch (atom.kind) {
    case Atom::Kind::kMax:
      total = -kInfinity;
      for (const Expression& one : arguments) total = std::max(total, valueOf(one, scenario, x));
      return total;
    case Atom::Kind::kNorm:
    case Atom::Kind::kSquare:
      for (const Expression& one : arguments) {
        const double value = valueOf(one, scenario, x);
        total += value * value;
      }
      return atom.kind == Atom::Kind::kNorm ? std::sqrt(total) : total;
    case Atom::Kind::kProduct:
      return valueOf(arguments[0], scenario, x) * valueOf(arguments[1], scenario, x);
    case Atom::Kind::kMean:
      for (int s = 0; s < atom.probabilities.cases(); ++s) {
        total += atom.probabilities[s] * valueOf(arguments[0], s, x);
      }
      return total;
  }
  return total;
}

/// The chain rule. `slope` gains `factor` times the derivative.
void addSlope(const Expression& expression, int scenario, View x, double factor, MutableView slope);

void addSlope(const Atom& atom, int scenario, View x, double factor, MutableView slope) {
  const std::vector<Expression>& arguments = atom.arguments;
  switch (atom.kind) {
    case Atom::Kind::kMax: {
      const Expression* largest = arguments.data();
      double most = -kInfinity;
      for (const Expression& one : arguments) {
        const double value = valueOf(one, scenario, x);
        if (value > most) largest = &one;
        most = std::max(most, value);
      }
      return addSlope(*largest, scenario, x, factor, slope);
    }
    case Atom::Kind::kNorm:
    case Atom::Kind::kSquare: {
      const double divisor = atom.kind == Atom::Kind::kNorm ? valueOf(atom, scenario, x) : 0.5;
      if (divisor == 0) return;
      for (const Expression& one : arguments) {
        addSlope(one, scenario, x, factor * (valueOf(one, scenario, x) / divisor), slope);
      }
      return;
    }
    case Atom::Kind::kProduct:
      addSlope(arguments[0], scenario, x, factor * valueOf(arguments[1], scenario, x), slope);
      addSlope(arguments[1], scenario, x, factor * valueOf(arguments[0], scenario, x), slope);
      return;
    case Atom::Kind::kMean:
      for (int s = 0; s < atom.probabilities.cases(); ++s) {
        addSlope(arguments[0], s, x, factor * atom.probabilities[s], slope);
      }
  }
}

void addSlope(const Expression& expression, int scenario, View x, double factor,
              MutableView slope) {
  for (const LinearTerm& term : expression.linear) {
    slope[term.variable] += factor * term.coefficient[scenario];
  }
  for (const NonlinearTerm& term : expression.nonlinear) {
    addSlope(*term.atom, scenario, x, factor * term.weight[scenario], slope);
  }
}

/// The first-order bound on the atom's rounding, in epsilons.
double roundedIn(const Atom& atom, int scenario, View x) {
  const std::vector<Expression>& arguments = atom.arguments;
  const auto rounded = [&](const Expression& one) { return termsOf(one, scenario, x).rounded; };
  const auto size = [&](const Expression& one) { return std::abs(valueOf(one, scenario, x)); };
  if (atom.kind == Atom::Kind::kSquare) return 2 * rounded(arguments[0]) * size(arguments[0]);
  if (atom.kind == Atom::Kind::kProduct) {
    return rounded(arguments[0]) * size(arguments[1]) + size(arguments[0]) * rounded(arguments[1]);
  }
  double total = 0;
  if (atom.kind == Atom::Kind::kMean) {
    for (int s = 0; s < atom.probabilities.cases(); ++s) {
      total += atom.probabilities[s] * termsOf(arguments[0], s, x).rounded;
    }
    return total;
  }
  // An argument far below the maximum has no part in it.
  const double value = valueOf(atom, scenario, x);
  for (const Expression& one : arguments) {
    const double own = rounded(one);
    if (atom.kind == Atom::Kind::kNorm || valueOf(one, scenario, x) >= value - 1e-9 * own) {
      total = std::max(total, own);
    }
  }
  return total;
}

}  // namespace

Terms termsOf(const Expression& expression, int scenario, View x) {
  double sum = std::abs(expression.constant[scenario]);
  for (const LinearTerm& term : expression.linear) {
    sum += std::abs(term.coefficient[scenario] * x[term.variable]);
  }
  Terms terms{sum, sum};
  for (const NonlinearTerm& term : expression.nonlinear) {
    const double weight = std::abs(term.weight[scenario]);
    terms.sum += weight * std::abs(valueOf(*term.atom, scenario, x));
    terms.rounded += weight * roundedIn(*term.atom, scenario, x);
  }
  return terms;
}

double valueOf(const Expression& expression, int scenario, View x) {
  double total = expression.constant[scenario];
  for (const LinearTerm& term : expression.linear) {
    total += term.coefficient[scenario] * x[term.variable];
  }
  for (const NonlinearTerm& term : expression.nonlinear) {
    total += term.weight[scenario] * valueOf(*term.atom, scenario, x);
  }
  return total;
}

double evaluate(const Expression& convex, int scenario, View x, MutableView subgradient) {
  if (!subgradient.empty()) {
    std::fill(subgradient.begin(), subgradient.end(), 0.0);
    addSlope(convex, scenario, x, 1, subgradient);
  }
  return valueOf(convex, scenario, x);
}

}  // namespace tailbound
