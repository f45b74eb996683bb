#pragma once

#include <string>

#include "dice.h"
#include "frontends/language/compile.h"

namespace tailbound {

/// One way to type a model. The plain variable i is (x_i − shifts[i]) / units[i].
struct ModelForm {
  Vector shifts;
  Vector units;
  Vector lineFactors;
  double limit = 0;  ///< On the size of each plain variable; infinite for none.
  double costFactor = 1;
  double costShift = 0;
  bool hasLooseRow = false;

  [[nodiscard]] double plainCost(double typed) const { return typed / costFactor - costShift; }
  [[nodiscard]] Vector plainPoint(const std::vector<std::string>& names, View typed) const;
  /// In plain units.
  [[nodiscard]] double largestShift() const;
};

/// A small model in two linear forms, p and q, of up to four variables. With more than two, the
/// optimum is a line or a plane, which loose limits make very long. Nothing here uses the core.
class RandomModel {
 public:
  explicit RandomModel(Dice& dice);

  /// Variant 0 is plain, 1 has loose limits, 2 is shifted and scaled, and 3 is both.
  [[nodiscard]] ModelForm drawForm(Dice& dice, int variant) const;
  [[nodiscard]] ModelText typed(const ModelForm& form) const;

  /// By nested golden sections, for each set of scenarios that could be given up. Infinite where no
  /// point is feasible, and NaN where the optimum lies far out or rounding could decide.
  [[nodiscard]] double bruteForceOptimum() const;
  [[nodiscard]] double costAt(View x) const;
  /// How far the point is from meeting the constraints.
  [[nodiscard]] double worstMiss(View x) const;

 private:
  static constexpr int kScenarios = 6;

  [[nodiscard]] double cost(double p, double q) const;
  [[nodiscard]] double region(double p, double q) const;
  [[nodiscard]] double loss(int scenario, double p, double q) const;
  [[nodiscard]] double miss(unsigned dropped, double p, double q) const;
  [[nodiscard]] std::vector<unsigned> droppable() const;

  int costKind_;
  int regionKind_;
  int lossKind_;
  int tail_;
  double alpha_;
  Vector ofP_;
  Vector ofQ_;
  Vector table_;  ///< Columns a, b and d.
};

}  // namespace tailbound
