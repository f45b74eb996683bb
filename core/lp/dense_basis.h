#pragma once

#include "lp/simplex.h"

namespace tailbound {

/// The basis of a dense linear program with n columns and any number of rows.
///
/// Variables 0 to n − 1 are the columns, and n + i is the activity of row i. Exactly n variables
/// are non-basic, each in a slot. The tableau writes the basic columns in terms of the slots. Rows
/// in the basis have no line in it, so adding one costs nothing.
class DenseBasis {
 public:
  enum Side : int { kAtUpper = -1, kBetween = 0, kAtLower = 1 };

  struct Slot {
    int variable;
    Side side;
  };

  /// Puts every column into a slot.
  void reset(int columns);
  /// Takes note of the model's new rows.
  void follow(const LpModel& model);

  [[nodiscard]] int columns() const { return sizeOf(slots_); }
  [[nodiscard]] Slot& slot(int k) { return slots_[k]; }
  [[nodiscard]] Vector& slotValues() { return slotValues_; }
  [[nodiscard]] bool isBasic(int variable) const {
    return variable >= sizeOf(slotOf_) || slotOf_[variable] < 0;
  }
  [[nodiscard]] const std::vector<int>& basicColumns() const { return basicColumns_; }
  /// How far the variable moves when x moves by 1: a row's norm, or 1 for a column.
  [[nodiscard]] double scale(int variable) const { return scales_[variable]; }

  /// The columns' values when the slots have the given ones.
  void columnsFrom(View slotValues, MutableView x) const;
  /// How the columns move with slot k.
  void directionOf(int k, MutableView dx) const;
  /// By slot: the squared length of that direction.
  void squaredEdgeLengths(MutableView lengths) const;
  /// Writes coefficients · x in terms of the slots.
  void express(const double* coefficients, MutableView line) const;
  /// Writes a basic variable in terms of the slots.
  void expressVariable(const LpModel& model, int variable, MutableView line) const;

  /// Slot k's variable enters the basis, and `leaving`, whose line is given, takes the slot.
  void exchange(int k, Slot leaving, double value, View line);
  /// Rewrites another line for that exchange.
  static void eliminate(double* other, int k, View line);

  void renumberRows(std::span<const int> newIndex);
  void save(Basis& basis) const;
  void restore(const Basis& basis, int rows);

 private:
  [[nodiscard]] const double* lineAt(int position) const {
    return tableau_.data() + static_cast<std::ptrdiff_t>(position) * columns();
  }
  double* lineAt(int position) {
    return tableau_.data() + static_cast<std::ptrdiff_t>(position) * columns();
  }
  [[nodiscard]] int positionOf(int column) const;
  void indexSlots(int rows);

  std::vector<Slot> slots_;
  Vector slotValues_;
  std::vector<int> slotOf_;  ///< By variable; −1 in the basis.
  Vector scales_;            ///< By variable.
  std::vector<int> basicColumns_;
  Vector tableau_;  ///< One line for each of basicColumns_, with room for n.
};

}  // namespace tailbound
