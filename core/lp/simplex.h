#pragma once

#include <cstdint>

#include "lp/lp_model.h"

namespace tailbound {

/// What a simplex code claims. Lp believes none of it unchecked.
struct SimplexAnswer {
  enum class Claim { kOptimal, kInfeasible, kFailed };

  Claim claim = Claim::kFailed;
  Vector point;
  /// One per row: positive at its lower limit and negative at its upper one. They are the dual
  /// solution under kOptimal, and a Farkas ray under kInfeasible.
  Vector multipliers;
  std::int64_t pivots = 0;  ///< In all solves so far, where the code counts them.
};

/// A saved basis, in the form of the code that saved it.
struct Basis {
  std::vector<int> indices;
  Vector numbers;
};

/// A warm-started simplex code. Between calls, the model's cost and limits may change and rows may
/// be appended.
class Simplex {
 public:
  virtual ~Simplex() = default;

  virtual void solve(const LpModel& model, SimplexAnswer& answer) = 0;

  /// Whether the row is in the basis, so that it can be removed without losing the warm start.
  [[nodiscard]] virtual bool isSlack(int row) const = 0;
  /// Row i becomes row newIndex[i]. A slack row may be removed, with the index −1.
  virtual void renumberRows(std::span<const int> newIndex) = 0;

  virtual void save(Basis& basis) const = 0;
  /// Returns to a saved basis. The model has been cut back to the `rows` it had then.
  virtual void restore(const Basis& basis, int rows) = 0;
  /// Forgets the basis and the rows.
  virtual void reset() = 0;
};

}  // namespace tailbound
