#pragma once

#include "model/polytope.h"
#include "model/vector.h"

namespace tailbound {

/// The paper's g(x, ξ): in each scenario, the maximum of some convex pieces. Constraints that must
/// hold together are the pieces of one function.
class RandomFunction {
 public:
  RandomFunction(int scenarios, int pieces) : scenarios_(scenarios), pieces_(pieces) {}
  virtual ~RandomFunction() = default;

  [[nodiscard]] int scenarios() const { return scenarios_; }
  [[nodiscard]] int pieces() const { return pieces_; }

  /// One piece's value at x. Writes a subgradient there too, unless `subgradient` is empty.
  [[nodiscard]] virtual double evaluate(int scenario, int piece, View x,
                                        MutableView subgradient) const noexcept = 0;

  /// A value that the piece never exceeds in the box. It lets the search forget safe scenarios:
  /// a loose answer costs time, never correctness.
  [[nodiscard]] virtual double upperBound(int /*scenario*/, int /*piece*/,
                                          const Box& /*box*/) const noexcept {
    return kInfinity;
  }

  /// Whether one tangent describes each piece.
  [[nodiscard]] virtual bool isAffine() const noexcept { return false; }

  /// g in each listed scenario, into `values` in the list's order.
  virtual void evaluateSome(std::span<const int> scenarios, View x,
                            MutableView values) const noexcept;

  /// g in every scenario.
  virtual void evaluateAll(View x, MutableView values) const noexcept;

  /// g in one scenario, with a subgradient unless `subgradient` is empty.
  [[nodiscard]] double evaluateMax(int scenario, View x, MutableView subgradient) const noexcept;

 private:
  int scenarios_;
  int pieces_;
};

/// Every piece is a · x + b. A portfolio's loss is the case of one piece and no offsets.
class AffineRandomFunction final : public RandomFunction {
 public:
  /// `coefficients` holds one row of `variables` numbers for each scenario and piece, scenario by
  /// scenario. `offsets` holds one number for each row, or nothing for zeros.
  AffineRandomFunction(int variables, int pieces, Vector coefficients, Vector offsets = {});

  [[nodiscard]] View coefficients(int scenario, int piece = 0) const {
    return {rowAt(scenario * pieces() + piece), static_cast<std::size_t>(variables_)};
  }
  [[nodiscard]] double offset(int scenario, int piece = 0) const {
    return offsets_.empty() ? 0 : offsets_[scenario * pieces() + piece];
  }

  [[nodiscard]] double evaluate(int scenario, int piece, View x,
                                MutableView subgradient) const noexcept override;
  [[nodiscard]] double upperBound(int scenario, int piece, const Box& box) const noexcept override;
  [[nodiscard]] bool isAffine() const noexcept override { return true; }
  void evaluateSome(std::span<const int> scenarios, View x,
                    MutableView values) const noexcept override;
  void evaluateAll(View x, MutableView values) const noexcept override;

 private:
  [[nodiscard]] const double* rowAt(int row) const {
    return coefficients_.data() + static_cast<std::ptrdiff_t>(row) * variables_;
  }
  [[nodiscard]] double largestPiece(int scenario, View x) const;

  int variables_;
  Vector coefficients_;
  Vector offsets_;
};

}  // namespace tailbound
