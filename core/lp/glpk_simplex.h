#pragma once

#include "lp/glpk_problem.h"
#include "lp/simplex.h"

namespace tailbound {

/// GLPK's dual simplex, on a problem that follows the model from one solve to the next.
class GlpkSimplex final : public Simplex {
 public:
  /// A solve fails after this many iterations for each row and column.
  explicit GlpkSimplex(int patience = 40) : patience_(patience) {}

  void solve(const LpModel& model, SimplexAnswer& answer) override;
  [[nodiscard]] bool isSlack(int row) const override;
  void renumberRows(std::span<const int> newIndex) override;
  void save(Basis& basis) const override;
  void restore(const Basis& basis, int rows) override;
  void reset() override;

 private:
  void load(glp_prob* problem, const LpModel& model);
  void read(glp_prob* problem, const LpModel& model, SimplexAnswer& answer);
  bool readRay(glp_prob* problem, const LpModel& model, SimplexAnswer& answer);
  void deleteRows(std::span<const int> newIndex);

  int patience_;
  GlpkProblem problem_;
  // GLPK's statuses. They are kept here because a fatal error destroys the problem.
  std::vector<int> columnStatus_;
  std::vector<int> rowStatus_;
  // Scratch for GLPK's arrays, which start at 1.
  std::vector<int> indices_;
  Vector values_;
};

}  // namespace tailbound
