#pragma once

#include "lp/lp.h"
#include "paper/dc_form.h"
#include "search/search_state.h"

namespace tailbound {

/// The two strategies of section 4.2.
enum class Relaxation {
  kLinear,  ///< Tangents of h^D at the vertices and the centre.
  kKelley,  ///< Those, and then one at each solution that h^D refuses.
};

/// RSP(M), problem (11), as a linear program in the weights λ of the simplex's vertices. One more
/// column holds the objective, so that a convex f, or the probability itself, can stand for m.
class RelaxedSubproblem {
 public:
  struct Answer {
    NodeOutcome outcome = NodeOutcome::kSplit;  ///< Or the reason to discard the simplex.
    double bound = kInfinity;  ///< No feasible point of the simplex has a lower objective.
    Vector v{};                ///< Where the bound is reached, under kSplit.
  };

  /// `leastObjective` is m_L. m_U needs no row, as the state's target is never above it.
  RelaxedSubproblem(const SearchState& state, DcForm& form, Relaxation strategy, int vertices,
                    double leastObjective);

  Answer solve(std::span<const Vertex* const> simplex);

 private:
  enum class Row {
    kNeedless,    ///< It holds at every vertex, or at the solution that it was meant to cut off.
    kAdded,       ///<
    kImpossible,  ///< It fails at every vertex.
  };

  [[nodiscard]] Vector pointAt(View lambda) const;
  void scaleObjective(View centre);
  Answer solveWithCuts();
  Row addTangents(View v, const Tangent& ofHD);
  Row addConstraint(const Tangent& tangent);
  Row addRow(bool boundsObjective);

  const SearchState& state_;
  DcForm& form_;
  Relaxation strategy_;
  double leastObjective_;
  std::vector<Tangent> facets_;  ///< Of X × [m_L, ∞).
  Lp lp_;

  std::span<const Vertex* const> simplex_;
  /// The objective is `lowest_` plus `span_` times the last column.
  double lowest_ = 0;
  double span_ = 1;
  double leastMiss_ = 0;  ///< A cut must miss the solution by more than this share of its row.
  Vector row_;            ///< The row being built: a function's values at the vertices.
  Vector solution_;       ///< The last solution on this simplex, if there is one.
};

}  // namespace tailbound
