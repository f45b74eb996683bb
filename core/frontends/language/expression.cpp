#include "frontends/language/expression.h"

#include <algorithm>

namespace tailbound {
namespace {

/// The scenario counts of an expression's random parts agree, so any of them will do.
const Coefficient* findRandom(const Expression& expression) {
  if (expression.constant.isRandom()) return &expression.constant;
  for (const LinearTerm& term : expression.linear) {
    if (term.coefficient.isRandom()) return &term.coefficient;
  }
  for (const NonlinearTerm& term : expression.nonlinear) {
    if (term.weight.isRandom()) return &term.weight;
    if (term.atom->kind == Atom::Kind::kMean) continue;
    for (const Expression& argument : term.atom->arguments) {
      if (const Coefficient* found = findRandom(argument)) return found;
    }
  }
  return nullptr;
}

/// Expressions whose maximum is the atom; none where it has no such form.
std::vector<Expression> branchesOf(const Atom& atom, int most) {
  const Expression& first = atom.arguments[0];
  if (atom.kind == Atom::Kind::kNorm && atom.arguments.size() == 1 && first.isAffine()) {
    return {first, -1 * first};
  }
  std::vector<Expression> branches;
  if (atom.kind != Atom::Kind::kMax) return branches;
  for (const Expression& argument : atom.arguments) {
    for (Expression& piece : splitIntoPieces(argument, most)) branches.push_back(std::move(piece));
    if (sizeOf(branches) > most) break;
  }
  return branches;
}

}  // namespace

bool Expression::isRandom() const { return findRandom(*this) != nullptr; }

int Expression::cases() const {
  const Coefficient* random = findRandom(*this);
  return random ? random->cases() : 1;
}

Expression variableAt(int index) { return {0, {{index, 1}}}; }

Expression expressionOf(Atom atom) {
  return {0, {}, {{std::make_shared<const Atom>(std::move(atom)), 1}}};
}

void operator+=(Expression& sum, const Expression& term) {
  sum.constant = sum.constant + term.constant;
  for (const LinearTerm& added : term.linear) {
    const auto at = std::partition_point(sum.linear.begin(), sum.linear.end(), [&](const auto& t) {
      return t.variable < added.variable;
    });
    if (at == sum.linear.end() || at->variable != added.variable) {
      sum.linear.insert(at, added);
      continue;
    }
    at->coefficient = at->coefficient + added.coefficient;
    if (at->coefficient.is(0)) sum.linear.erase(at);
  }
  sum.nonlinear.insert(sum.nonlinear.end(), term.nonlinear.begin(), term.nonlinear.end());
}

Expression operator*(const Coefficient& factor, Expression expression) {
  if (factor.is(0)) return {};
  expression.constant = factor * expression.constant;
  for (LinearTerm& term : expression.linear) term.coefficient = factor * term.coefficient;
  for (NonlinearTerm& term : expression.nonlinear) term.weight = factor * term.weight;
  return expression;
}

Expression operator-(Expression left, const Expression& right) {
  left += -1 * right;
  return left;
}

Vector denseCoefficients(const Expression& affine, int scenario, int variables) {
  Vector dense(variables, 0.0);
  for (const LinearTerm& term : affine.linear) dense[term.variable] = term.coefficient[scenario];
  return dense;
}

void markVariables(const Expression& expression, std::vector<bool>& used) {
  for (const LinearTerm& term : expression.linear) used[term.variable] = true;
  for (const NonlinearTerm& term : expression.nonlinear) {
    for (const Expression& argument : term.atom->arguments) markVariables(argument, used);
  }
}

std::vector<Expression> splitIntoPieces(const Expression& convex, int most) {
  std::vector<Expression> pieces{{convex.constant, convex.linear}};
  for (const NonlinearTerm& term : convex.nonlinear) {
    const std::vector<Expression> branches = branchesOf(*term.atom, most);
    if (branches.empty()) {
      for (Expression& piece : pieces) piece.nonlinear.push_back(term);
      continue;
    }
    if (sizeOf(pieces) * sizeOf(branches) > most) return {convex};
    std::vector<Expression> combined;
    for (const Expression& piece : pieces) {
      for (const Expression& branch : branches)
        combined.emplace_back(piece) += term.weight * branch;
    }
    pieces = std::move(combined);
  }
  return pieces;
}

}  // namespace tailbound
