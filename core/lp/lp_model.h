#pragma once

#include "problem/polytope.h"
#include "problem/vector.h"

namespace tailbound {

/// Minimise cost · x over a finite box, subject to rowLower ≤ A x ≤ rowUpper.
struct LpModel {
  Vector cost;
  Box box;
  Vector coefficients;  ///< A, row-major.
  Vector rowLower;
  Vector rowUpper;

  [[nodiscard]] int columns() const { return sizeOf(cost); }
  [[nodiscard]] int rows() const { return sizeOf(rowLower); }
  [[nodiscard]] const double* row(int i) const {
    return coefficients.data() + static_cast<std::ptrdiff_t>(i) * columns();
  }
};

}  // namespace tailbound
