#include "paper/dc_form.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "risk/tail.h"

namespace tailbound {
namespace {

constexpr double kRounding = 1e-12;
constexpr int kBits = 64;

bool isActive(const Vertex& vertex, int scenario) {
  return (vertex.active[scenario / kBits] >> (scenario % kBits) & 1) != 0;
}

}  // namespace

double Tangent::at(View v) const {
  double value = offset;
  double magnitude = std::abs(offset);
  for (int i = 0; i < sizeOf(slope); ++i) {
    value += slope[i] * v[i];
    magnitude += std::abs(slope[i] * v[i]);
  }
  return value - kRounding * magnitude;
}

Tangent tangentOf(const ConvexFunction& function, View v, int variables) {
  Tangent tangent{Vector(v.size(), 0.0)};
  const double value =
      function.evaluate(v.first(variables), MutableView(tangent.slope).first(variables));
  tangent.offset = value - dot(tangent.slope.data(), v.data(), variables);
  return tangent;
}

std::vector<Tangent> facetsOf(const Polytope& region, int dimension) {
  std::vector<Tangent> facets;
  const auto addSides = [&](Vector slope, double lower, double upper) {
    slope.resize(dimension, 0.0);
    if (upper < kInfinity) facets.push_back({slope, -upper - kRounding});
    for (double& a : slope) a = -a;
    if (lower > -kInfinity) facets.push_back({std::move(slope), lower - kRounding});
  };
  for (int i = 0; i < region.box.size(); ++i) {
    Vector axis(i + 1, 0.0);
    axis[i] = 1;
    addSides(std::move(axis), region.box.lower[i], region.box.upper[i]);
  }
  for (const LinearConstraint& given : region.rows) {
    const LinearConstraint row = normalised(given);
    addSides(row.coefficients, row.lower, row.upper);
  }
  return facets;
}

DcForm::DcForm(const ReducedProblem& problem) : problem_(problem) {
  values_.resize(problem.scenarios());
  terms_.resize(problem.scenarios());
  if (problem.g().pieces() == 1) planes_ = problem.g().asAffine();
  subgradient_.resize(problem.variables());
}

double DcForm::levelOf(View v) const {
  if (levelIsFree()) return v[problem_.variables()];
  // The verifier counts a probability from just above the level.
  const bool isCounted = problem_.goal == Goal::kLeastProbability;
  return isCounted ? problem_.level + kFeasibilityTolerance * problem_.unit
                   : problem_.lenientLevel();
}

double DcForm::budget() const {
  const int scenarios = problem_.scenarios();
  return problem_.budget().limit() / scenarios;
}

Vertex DcForm::vertexAt(Vector v) {
  Vertex vertex;
  vertex.hC = hC(v);
  vertex.active.assign((problem_.scenarios() + kBits - 1) / kBits, 0);
  const double onset = levelOf(v) - problem_.alpha;
  int count = 0;
  for (int s = 0; s < problem_.scenarios(); ++s) {
    const bool isPositive = values_[s] > onset;
    vertex.active[s / kBits] |= static_cast<std::uint64_t>(isPositive) << (s % kBits);
    terms_[count] = {s, 1};
    count += static_cast<int>(isPositive);
  }
  vertex.tangent.slope.assign(dimension(), 0.0);
  addTerms(count, v, vertex.tangent);
  vertex.v = std::move(v);
  return vertex;
}

double DcForm::hC(View v) {
  problem_.g().evaluateAll(xOf(v), values_);
  const double level = levelOf(v);
  double excess = 0;
  for (int s = 0; s < problem_.scenarios(); ++s) {
    excess += problem_.masses[s] * std::max(0.0, values_[s] - level);
  }
  return phi2(excess / problem_.scenarios(), problem_.alpha) * (1 + kRounding);
}

bool DcForm::holdsAt(View x, double level) {
  problem_.g().evaluateAll(x, values_);
  const double alpha = problem_.alpha;
  double ramp = 0;
  for (int s = 0; s < problem_.scenarios(); ++s) {
    ramp += problem_.masses[s] * std::min(alpha, std::max(0.0, values_[s] - (level - alpha)));
  }
  return ramp / (alpha * problem_.scenarios()) <= budget();
}

void DcForm::screen(std::span<const Vertex* const> simplex) {
  // A convex g that is safe at every vertex is safe inside. A plane that is active at every vertex
  // is active inside, and has the same tangent all over.
  base_ = planes_ != nullptr ? simplex.front() : nullptr;
  undecided_.clear();
  for (int word = 0; word < sizeOf(simplex.front()->active); ++word) {
    std::uint64_t somewhere = 0;
    std::uint64_t everywhere = planes_ != nullptr ? ~std::uint64_t{0} : 0;
    for (const Vertex* vertex : simplex) {
      somewhere |= vertex->active[word];
      everywhere &= vertex->active[word];
    }
    for (std::uint64_t bits = somewhere & ~everywhere; bits != 0; bits &= bits - 1) {
      undecided_.push_back(word * kBits + __builtin_ctzll(bits));
    }
  }
}

Tangent DcForm::tangentInside(View v) {
  problem_.g().evaluateSome(undecided_, xOf(v), values_);
  const double onset = levelOf(v) - problem_.alpha;
  int count = 0;
  for (int i = 0; i < sizeOf(undecided_); ++i) {
    const int s = undecided_[i];
    const bool isIncluded = base_ != nullptr && isActive(*base_, s);
    const int sign = static_cast<int>(values_[i] > onset) - static_cast<int>(isIncluded);
    terms_[count] = {s, sign};
    count += sign * sign;
  }
  Tangent tangent = base_ != nullptr ? base_->tangent : Tangent{Vector(dimension(), 0.0)};
  addTerms(count, v, tangent);
  return tangent;
}

void DcForm::addTerms(int count, View v, Tangent& tangent) {
  const int variables = problem_.variables();
  const double perMass = 1 / (problem_.scenarios() * problem_.alpha);
  double weights = 0;
  for (const auto [s, sign] : std::span(terms_).first(count)) {
    const double weight = sign * problem_.masses[s] * perMass;
    weights += weight;
    if (planes_ != nullptr) {
      addScaled(tangent.slope.data(), weight, planes_->coefficients(s).data(), variables);
      tangent.offset += weight * planes_->offset(s);
    } else {
      const double value = problem_.g().evaluateMax(s, xOf(v), subgradient_);
      addScaled(tangent.slope.data(), weight, subgradient_.data(), variables);
      tangent.offset += weight * (value - dot(subgradient_.data(), v.data(), variables));
    }
  }
  tangent.offset += weights * (problem_.alpha - (levelIsFree() ? 0 : levelOf(v)));
  if (levelIsFree()) tangent.slope[variables] -= weights;
}

}  // namespace tailbound
