#pragma once

#include <utility>

#include "model/simd.h"
#include "model/vector.h"

namespace tailbound {

/// A convex function of x that is finite on the program's box.
class ConvexFunction {
 public:
  virtual ~ConvexFunction() = default;

  /// The value at x. Writes a subgradient there too, unless `subgradient` is empty.
  [[nodiscard]] virtual double evaluate(View x, MutableView subgradient) const noexcept = 0;

  /// Whether one tangent describes the whole function.
  [[nodiscard]] virtual bool isAffine() const noexcept { return false; }
};

/// coefficients · x + offset
class AffineFunction final : public ConvexFunction {
 public:
  explicit AffineFunction(Vector coefficients, double offset = 0)
      : coefficients_(std::move(coefficients)), offset_(offset) {}

  [[nodiscard]] double evaluate(View x, MutableView subgradient) const noexcept override {
    for (int i = 0; i < sizeOf(subgradient); ++i) subgradient[i] = coefficients_[i];
    return dot(coefficients_.data(), x.data(), sizeOf(coefficients_)) + offset_;
  }

  [[nodiscard]] bool isAffine() const noexcept override { return true; }

 private:
  Vector coefficients_;
  double offset_;
};

}  // namespace tailbound
