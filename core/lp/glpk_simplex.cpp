#include "lp/glpk_simplex.h"

#include <algorithm>
#include <numeric>

namespace tailbound {

void GlpkSimplex::solve(const LpModel& model, SimplexAnswer& answer) {
  columnStatus_.resize(model.columns(), GLP_NL);
  rowStatus_.resize(model.rows(), GLP_BS);
  indices_.resize(model.columns() + 1);
  values_.resize(model.columns() + 1);

  glp_smcp settings;
  glp_init_smcp(&settings);
  settings.msg_lev = GLP_MSG_OFF;
  settings.meth = GLP_DUALP;
  settings.r_test = GLP_RT_FLIP;
  settings.tol_bnd = 1e-11;
  settings.tol_dj = 1e-11;
  settings.it_lim = patience_ * (model.rows() + model.columns() + 10);

  answer.claim = SimplexAnswer::Claim::kFailed;
  problem_.use([&](glp_prob* problem) {
    load(problem, model);
    if (glp_simplex(problem, &settings) != 0) return;
    if (glp_get_status(problem) == GLP_NOFEAS && glp_get_unbnd_ray(problem) == 0) {
      // The primal simplex gives no ray. With every variable boxed, the slack basis suits the dual.
      glp_std_basis(problem);
      if (glp_simplex(problem, &settings) != 0) return;
    }
    read(problem, model, answer);
  });
}

void GlpkSimplex::load(glp_prob* problem, const LpModel& model) {
  if (glp_get_num_cols(problem) == 0) glp_add_cols(problem, model.columns());
  for (int j = 0; j < model.columns(); ++j) {
    const double lower = model.box.lower[j];
    const double upper = model.box.upper[j];
    glp_set_col_bnds(problem, j + 1, glpkLimitType(lower, upper), lower, upper);
    glp_set_obj_coef(problem, j + 1, model.cost[j]);
    glp_set_col_stat(problem, j + 1, columnStatus_[j]);
  }
  for (int i = glp_get_num_rows(problem); i < model.rows(); ++i) {
    std::iota(indices_.begin(), indices_.end(), 0);
    std::copy_n(model.row(i), model.columns(), values_.begin() + 1);
    glp_add_rows(problem, 1);
    glp_set_mat_row(problem, i + 1, model.columns(), indices_.data(), values_.data());
  }
  for (int i = 0; i < model.rows(); ++i) {
    const double lower = model.rowLower[i];
    const double upper = model.rowUpper[i];
    glp_set_row_bnds(problem, i + 1, glpkLimitType(lower, upper), lower, upper);
    glp_set_row_stat(problem, i + 1, rowStatus_[i]);
  }
}

void GlpkSimplex::read(glp_prob* problem, const LpModel& model, SimplexAnswer& answer) {
  for (int j = 0; j < model.columns(); ++j) {
    columnStatus_[j] = glp_get_col_stat(problem, j + 1);
    answer.point[j] = glp_get_col_prim(problem, j + 1);
  }
  for (int i = 0; i < model.rows(); ++i) {
    rowStatus_[i] = glp_get_row_stat(problem, i + 1);
    answer.multipliers[i] = glp_get_row_dual(problem, i + 1);
  }
  const int status = glp_get_status(problem);
  if (status == GLP_OPT) {
    answer.claim = SimplexAnswer::Claim::kOptimal;
  } else if (status == GLP_NOFEAS && readRay(problem, model, answer)) {
    answer.claim = SimplexAnswer::Claim::kInfeasible;
  }
}

// The tableau's row for the variable that cannot reach its limits is a Farkas ray.
bool GlpkSimplex::readRay(glp_prob* problem, const LpModel& model, SimplexAnswer& answer) {
  const int rows = model.rows();
  const int stuck = glp_get_unbnd_ray(problem) - 1;
  if (stuck < 0) return false;
  const bool isRow = stuck < rows;
  if ((isRow ? rowStatus_[stuck] : columnStatus_[stuck - rows]) != GLP_BS) return false;
  if (glp_bf_exists(problem) == 0 && glp_factorize(problem) != 0) return false;

  const bool isTooHigh = isRow ? glp_get_row_prim(problem, stuck + 1) > model.rowUpper[stuck]
                               : answer.point[stuck - rows] > model.box.upper[stuck - rows];
  const double sign = isTooHigh ? 1 : -1;
  std::fill(answer.multipliers.begin(), answer.multipliers.end(), 0.0);
  if (isRow) answer.multipliers[stuck] = -sign;
  const int length = glp_eval_tab_row(problem, stuck + 1, indices_.data(), values_.data());
  for (int k = 1; k <= length; ++k) {
    if (indices_[k] <= rows) answer.multipliers[indices_[k] - 1] = sign * values_[k];
  }
  return true;
}

bool GlpkSimplex::isSlack(int row) const {
  return row >= sizeOf(rowStatus_) || rowStatus_[row] == GLP_BS;
}

void GlpkSimplex::deleteRows(std::span<const int> newIndex) {
  std::vector<int> doomed{0};
  doomed.reserve(newIndex.size() + 1);
  problem_.use([&](glp_prob* problem) {
    for (int i = 0; i < glp_get_num_rows(problem); ++i) {
      if (i >= sizeOf(newIndex) || newIndex[i] < 0) doomed.push_back(i + 1);
    }
    if (doomed.size() > 1) glp_del_rows(problem, sizeOf(doomed) - 1, doomed.data());
  });
}

void GlpkSimplex::renumberRows(std::span<const int> newIndex) {
  deleteRows(newIndex);
  int kept = 0;
  for (int i = 0; i < sizeOf(rowStatus_); ++i) {
    if (newIndex[i] >= 0) rowStatus_[kept++] = rowStatus_[i];
  }
  rowStatus_.resize(kept);
}

void GlpkSimplex::save(Basis& basis) const {
  basis.indices = columnStatus_;
  basis.indices.insert(basis.indices.end(), rowStatus_.begin(), rowStatus_.end());
}

void GlpkSimplex::restore(const Basis& basis, int rows) {
  std::vector<int> kept(rows);
  std::iota(kept.begin(), kept.end(), 0);
  deleteRows(kept);
  const auto firstRow =
      basis.indices.begin() + std::min(sizeOf(columnStatus_), sizeOf(basis.indices));
  columnStatus_.assign(basis.indices.begin(), firstRow);
  rowStatus_.assign(firstRow, basis.indices.end());
}

void GlpkSimplex::reset() {
  problem_.clear();
  std::fill(columnStatus_.begin(), columnStatus_.end(), GLP_NL);
  rowStatus_.clear();
}

}  // namespace tailbound
