#pragma once

#include "frontends/language/coefficient.h"
#include "frontends/language/diagnostic.h"

namespace tailbound {

struct Atom;

struct LinearTerm {
  int variable;
  Coefficient coefficient;
};

struct NonlinearTerm {
  std::shared_ptr<const Atom> atom;
  Coefficient weight;
};

/// constant + Σ coefficient · variable + Σ weight · atom: every expression, multiplied out.
struct Expression {
  Coefficient constant;
  std::vector<LinearTerm> linear{};  ///< By rising variable.
  std::vector<NonlinearTerm> nonlinear{};

  [[nodiscard]] bool isAffine() const { return nonlinear.empty(); }
  [[nodiscard]] bool hasVariables() const { return !linear.empty() || !nonlinear.empty(); }
  [[nodiscard]] bool isRandom() const;
  /// How many scenarios it tells apart: all, or 1.
  [[nodiscard]] int cases() const;
};

/// A function of expressions. All but kProduct are convex, given suitable arguments.
struct Atom {
  enum class Kind {
    kMax,
    kNorm,  ///< With one argument, the absolute value.
    kSquare,
    kProduct,  ///< Of two affine arguments.
    kMean,
  };

  Kind kind;
  std::vector<Expression> arguments;
  Span span;
  Coefficient probabilities{};  ///< For kMean.

  /// A square or product of affine arguments.
  [[nodiscard]] bool isQuadratic() const {
    return kind == Kind::kProduct || (kind == Kind::kSquare && arguments[0].isAffine());
  }
};

Expression variableAt(int index);
Expression expressionOf(Atom atom);

void operator+=(Expression& sum, const Expression& term);
Expression operator*(const Coefficient& factor, Expression expression);
Expression operator-(Expression left, const Expression& right);

/// The coefficients of an affine expression in one scenario, one for each variable.
Vector denseCoefficients(const Expression& affine, int scenario, int variables);

/// Sets `used` for each variable that the expression mentions.
void markVariables(const Expression& expression, std::vector<bool>& used);

/// Expressions whose maximum is the given convex one: it is split at each max and abs, unless that
/// would give more than `most`.
std::vector<Expression> splitIntoPieces(const Expression& convex, int most);

}  // namespace tailbound
