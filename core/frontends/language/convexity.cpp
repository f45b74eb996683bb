#include "frontends/language/convexity.h"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>

#include "frontends/language/intervals.h"

namespace tailbound {
namespace {

using Finding = std::optional<Nonconvexity>;

std::string inScenario(bool isRandom, int scenario) {
  return isRandom ? " in scenario " + std::to_string(scenario + 1) : "";
}

int firstNegative(const Coefficient& weight) {
  return weight.find([](double w) { return w < 0; });
}

/// `index` gives each variable's row. The matrix is scaled to a unit diagonal, so that the test
/// does not depend on the variables' units.
bool isSemidefinite(const Expression& quadratic, int scenario, const std::vector<int>& index,
                    int size) {
  Eigen::MatrixXd form = Eigen::MatrixXd::Zero(size, size);
  Eigen::VectorXd diagonalSize = Eigen::VectorXd::Zero(size);
  for (const NonlinearTerm& term : quadratic.nonlinear) {
    for (const LinearTerm& a : term.atom->arguments.front().linear) {
      for (const LinearTerm& b : term.atom->arguments.back().linear) {
        const double entry =
            term.weight[scenario] * a.coefficient[scenario] * b.coefficient[scenario];
        form(index[a.variable], index[b.variable]) += entry;
        form(index[b.variable], index[a.variable]) += entry;
        if (a.variable == b.variable) diagonalSize(index[a.variable]) += 2 * std::abs(entry);
      }
    }
  }
  constexpr double kRounding = 1e-12;
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j <= i; ++j) {
      if (form(i, j) != 0) form(i, j) /= std::sqrt(diagonalSize(i)) * std::sqrt(diagonalSize(j));
      if (!std::isfinite(form(i, j))) return false;
    }
    form(i, i) += kRounding * size;
  }
  return Eigen::LLT<Eigen::MatrixXd>(form).info() == Eigen::Success;
}

Finding checkQuadratic(const Expression& quadratic, int variables) {
  const auto doubtful =
      std::find_if(quadratic.nonlinear.begin(), quadratic.nonlinear.end(), [](const auto& term) {
        return term.atom->kind == Atom::Kind::kProduct || firstNegative(term.weight) >= 0;
      });
  if (doubtful == quadratic.nonlinear.end()) return {};

  std::vector<bool> used(variables);
  markVariables(quadratic, used);
  std::vector<int> index(variables);
  int size = 0;
  for (int i = 0; i < variables; ++i) index[i] = used[i] ? size++ : -1;
  for (int s = 0, cases = quadratic.cases(); s < cases; ++s) {
    if (isSemidefinite(quadratic, s, index, size)) continue;
    const bool isProduct = doubtful->atom->kind == Atom::Kind::kProduct;
    return Nonconvexity{
        {doubtful->atom->span,
         std::string(isProduct ? "This product of variables" : "This square") +
             " makes the model non-convex" + inScenario(cases > 1, s) +
             ". Squares belong in a minimised objective or on the smaller side of a comparison, "
             "and must outweigh any products, as in x^2 + x*y + y^2."},
        quadratic};
  }
  return {};
}

Finding checkArgument(const Atom& atom, const Expression& argument, const Box& limits) {
  if (atom.kind == Atom::Kind::kMax || atom.kind == Atom::Kind::kMean || argument.isAffine()) {
    return findNonconvexity(argument, limits);
  }
  bool canBeNegative = false;
  bool canBePositive = false;
  for (int s = 0, cases = argument.cases(); s < cases; ++s) {
    const Interval range = rangeOf(argument, s, limits);
    canBeNegative = canBeNegative || !(range.least >= 0);
    canBePositive = canBePositive || !(range.most <= 0);
  }
  if (!canBeNegative) return findNonconvexity(argument, limits);
  if (!canBePositive) return findNonconvexity(-1 * argument, limits);
  return Nonconvexity{{atom.span,
                       "This may not be convex: what is inside is not linear, and may change sign. "
                       "Make it linear, or keep it from going below zero with max(..., 0)."},
                      argument};
}

}  // namespace

Finding findNonconvexity(const Expression& expression, const Box& limits) {
  Expression quadratic;
  for (const NonlinearTerm& term : expression.nonlinear) {
    const Atom& atom = *term.atom;
    if (atom.isQuadratic()) {
      quadratic.nonlinear.push_back(term);
      continue;
    }
    if (const int s = firstNegative(term.weight); s >= 0) {
      return Nonconvexity{
          {atom.span, "This makes the model non-convex" + inScenario(term.weight.isRandom(), s) +
                          ". Put abs, max, norm and squares, with a positive factor, in a "
                          "minimised objective or on the smaller side of a comparison; min goes "
                          "on the larger side."},
          {0, {}, {term}}};
    }
    for (const Expression& argument : atom.arguments) {
      if (Finding found = checkArgument(atom, argument, limits)) return found;
    }
  }
  return checkQuadratic(quadratic, limits.size());
}

}  // namespace tailbound
