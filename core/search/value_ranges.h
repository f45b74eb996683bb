#pragma once

#include "problem/problem.h"

namespace tailbound {

struct Range {
  double least;
  double most;
};

/// The problem's box, shrunk to what its rows allow.
Box tightenedBox(const Polytope& region);

/// Bounds on functions over X, from its box and its budget row. They give m_L and the big M.
class ValueRanges {
 public:
  /// The problem must outlive this object.
  explicit ValueRanges(const Problem& problem);

  /// Of one piece of g. `most` holds only where g is affine.
  Range ofPiece(int scenario, int piece);
  /// Of f. `most` holds only where f is affine.
  Range ofCost();

  /// No point of X has a lower objective. Under kLeastLevel this is m_L: the level that would do
  /// if each scenario could choose its own x.
  double leastObjective();

 private:
  /// Of the tangent at the centre, whose slope is in `slope_`.
  Range ofTangent(double valueAtCentre, bool needsMost = true);

  const Problem& problem_;
  Box box_;
  bool hasBudget_;
  Vector centre_;
  Vector slope_;
  std::vector<int> order_;
};

}  // namespace tailbound
