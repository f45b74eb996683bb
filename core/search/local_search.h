#pragma once

#include <memory>
#include <optional>

#include "search/cvar_level.h"
#include "search/local/descent.h"
#include "search/local/window_descent.h"

namespace tailbound {

/// Seeks good feasible points and offers them to the state. It proves nothing, except that X is
/// empty.
class LocalSearch {
 public:
  explicit LocalSearch(SearchState& state);

  /// The first steps find the CVaR optimum roughly, and descend from there.
  /// Each later one disturbs a local optimum and descends again.
  void step();
  [[nodiscard]] bool hasDescended() const { return !cvarStart_ && !window_; }

  /// Descends from x, which need not be feasible. Says whether the incumbent improved.
  bool polish(View x);

 private:
  struct CvarStart {
    CvarStart(SearchState& state, TailBudget budget) : level(state, budget), search(state) {}
    CvarLevel level;
    CuttingPlane search;
  };

  [[nodiscard]] TailBudget budget() const;
  void stepTowardsCvar();
  void stepWindow();
  void descendFromStart(View start);
  void kick();

  SearchState& state_;
  std::optional<CvarStart> cvarStart_;
  int cvarSteps_ = 0;
  std::optional<WindowDescent> window_;
  std::unique_ptr<Descent> descent_;
  Random random_;
  Score current_;
  int kicks_ = 0;
};

}  // namespace tailbound
