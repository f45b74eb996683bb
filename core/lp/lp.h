#pragma once

#include <cstdint>
#include <memory>

#include "lp/lp_model.h"
#include "lp/simplex.h"

namespace tailbound {

/// Whatever one code leaves in doubt, the other solves again.
enum class LpEngine {
  kDense,
  kGlpk,
};

enum class LpStatus {
  kOptimal,     ///< `point` meets the rows, and `bound` is within rounding of its cost.
  kInfeasible,  ///< Proved by a Farkas ray. `bound` is infinite.
  kDoubtful,    ///< `bound` still holds, but may be weak; `point` is in the box, no more.
};

/// Beyond this a column's limit is far: a vertex there would lose digits that the rows need.
inline constexpr double kFarLimit = 4096;

/// A linear program over a finite box whose answers are checked. Each bound is recomputed from the
/// multipliers and the rows as given (Neumaier and Shcherbina, 2004), so that a failed solve can
/// weaken a bound but never make it wrong. Scale rows and variables to the order of 1.
class Lp {
 public:
  struct Checkpoint {
    int rows = 0;
    Basis basis;
  };

  /// `simplex` replaces the engine's own code.
  Lp(Vector cost, Box box, LpEngine engine, std::unique_ptr<Simplex> simplex = nullptr);

  [[nodiscard]] const LpModel& model() const { return model_; }
  [[nodiscard]] int rows() const { return model_.rows(); }

  /// Returns the row's index. An open side is an infinity.
  int addRow(View coefficients, double lower, double upper);
  void setRowLimits(int row, double lower, double upper) {
    model_.rowLower[row] = lower;
    model_.rowUpper[row] = upper;
  }
  void setColumnLimits(int column, double lower, double upper) {
    model_.box.lower[column] = lower;
    model_.box.upper[column] = upper;
    if (!reaches_.empty()) setWideLimits(column, lower, upper);
  }
  void setCost(int column, double cost) { model_.cost[column] = cost; }

  [[nodiscard]] bool isSlack(int row) const { return simplex_->isSlack(row); }
  /// Moves row i to newIndex[i], keeping their order. The index −1 removes a slack row.
  void renumberRows(std::span<const int> newIndex);
  /// Keeps the first `rows` rows, and starts the next solve cold.
  void truncate(int rows);

  /// `restore` removes the rows added since `save`, and returns to that basis. Limits and cost
  /// stay as they are. Rows may not be renumbered in between.
  void save(Checkpoint& checkpoint) const;
  void restore(const Checkpoint& checkpoint);

  LpStatus solve();

  /// From now on limits may be far or infinite. The simplex code sees near ones in their place,
  /// so `point` is optimal only within that reach; `bound` and kInfeasible speak of the whole box.
  /// Beyond the reach, a reduced cost that is within rounding of zero counts as zero.
  void limitReach();
  /// Whether the last point could gain by leaving the reach.
  [[nodiscard]] bool isHeldBack() const { return !heldBack_.empty(); }
  /// Extends the reach where that is so, and says whether it did.
  bool widen();
  /// What the last point would gain, at its present rate, from twice the reach.
  [[nodiscard]] double pull() const;
  /// Takes one step back. A far vertex is imprecise, so the reach should last only while it helps.
  void narrowReach();
  void resetReach();

  [[nodiscard]] const Vector& point() const { return answer_.point; }
  [[nodiscard]] std::int64_t pivots() const { return answer_.pivots; }
  /// No feasible point costs less.
  [[nodiscard]] double bound() const { return bound_; }
  /// Positive where the row rests on its lower limit, and negative on its upper one.
  [[nodiscard]] double multiplier(int row) const { return answer_.multipliers[row]; }

 private:
  LpStatus solveWithinReach();
  LpStatus solveWith(Simplex& simplex);
  void setWideLimits(int column, double lower, double upper);
  double gainBeyondReach(double costWeight);
  double provedBound(double costWeight);
  [[nodiscard]] bool pointMeetsRows() const;
  void resizeRows(int rows);

  LpModel model_;
  LpEngine engine_;
  std::unique_ptr<Simplex> simplex_;
  SimplexAnswer answer_;
  double rounding_ = 0;  ///< What the last proved bound allowed for it.
  Vector reducedCosts_;
  Vector magnitudes_;
  double bound_ = -kInfinity;
  // Empty unless the reach is limited.
  Box wideBox_;
  Vector reaches_;
  std::vector<int> heldBack_;
};

}  // namespace tailbound
