#pragma once

#include <memory>

#include "problem/vector.h"

namespace tailbound {

/// A number that may differ between scenarios. Multiples share their values.
class Coefficient {
 public:
  Coefficient(double number = 0) : factor_(number) {}
  explicit Coefficient(Vector values)
      : factor_(1), values_(std::make_shared<const Vector>(std::move(values))) {}

  [[nodiscard]] bool isRandom() const { return values_ != nullptr; }
  [[nodiscard]] bool is(double number) const { return !values_ && factor_ == number; }
  [[nodiscard]] double operator[](int scenario) const {
    return values_ ? factor_ * (*values_)[scenario] : factor_;
  }
  /// How many scenarios it tells apart: all, or 1.
  [[nodiscard]] int cases() const { return values_ ? sizeOf(*values_) : 1; }

  /// The first scenario whose value passes the test, or −1.
  template <typename Test>
  [[nodiscard]] int find(const Test& test) const {
    for (int s = 0; s < cases(); ++s) {
      if (test((*this)[s])) return s;
    }
    return -1;
  }

  template <typename Operation>
  static Coefficient combine(const Coefficient& a, const Coefficient& b, const Operation& of) {
    if (!a.values_ && !b.values_) return of(a.factor_, b.factor_);
    Vector values(a.values_ ? a.cases() : b.cases());
    for (int s = 0; s < sizeOf(values); ++s) values[s] = of(a[s], b[s]);
    return Coefficient(std::move(values));
  }

  friend Coefficient operator+(const Coefficient& a, const Coefficient& b) {
    if (a.is(0) || b.is(0)) return a.is(0) ? b : a;
    return combine(a, b, [](double x, double y) { return x + y; });
  }

  friend Coefficient operator*(const Coefficient& a, const Coefficient& b) {
    if (a.is(0) || b.is(0)) return 0;
    if (a.values_ && b.values_) return combine(a, b, [](double x, double y) { return x * y; });
    Coefficient product = a.values_ ? a : b;
    product.factor_ = a.factor_ * b.factor_;
    return product;
  }

 private:
  double factor_;
  std::shared_ptr<const Vector> values_;
};

}  // namespace tailbound
