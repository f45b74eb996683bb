#pragma once

#include "language/level_variable.h"
#include "language/stated_program.h"
#include "methods/solve.h"

namespace tailbound {

/// A model restated for one method, and the way back. The searched program has the same optimum,
/// but a finite box, variables of order 1 and, where the method allows, no level variable and
/// pieces of like size.
class ModelSearch {
 public:
  /// The model must have no faults.
  ModelSearch(const CompiledModel& compiled, const Options& options);
  ModelSearch(const Model& model, Frame frame, Options options);

  [[nodiscard]] const Program& searched() const { return searched_; }
  /// Those given, with the start restated and the time spent so far taken off the limit.
  [[nodiscard]] const Options& options() const { return options_; }
  [[nodiscard]] const Program& stated() const { return stated_; }

  /// Into the user's variables.
  [[nodiscard]] Progress toStated(Progress progress) const;
  /// The same, with the solution verified again on the model as typed.
  [[nodiscard]] Result toStated(Result result) const;
  /// A result from a record that `toStated` made; see tailbound::conclude.
  [[nodiscard]] Result conclude(Progress stated, Status ending) const;

 private:
  [[nodiscard]] Vector toSearched(View point) const;
  [[nodiscard]] Vector toStated(View point, double objective) const;
  [[nodiscard]] std::string causeOfInfeasibility() const;

  Frame frame_;
  Program stated_;
  Program searched_;
  Options options_;
  bool isApproximate_;
  double secondsSpent_ = 0;
  std::optional<LevelVariable> level_;
  std::vector<int> kept_;  ///< The model's index of each searched variable.
};

}  // namespace tailbound
