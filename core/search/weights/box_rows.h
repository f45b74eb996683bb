#pragma once

#include "search/inquiry.h"

namespace tailbound {

/// coefficients · x ≤ limit
struct HalfSpace {
  Vector coefficients;
  double limit = 0;
};

/// The constraints of X and the cap on the cost, as they bear on one box.
class BoxRows {
 public:
  explicit BoxRows(const Inquiry& inquiry);

  [[nodiscard]] bool hasBudget() const { return hasBudget_; }

  /// Shrinks the box to what the constraints allow. Returns false when they allow nothing.
  bool shrink(Box& box);

  /// The half-spaces, the budget aside, that cut the last box. A convex constraint gives its
  /// tangent at the centre.
  [[nodiscard]] const std::vector<const HalfSpace*>& cutting() const { return cutting_; }

 private:
  void centreOnBudget(HalfSpace& row) const;
  void setTangent(HalfSpace& row, const ConvexFunction& function, double limit);

  const Inquiry& inquiry_;
  const ReducedProblem& problem_;
  bool hasBudget_;
  Vector ones_;
  Vector centre_;
  /// The linear rows, and then one for each convex constraint and one for the cost.
  std::vector<HalfSpace> rows_;
  int linearRows_;
  std::vector<const HalfSpace*> cutting_;
};

}  // namespace tailbound
