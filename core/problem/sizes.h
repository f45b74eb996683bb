#pragma once

#include "problem/problem.h"

namespace tailbound {

/// How far a point may miss a constraint, relative to the constraint's unit.
inline constexpr double kFeasibilityTolerance = 1e-9;
/// A difference of objectives below this share of their unit means nothing.
inline constexpr double kObjectiveResolution = 1e-8;

/// The sizes of a problem's parts around one point. They come from the data and from the terms at
/// that point, so they follow a change of units, and neither a shift nor a loose limit moves them.
/// Presolve scales by the sizes at its reference point, and the verifier judges by those at the
/// returned point.
struct Sizes {
  /// Of a constraint, a piece of g or the cost.
  struct Line {
    /// The size of its changes near the point, or more where rounding would swamp those.
    double unit = 1;
    /// A large part that all its coefficients share, per whole budget. The budget row makes that
    /// part a constant. Otherwise 0.
    double drift = 0;
    double rounding = 0;  ///< The least unit that rounding allows.
  };

  struct OfGuarantee {
    std::vector<Line> pieces;
    double unit = 1;  ///< Of g as a whole.
  };

  Vector lengths;  ///< By variable: a move that matters.
  std::vector<Line> rows;
  std::vector<Line> convexConstraints;
  std::vector<OfGuarantee> guarantees;
  Line cost;
  double objectiveUnit = 1;
};

Sizes sizesAt(const Problem& problem, View x);

/// The unit of a piece in one scenario: the piece's `unit`, within what that scenario's own terms
/// and their rounding allow.
double unitIn(const RandomFunction& g, int scenario, int piece, View x, double level, double unit);

}  // namespace tailbound
