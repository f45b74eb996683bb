#include "brute_force.h"

#include <glpk.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>

namespace tailbound {
namespace {

// Columns: the weights, m, and for each scenario τ_s ≥ y_s·x − m + α, which is α Φ_α,1.
// Rows: one for each scenario, then Σ p_s τ_s ≤ α (1 − β − given up), then X.
class Enumeration {
 public:
  explicit Enumeration(const Portfolio& portfolio)
      : portfolio_(portfolio),
        assets_(portfolio.losses.columns()),
        scenarios_(portfolio.losses.count),
        p_(portfolio.losses.probabilities) {
    if (p_.empty()) p_.assign(scenarios_, 1.0);
    const double total = std::accumulate(p_.begin(), p_.end(), 0.0);
    for (double& p : p_) p /= total;
    addColumns();
    addRows();
  }
  Enumeration(const Enumeration&) = delete;
  Enumeration& operator=(const Enumeration&) = delete;
  ~Enumeration() { glp_delete_prob(lp_); }

  double best() {
    giveUpFrom(0, 0);
    return best_;
  }

 private:
  [[nodiscard]] bool isProbability() const { return portfolio_.goal == Goal::kLeastProbability; }

  void addColumns() {
    glp_add_cols(lp_, assets_ + 1 + scenarios_);
    for (int i = 0; i < assets_; ++i) {
      const double lower = portfolio_.minWeights[i];
      const double upper = portfolio_.maxWeights[i];
      glp_set_col_bnds(lp_, i + 1, lower < upper ? GLP_DB : GLP_FX, lower, upper);
      if (portfolio_.goal == Goal::kLeastCost)
        glp_set_obj_coef(lp_, i + 1, -portfolio_.expectedReturns[i]);
    }
    const bool isLevelFree = portfolio_.goal == Goal::kLeastLevel;
    glp_set_col_bnds(lp_, assets_ + 1, isLevelFree ? GLP_FR : GLP_FX, portfolio_.lossLimit, 0);
    glp_set_obj_coef(lp_, assets_ + 1, isLevelFree ? 1 : 0);
    for (int s = 0; s < scenarios_; ++s) {
      glp_set_col_bnds(lp_, assets_ + 2 + s, portfolio_.alpha > 0 ? GLP_LO : GLP_FX, 0, 0);
      if (isProbability() && portfolio_.alpha > 0)
        glp_set_obj_coef(lp_, assets_ + 2 + s, p_[s] / portfolio_.alpha);
    }
  }

  void addRow(Vector values, int type, double lower, double upper) {
    values.insert(values.begin(), 0);
    std::vector<int> columns(values.size());
    std::iota(columns.begin(), columns.end(), 0);
    const int row = glp_add_rows(lp_, 1);
    glp_set_mat_row(lp_, row, sizeOf(values) - 1, columns.data(), values.data());
    glp_set_row_bnds(lp_, row, type, lower, upper);
  }

  void addRows() {
    for (int s = 0; s < scenarios_; ++s) {
      Vector row(portfolio_.losses.row(s).begin(), portfolio_.losses.row(s).end());
      row.resize(assets_ + 2 + s, 0.0);
      row[assets_] = row.back() = -1;
      addRow(row, GLP_UP, 0, -portfolio_.alpha);
    }
    Vector hinges(assets_ + 1, 0.0);
    hinges.insert(hinges.end(), p_.begin(), p_.end());
    addRow(hinges, GLP_FR, 0, 0);
    addRow(Vector(assets_, 1.0), GLP_FX, 1, 1);
    if (portfolio_.minReturn) addRow(portfolio_.expectedReturns, GLP_LO, *portfolio_.minReturn, 0);
    for (const LinearConstraint& row : portfolio_.constraints) {
      addRow(row.coefficients, row.lower < row.upper ? GLP_DB : GLP_FX, row.lower, row.upper);
    }
  }

  void solve(double givenUp) {
    if (!isProbability()) {
      const double room = portfolio_.alpha * std::max(0.0, 1 - portfolio_.beta - givenUp);
      glp_set_row_bnds(lp_, scenarios_ + 1, GLP_UP, 0, room);
    }
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.tol_bnd = settings.tol_dj = 1e-10;
    settings.it_lim = 1000;
    if (glp_simplex(lp_, &settings) != 0) {
      glp_std_basis(lp_);
      if (glp_exact(lp_, &settings) != 0) throw std::runtime_error("GLPK failed");
    }
    if (glp_get_status(lp_) != GLP_OPT) return;
    best_ = std::min(best_, glp_get_obj_val(lp_) + (isProbability() ? givenUp : 0));
  }

  void giveUpFrom(int first, double givenUp) {
    solve(givenUp);
    for (int s = first; s < scenarios_; ++s) {
      if (givenUp + p_[s] > (isProbability() ? best_ : 1 - portfolio_.beta + 1e-12)) continue;
      glp_set_row_bnds(lp_, s + 1, GLP_FR, 0, 0);
      giveUpFrom(s + 1, givenUp + p_[s]);
      glp_set_row_bnds(lp_, s + 1, GLP_UP, 0, -portfolio_.alpha);
    }
  }

  const Portfolio& portfolio_;
  int assets_;
  int scenarios_;
  Vector p_;
  glp_prob* lp_ = glp_create_prob();
  double best_ = kInfinity;
};

}  // namespace

double bruteForceOptimum(const Portfolio& portfolio) { return Enumeration(portfolio).best(); }

}  // namespace tailbound
