#include "methods/dc_form.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/input_error.h"
#include "risk/ramp.h"
#include "risk/tail_budget.h"

namespace tailbound {
namespace {

constexpr double kRounding = 1e-12;
constexpr int kBits = 64;
/// Beyond this, one relaxation alone would outlast a short time limit.
constexpr int kMostVariables = 200;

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

DcForm::DcForm(const Program& program, const std::string& method) : program_(program) {
  if (program.alpha == 0) {
    throw InputError("The method " + method +
                     " needs alpha above 0, since Φ_α,1 and Φ_α,2 divide by it. Raise alpha, or "
                     "choose the method auto or mip for the exact problem.");
  }
  if (program.variables() > kMostVariables) {
    throw InputError("The method " + method + " takes at most " + std::to_string(kMostVariables) +
                     " assets or variables, and there are " + std::to_string(program.variables()) +
                     ". Choose fewer, or the method auto.");
  }
  values_.resize(program.scenarios());
  terms_.resize(program.scenarios());
  if (program.g->pieces() == 1)
    planes_ = dynamic_cast<const AffineRandomFunction*>(program.g.get());
  subgradient_.resize(program.variables());
}

double DcForm::levelOf(View v) const {
  if (levelIsFree()) return v[program_.variables()];
  // The verifier counts a probability from just above the level.
  const bool isCounted = program_.goal == Goal::kLeastProbability;
  return program_.level + (isCounted ? kFeasibilityTolerance * program_.unit : 0);
}

double DcForm::budget() const {
  const int scenarios = program_.scenarios();
  return TailBudget::ofConfidence(program_.beta, scenarios).limit() / scenarios;
}

Vertex DcForm::vertexAt(Vector v) {
  Vertex vertex;
  vertex.hC = hC(v);
  vertex.active.assign((program_.scenarios() + kBits - 1) / kBits, 0);
  const double onset = levelOf(v) - program_.alpha;
  int count = 0;
  for (int s = 0; s < program_.scenarios(); ++s) {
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
  program_.g->evaluateAll(xOf(v), values_);
  const double level = levelOf(v);
  double excess = 0;
  for (int s = 0; s < program_.scenarios(); ++s) {
    excess += program_.masses[s] * std::max(0.0, values_[s] - level);
  }
  return phi2(excess / program_.scenarios(), program_.alpha) * (1 + kRounding);
}

bool DcForm::holdsAt(View x, double level) {
  program_.g->evaluateAll(x, values_);
  const double alpha = program_.alpha;
  double ramp = 0;
  for (int s = 0; s < program_.scenarios(); ++s) {
    ramp += program_.masses[s] * std::min(alpha, std::max(0.0, values_[s] - (level - alpha)));
  }
  return ramp / (alpha * program_.scenarios()) <= budget();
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
  program_.g->evaluateSome(undecided_, xOf(v), values_);
  const double onset = levelOf(v) - program_.alpha;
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
  const int variables = program_.variables();
  const double perMass = 1 / (program_.scenarios() * program_.alpha);
  double weights = 0;
  for (const auto [s, sign] : std::span(terms_).first(count)) {
    const double weight = sign * program_.masses[s] * perMass;
    weights += weight;
    if (planes_ != nullptr) {
      addScaled(tangent.slope.data(), weight, planes_->coefficients(s).data(), variables);
      tangent.offset += weight * planes_->offset(s);
    } else {
      const double value = program_.g->evaluateMax(s, xOf(v), subgradient_);
      addScaled(tangent.slope.data(), weight, subgradient_.data(), variables);
      tangent.offset += weight * (value - dot(subgradient_.data(), v.data(), variables));
    }
  }
  tangent.offset += weights * (program_.alpha - (levelIsFree() ? 0 : levelOf(v)));
  if (levelIsFree()) tangent.slope[variables] -= weights;
}

}  // namespace tailbound
