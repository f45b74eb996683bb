#pragma once

#include "lp/dense_basis.h"
#include "lp/simplex.h"

namespace tailbound {

/// A simplex code for the small dense programs that a search solves by the million. GLPK spends
/// most of such a solve copying and factorising; this one keeps its tableau between solves.
///
/// A dual phase with bound flipping makes the point feasible, on costs shifted to suit the basis.
/// A primal phase then removes the shift.
class DenseSimplex final : public Simplex {
 public:
  explicit DenseSimplex(int columns);

  void solve(const LpModel& model, SimplexAnswer& answer) override;
  [[nodiscard]] bool isSlack(int row) const override { return basis_.isBasic(columns_ + row); }
  void renumberRows(std::span<const int> newIndex) override { basis_.renumberRows(newIndex); }
  void save(Basis& basis) const override { basis_.save(basis); }
  void restore(const Basis& basis, int rows) override { basis_.restore(basis, rows); }
  void reset() override {
    basis_.reset(columns_);
    lastCost_.clear();
  }

 private:
  /// A basic variable, with the limit that it breaks or runs into.
  struct Leaving {
    int variable = -1;
    DenseBasis::Side side = DenseBasis::kAtLower;
    double distance = 0;
  };

  struct Breakpoint {
    int slot;
    double cost;
    double rate;
    double ratio;
  };

  [[nodiscard]] double lowerOf(int variable) const;
  [[nodiscard]] double upperOf(int variable) const;
  void moveSlot(int k, DenseBasis::Side side);
  void placeSlots(bool mayFlip);
  void computePoint();
  void pivot(int k, const Leaving& leaving);

  Leaving worstViolation();
  int dualRatioTest(const Leaving& leaving);
  int improvingSlot();
  void primalStep(int k);
  void writeMultipliers(View bySlot, double sign, SimplexAnswer& answer);

  int columns_;
  DenseBasis basis_;
  const LpModel* model_ = nullptr;
  Vector x_;
  Vector costs_;         ///< Reduced costs, by slot.
  Vector shiftedCosts_;  ///< The same, made dual feasible.
  Vector ranges_;        ///< By slot: the distance between its limits.
  Vector line_;          ///< The leaving variable in terms of the slots.
  Vector direction_;
  Vector activities_;
  Vector rates_;     ///< Of the activities, along `direction_`.
  Vector lastCost_;  ///< Empty when the basis is cold.
  std::vector<Breakpoint> breakpoints_;
  std::vector<Leaving> blockers_;
  Vector blockerRates_;
};

}  // namespace tailbound
