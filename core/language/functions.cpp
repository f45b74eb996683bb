#include "language/functions.h"

#include <algorithm>

#include "language/evaluation.h"
#include "language/intervals.h"

namespace tailbound {
namespace {

class ExpressionFunction final : public ConvexFunction {
 public:
  explicit ExpressionFunction(Expression convex) : expression_(std::move(convex)) {}

  [[nodiscard]] double evaluate(View x, MutableView subgradient) const noexcept override {
    return tailbound::evaluate(expression_, 0, x, subgradient);
  }

 private:
  Expression expression_;
};

class ExpressionPieces final : public RandomFunction {
 public:
  ExpressionPieces(std::vector<Expression> pieces, int scenarios)
      : RandomFunction(scenarios, sizeOf(pieces)), expressions_(std::move(pieces)) {}

  [[nodiscard]] double evaluate(int scenario, int piece, View x,
                                MutableView subgradient) const noexcept override {
    return tailbound::evaluate(expressions_[piece], scenario, x, subgradient);
  }

  [[nodiscard]] double upperBound(int scenario, int piece, const Box& box) const noexcept override {
    return rangeOf(expressions_[piece], scenario, box).most;
  }

 private:
  std::vector<Expression> expressions_;
};

}  // namespace

std::shared_ptr<const ConvexFunction> functionOf(Expression convex, int variables) {
  if (!convex.isAffine()) return std::make_shared<ExpressionFunction>(std::move(convex));
  return std::make_shared<AffineFunction>(denseCoefficients(convex, 0, variables),
                                          convex.constant[0]);
}

std::shared_ptr<const RandomFunction> randomFunctionOf(std::vector<Expression> pieces,
                                                       int variables, int scenarios) {
  if (!std::all_of(pieces.begin(), pieces.end(), [](const auto& one) { return one.isAffine(); })) {
    return std::make_shared<ExpressionPieces>(std::move(pieces), scenarios);
  }
  Vector coefficients(pieces.size() * scenarios * variables, 0.0);
  Vector offsets;
  for (int s = 0; s < scenarios; ++s) {
    for (const Expression& piece : pieces) {
      double* row = coefficients.data() + offsets.size() * variables;
      for (const LinearTerm& term : piece.linear) row[term.variable] = term.coefficient[s];
      offsets.push_back(piece.constant[s]);
    }
  }
  if (std::all_of(offsets.begin(), offsets.end(), [](double b) { return b == 0; })) offsets.clear();
  return std::make_shared<AffineRandomFunction>(variables, sizeOf(pieces), std::move(coefficients),
                                                std::move(offsets));
}

}  // namespace tailbound
