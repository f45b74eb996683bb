#pragma once

#include "search/cutting_plane.h"

namespace tailbound {

/// The CVaR of g. A subgradient is the mean of g's over the tail.
class CvarLevel final : public ConvexLevel {
 public:
  CvarLevel(SearchState& state, TailBudget budget)
      : state_(state), budget_(budget), slope_(state.problem().variables()) {}

  double evaluate(View x, MutableView subgradient) override;

 private:
  SearchState& state_;
  TailBudget budget_;
  Vector slope_;
};

}  // namespace tailbound
