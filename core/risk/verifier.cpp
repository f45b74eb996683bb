#include "risk/verifier.h"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <iterator>

#include "model/input_error.h"
#include "risk/tail_budget.h"

namespace tailbound {
namespace {

struct Outcome {
  double loss;
  double mass;
};

using Outcomes = std::vector<Outcome>;

Eigen::Map<const Eigen::VectorXd> asEigen(View values) { return {values.data(), sizeOf(values)}; }

double lossIn(const RandomFunction& g, int scenario, View x) {
  const auto* affine = dynamic_cast<const AffineRandomFunction*>(&g);
  double loss = -kInfinity;
  for (int piece = 0; piece < g.pieces(); ++piece) {
    loss = std::max(loss, affine == nullptr
                              ? g.evaluate(scenario, piece, x, {})
                              : asEigen(affine->coefficients(scenario, piece)).dot(asEigen(x)) +
                                    affine->offset(scenario, piece));
  }
  return loss;
}

/// Sorted from the worst to beyond the budget; the rest follow in any order.
Outcomes worstFirst(const Program& program, View x, const TailBudget& budget) {
  Outcomes outcomes(program.scenarios());
  for (int s = 0; s < program.scenarios(); ++s) {
    outcomes[s] = {lossIn(*program.g, s, x), program.masses[s]};
  }
  const auto isWorse = [](const Outcome& a, const Outcome& b) { return a.loss > b.loss; };
  auto end = outcomes.begin();
  for (double mass = 0; end != outcomes.end() && mass <= budget.limit() + 1;) {
    const auto first = end;
    end += std::min<std::ptrdiff_t>(outcomes.end() - first,
                                    (first - outcomes.begin()) + budget.count() + 2);
    std::nth_element(first, end - 1, outcomes.end(), isWorse);
    std::sort(first, end, isWorse);
    for (auto outcome = first; outcome != end; ++outcome) mass += outcome->mass;
  }
  return outcomes;
}

double smoothedMass(const Outcomes& outcomes, double level, double alpha) {
  double mass = 0;
  for (const Outcome& outcome : outcomes) {
    const double z = outcome.loss - level;
    if (z <= -alpha) continue;
    mass += z > 0 ? outcome.mass : outcome.mass * (1 + z / alpha);
  }
  return mass;
}

/// m_α lies between the VaR and the VaR plus α.
double leastLevel(const Outcomes& all, double var, double alpha, const TailBudget& budget) {
  Outcomes outcomes;
  std::copy_if(all.begin(), all.end(), std::back_inserter(outcomes),
               [&](const Outcome& outcome) { return outcome.loss - var > -alpha; });
  double low = var;
  double high = var + alpha;
  for (int step = 0; step < 60 && low < high; ++step) {
    const double middle = low + (high - low) / 2;
    (smoothedMass(outcomes, middle, alpha) <= budget.mass() ? high : low) = middle;
  }
  return high;
}

std::vector<std::string> brokenConstraints(const Program& program, View x) {
  std::vector<std::string> broken;
  const Box& box = program.region.box;
  for (int i = 0; i < box.size(); ++i) {
    if (!(x[i] >= box.lower[i] - kFeasibilityTolerance)) {
      broken.push_back(program.names[i] + " ≥ " + formatNumber(box.lower[i]));
    } else if (!(x[i] <= box.upper[i] + kFeasibilityTolerance)) {
      broken.push_back(program.names[i] + " ≤ " + formatNumber(box.upper[i]));
    }
  }
  for (const LinearConstraint& row : program.region.rows) {
    const auto coefficients = asEigen(row.coefficients);
    const double activity = coefficients.dot(asEigen(x));
    const double tolerance = kFeasibilityTolerance * coefficients.lpNorm<Eigen::Infinity>();
    if (!(activity >= row.lower - tolerance && activity <= row.upper + tolerance)) {
      broken.push_back(row.label);
    }
  }
  for (const ConvexConstraint& constraint : program.convexConstraints) {
    if (!(constraint.function->evaluate(x, {}) <= kFeasibilityTolerance * constraint.unit)) {
      broken.push_back(constraint.label);
    }
  }
  return broken;
}

}  // namespace

Evaluation verify(const Program& program, View point, std::optional<double> level) {
  const int scenarios = program.scenarios();
  const TailBudget budget = TailBudget::ofConfidence(program.beta, scenarios);
  const Outcomes outcomes = worstFirst(program, point, budget);
  const double tolerance = kFeasibilityTolerance * program.unit;

  Evaluation result;
  result.point.assign(point.begin(), point.end());
  result.broken = brokenConstraints(program, point);
  result.cost = program.cost ? program.cost->evaluate(point, {}) : 0;

  int above = 0;
  double tailMass = 0;
  while (above + 1 < scenarios && budget.allows(tailMass + outcomes[above].mass)) {
    tailMass += outcomes[above++].mass;
  }
  result.var = outcomes[above].loss;
  result.varRank = above + 1;
  result.cvar = result.var;
  for (int s = 0; s < above; ++s) {
    result.cvar += outcomes[s].mass * (outcomes[s].loss - result.var) / budget.mass();
  }

  // The tail that fits only by the allowance for rounding is a full one.
  const TailBudget fullBudget(std::max(budget.mass(), tailMass) / scenarios + 1e-15, scenarios);
  const double mAlpha = leastLevel(outcomes, result.var, program.alpha, fullBudget);
  switch (program.goal) {
    case Goal::kLeastLevel:
      result.objective = mAlpha;
      break;
    case Goal::kLeastCost:
      result.objective = result.cost;
      if (!(mAlpha <= program.level + tolerance)) {
        result.broken.push_back("the limit holds with probability " + formatNumber(program.beta));
      }
      break;
    case Goal::kLeastProbability:
      result.objective =
          smoothedMass(outcomes, program.level + tolerance, program.alpha) / scenarios;
      break;
  }

  result.level = level.value_or(program.goal == Goal::kLeastLevel ? mAlpha : program.level);
  result.violationProbability = smoothedMass(outcomes, result.level + tolerance, 0) / scenarios;
  result.violations =
      static_cast<int>(std::count_if(outcomes.begin(), outcomes.end(), [&](const Outcome& outcome) {
        return outcome.loss - (result.level + tolerance) > 0;
      }));
  return result;
}

}  // namespace tailbound
