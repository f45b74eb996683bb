#include "language/framing/pilot.h"

#include <algorithm>
#include <cmath>

#include "language/evaluation.h"
#include "language/intervals.h"
#include "model/simd.h"
#include "risk/tail.h"

namespace tailbound {
namespace {

/// CVaR(g(x, ξ)) + α
class ConservativeLimit {
 public:
  explicit ConservativeLimit(const Model& model)
      : model_(model),
        tail_(model.masses),
        budget_(TailBudget::ofConfidence(model.beta, model.scenarios())),
        losses_(model.scenarios()),
        worstPieces_(model.scenarios()) {}

  double evaluate(View x, Vector& slope) {
    for (int s = 0; s < model_.scenarios(); ++s) {
      losses_[s] = -kInfinity;
      for (int p = 0; p < sizeOf(model_.pieces); ++p) {
        const double value = valueOf(model_.pieces[p].expression, s, x);
        if (std::isnan(value)) return kInfinity;
        if (value > losses_[s]) worstPieces_[s] = p;
        losses_[s] = std::max(losses_[s], value);
      }
    }
    const double var = tail_.valueAtRisk(losses_, budget_);
    std::fill(slope.begin(), slope.end(), 0.0);
    Vector own(slope.size());
    double total = 0;
    double left = budget_.mass();
    // Scenarios at the VaR fill what those above it leave of the tail.
    for (const bool atVar : {false, true}) {
      for (int s = 0; s < model_.scenarios() && left > 0; ++s) {
        if (atVar ? losses_[s] != var : losses_[s] <= var) continue;
        const double mass = std::min(left, model_.masses[s]);
        const Expression& piece = model_.pieces[worstPieces_[s]].expression;
        total += mass / budget_.mass() * tailbound::evaluate(piece, s, x, own);
        addScaled(slope.data(), mass / budget_.mass(), own.data(), sizeOf(own));
        left -= mass;
      }
    }
    return std::max(total, var) + model_.alpha;
  }

 private:
  const Model& model_;
  Tail tail_;
  TailBudget budget_;
  Vector losses_;
  std::vector<int> worstPieces_;
};

/// The linear program's tolerance is relative to the box; this one is relative to the point.
bool meetsRows(const Model& model, View x, const Box& box) {
  return std::all_of(model.certain.begin(), model.certain.end(), [&](const Constraint& row) {
    double size = 0;
    for (const auto& [i, coefficient] : row.expression.linear) {
      size += std::abs(coefficient[0]) * (std::abs(x[i]) + 1e-4 * box.width(i));
    }
    const double value = valueOf(row.expression, 0, x);
    return (row.isEquality ? std::abs(value) : value) <= 1e-10 * size;
  });
}

int affordableCuts(const Model& model) {
  double terms = 0;
  for (const Constraint& piece : model.pieces) {
    terms += 4 + sizeOf(piece.expression.linear) + 8 * sizeOf(piece.expression.nonlinear);
  }
  const double wanted = std::min(40 + 10 * model.variables(), 200);
  return static_cast<int>(std::clamp(5e7 / (terms * model.scenarios()), 10.0, wanted));
}

/// Kelley's method in one finite box. `best` takes any better point.
void improve(Pilot& best, const Model& model, const Box& box, double margin) {
  const int n = model.variables();
  const Interval costs = rangeOf(model.cost, 0, box);
  const double spread = costs.most > costs.least ? costs.most - costs.least : 1;
  Relaxation relaxation(box, model.certain, margin);
  ConservativeLimit chance(model);
  Vector slope(n);
  for (int cuts = affordableCuts(model); cuts > 0; --cuts) {
    if (relaxation.minimise(n, 1) != LpStatus::kOptimal) return;
    const Vector x = relaxation.point();
    bool isFeasible = !relaxation.separate(x) && meetsRows(model, x, box);
    if (const double excess = chance.evaluate(x, slope); !(excess <= 0)) {
      relaxation.addCut(excess, slope, x);
      isFeasible = false;
    }
    const double cost = evaluate(model.cost, 0, x, slope);
    // The allowance covers the rounding in `meetsRows` many times over.
    const double ceiling = cost + 1e-5 * spread + 1e-9 * std::abs(cost);
    if (isFeasible && ceiling < best.ceiling) best = {x, ceiling};
    if (best.ceiling == kInfinity) best.point = x;

    const double height = (cost - costs.least) / spread;
    if (height - relaxation.bound() > 0.01 * margin) {
      for (double& one : slope) one /= spread;
      relaxation.addFloor(height, slope, x);
    } else if (isFeasible) {
      return;
    }
  }
}

/// Whether the point is near a side of the trial box that is no side of the whole one.
bool isHemmedIn(View x, const Box& trial, const Box& whole) {
  for (int i = 0; i < trial.size(); ++i) {
    const double near = 0.01 * trial.width(i);
    if (trial.lower[i] > whole.lower[i] && x[i] < trial.lower[i] + near) return true;
    if (trial.upper[i] < whole.upper[i] && x[i] > trial.upper[i] - near) return true;
  }
  return false;
}

}  // namespace

Pilot findPilot(const Model& model, const Box& box, const Neighbourhood& start) {
  Pilot best{start.centre};
  Vector nearest;
  for (double growth = 2; growth < kMostGrowth; growth *= kGrowth) {
    const Box trial = start.within(box, growth);
    const double before = best.ceiling;
    // A wide margin ends in a few cuts; a narrow one finds a thin set.
    for (const double margin : {1e-3, 0.05, 1e-6}) {
      improve(best, model, trial, margin);
      if (best.ceiling < before) break;
    }
    if (nearest.empty()) nearest = best.point;
    const bool isSettled =
        best.ceiling < kInfinity && (best.ceiling == before || !isHemmedIn(best.point, trial, box));
    if (isSettled || (trial.lower == box.lower && trial.upper == box.upper)) break;
  }
  // Far out, a point that is not feasible says nothing of the scale.
  return best.ceiling < kInfinity ? best : Pilot{nearest};
}

}  // namespace tailbound
