#pragma once

#include "language/model.h"
#include "lp/lp.h"

namespace tailbound {

/// A polytope around a convex set, within a finite box, refined by Kelley's cuts. Its linear
/// program sees the box as [−1, 1]ⁿ, and has one more column, the height, between 0 and 1.
class Relaxation {
 public:
  /// Starts with the affine constraints. They must outlive this object. Cuts are moved inwards by
  /// `margin` of their reach over the box, which brings the points inside the set.
  Relaxation(const Box& box, const std::vector<Constraint>& constraints, double margin);

  /// Adds value + slope · (y − x) ≤ 0, less the margin.
  void addCut(double value, View slope, View x);
  /// Adds value + slope · (y − x) ≤ height.
  void addFloor(double value, View slope, View x);
  /// Cuts off x by each nonlinear constraint that it breaks, and says whether there was one.
  bool separate(View x);

  /// Minimises one column times `sign`.
  LpStatus minimise(int column, double sign);
  [[nodiscard]] Vector point() const;
  /// Proved, on the column as the linear program sees it.
  [[nodiscard]] double bound() const { return lp_.bound(); }

 private:
  struct Row {
    Vector coefficients;
    double limit;
    double reach;
  };

  [[nodiscard]] Row rowOf(double value, View slope, View x) const;
  void add(Row row, bool isEquality);

  Box box_;
  const std::vector<Constraint>& constraints_;
  double margin_;
  Lp lp_;
};

/// Where trial boxes start: a point of the box, and how far each variable is likely to move.
struct Neighbourhood {
  Vector centre;
  Vector radii;

  /// The part of `box` within `growth` radii of the centre.
  [[nodiscard]] Box within(const Box& box, double growth) const;
};

/// Trial boxes grow by this factor, up to the next one, so they reach any scale in a few steps.
inline constexpr double kGrowth = 8;
inline constexpr double kMostGrowth = 1e13;

/// Closes the open sides of the variables in the constraints, if these bound them all. A convex set
/// that meets a trial box and none of its sides lies inside it.
void enclose(Box& box, const std::vector<Constraint>& constraints, const Neighbourhood& start);

}  // namespace tailbound
