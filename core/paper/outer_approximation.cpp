#include <algorithm>
#include <optional>
#include <utility>

#include "paper/first_simplex.h"
#include "paper/methods.h"
#include "paper/vertex_set.h"

// A point is z = (x, t, π), where t is the objective: m, or a bound on f(x) or on the probability.
// The search keeps a polytope P around D(γ), the points of D whose t is at most γ − ε. As g^C is
// convex, it is largest at a vertex of P. If it is negative there, then D(γ) ⊂ int C, and γ is
// optimal. If not, that vertex is either cut off or a better solution.

namespace tailbound {
namespace {

/// About a millisecond of scenarios times variables.
constexpr double kWorkPerStep = 1e6;
constexpr int kBisections = 40;
constexpr double kTie = 1e-7;  ///< A probability, as g^C is.

class OuterApproximation final : public Search {
 public:
  explicit OuterApproximation(SearchState& state)
      : state_(state),
        problem_(state.problem()),
        form_(problem_),
        t_(problem_.variables()),
        pi_(t_ + 1) {}

  Step step() override {
    if (!polytope_) start();
    if (!evaluateNewVertices()) return Step::kContinue;

    const std::optional<Vector> lowest = lowestPointOutsideC();
    state_.raiseBound(std::min({lowest ? (*lowest)[t_] : kInfinity, ceiling_, state_.objective()}));
    if (!lowest || state_.gapIsClosed()) return Step::kEnded;

    const View vertex = vertexOfLargestGC();
    const Vector z(vertex.begin(), vertex.end());
    outcome_ = VertexSet::Cut::kMissed;
    state_.offer(form_.xOf(*lowest));
    if (state_.offer(form_.xOf(z)) && problem_.goal == Goal::kLeastCost) {
      descendToBoundary(form_.xOf(*lowest));
      separateFromD(*lowest);
    }
    if (state_.target() < ceiling_) {
      ceiling_ = state_.target();
      cut(along(t_, 1, -ceiling_));
    }
    separateFromD(z);

    if (outcome_ == VertexSet::Cut::kTooLarge) {
      state_.addNote("The outer polytope grew to " + std::to_string(polytope_->size()) +
                     " vertices, and its next cut has too many. This method suits a few assets "
                     "or variables; choose auto for more.");
      return Step::kMemoryLimit;
    }
    return outcome_ == VertexSet::Cut::kMade ? Step::kContinue : Step::kEnded;
  }

 private:
  void start() {
    std::vector<Vector> simplex = simplexAround(problem_);
    const Range objectives = objectiveRange(state_, simplex);
    state_.raiseBound(objectives.least);
    // Outside int C, π ≤ h^C, which is convex and falls as m rises.
    Range pis{0, 1};
    for (Vector v : simplex) {
      v.push_back(objectives.least);
      pis.most = std::max(pis.most, form_.hC(v));
    }
    simplex = simplexAroundPrism(simplexAroundPrism(std::move(simplex), objectives), pis);
    polytope_.emplace(simplex, state_.options().memoryLimit);
    facets_ = facetsOf(problem_.region, pi_ + 1);
    facets_.push_back(along(t_, -1, objectives.least));
    facets_.push_back(along(pi_, -1, pis.least));
  }

  /// Computes g^C at the vertices that the last cut made. Returns whether it got through them.
  bool evaluateNewVertices() {
    const double workPerVertex = static_cast<double>(problem_.scenarios()) * problem_.variables();
    const int last = sizeOf(gC_) + 1 + static_cast<int>(kWorkPerStep / workPerVertex);
    while (sizeOf(gC_) < std::min(last, polytope_->size())) {
      const View z = (*polytope_)[sizeOf(gC_)];
      gC_.push_back(form_.hC(z) - z[pi_]);
    }
    return sizeOf(gC_) == polytope_->size();
  }

  /// Of those that tie, the lowest. Where whole scenarios fill the tail exactly, g^C is 0 all over
  /// the feasible set, and any other choice would gain only ε at a time.
  [[nodiscard]] View vertexOfLargestGC() const {
    const double least = std::max(0.0, *std::max_element(gC_.begin(), gC_.end()) - kTie);
    View lowest;
    for (int i = 0; i < sizeOf(gC_); ++i) {
      const View z = (*polytope_)[i];
      if (gC_[i] >= least && (lowest.empty() || z[t_] < lowest[t_])) lowest = z;
    }
    return lowest;
  }

  /// Over P \ int C, t is least on an edge. The chord of g^C leaves C there no later than g^C does,
  /// so the point returned bounds the objective from below.
  [[nodiscard]] std::optional<Vector> lowestPointOutsideC() const {
    const VertexSet& vertices = *polytope_;
    std::optional<Vector> lowest;
    for (int from = 0; from < vertices.size(); ++from) {
      if (!(gC_[from] >= 0)) continue;
      const View a = vertices[from];
      for (const int to : vertices.neighbours(from)) {
        const View b = vertices[to];
        const double share = gC_[to] < 0 && b[t_] < a[t_] ? gC_[from] / (gC_[from] - gC_[to]) : 0;
        if (lowest && (*lowest)[t_] <= a[t_] + share * (b[t_] - a[t_])) continue;
        lowest.emplace(a.size());
        for (int j = 0; j < sizeOf(a); ++j) (*lowest)[j] = a[j] + share * (b[j] - a[j]);
      }
    }
    return lowest;
  }

  /// Moves the incumbent towards a cheaper point for as long as it stays feasible. The other goals
  /// need no such step, as the state solves for their least t at any x.
  void descendToBoundary(View cheaper) {
    Vector beyond(cheaper.begin(), cheaper.end());
    Vector middle(beyond.size());
    for (int round = 0; round < kBisections && !state_.outOfTime(); ++round) {
      for (int j = 0; j < t_; ++j) middle[j] = (state_.incumbent()[j] + beyond[j]) / 2;
      if (!state_.offer(middle)) beyond = middle;
    }
  }

  /// Cuts P with the first constraint of D that z breaks, if there is one.
  void separateFromD(View z) {
    for (const Tangent& plane : planesAt(z)) {
      if (plane.at(z) > 0 && cut(plane)) return;
    }
  }

  /// Returns whether the plane meets P.
  bool cut(const Tangent& plane) {
    const VertexSet::Cut result = polytope_->cut(plane, gC_);
    if (result == VertexSet::Cut::kMade) state_.countNodes();
    outcome_ = std::max(outcome_, result);
    return result != VertexSet::Cut::kMissed;
  }

  /// The facet that z misses most, and the tangents at z of the convex functions that define D.
  std::vector<Tangent> planesAt(View z) {
    const auto isNearer = [&](const Tangent& a, const Tangent& b) { return a.at(z) < b.at(z); };
    std::vector<Tangent> planes{*std::max_element(facets_.begin(), facets_.end(), isNearer)};
    for (const ConvexConstraint& constraint : problem_.convexConstraints) {
      planes.push_back(tangentOf(*constraint.function, z, t_));
    }
    if (problem_.goal == Goal::kLeastCost) {
      planes.emplace_back(tangentOf(*problem_.cost, z, t_)).slope[t_] = -1;
    }
    // g^D = h^D − π − (1 − β)
    Tangent ofGD = form_.vertexAt(Vector(z.begin(), z.begin() + form_.dimension())).tangent;
    ofGD.slope.resize(z.size(), 0.0);
    ofGD.slope[pi_] = -1;
    if (problem_.goal == Goal::kLeastProbability) {
      ofGD.slope[t_] = -1;
    } else {
      ofGD.offset -= form_.budget();
    }
    planes.push_back(std::move(ofGD));
    return planes;
  }

  /// slope · z[coordinate] + offset
  [[nodiscard]] Tangent along(int coordinate, double slope, double offset) const {
    Tangent plane{Vector(pi_ + 1, 0.0), offset};
    plane.slope[coordinate] = slope;
    return plane;
  }

  SearchState& state_;
  const ReducedProblem& problem_;
  DcForm form_;
  int t_;   ///< The places of t and π in z.
  int pi_;  ///<
  std::vector<Tangent> facets_;
  std::optional<VertexSet> polytope_;
  Vector gC_;                   ///< At the polytope's vertices, as far as they are evaluated.
  double ceiling_ = kInfinity;  ///< P has lost no point of D with a lower t.
  VertexSet::Cut outcome_ = VertexSet::Cut::kMissed;  ///< The gravest among this step's cuts.
};

}  // namespace

std::unique_ptr<Search> makeOuterApproximation(SearchState& state) {
  return std::make_unique<OuterApproximation>(state);
}

}  // namespace tailbound
