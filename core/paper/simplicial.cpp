#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

#include "paper/first_simplex.h"
#include "paper/methods.h"
#include "paper/simplex_mesh.h"

namespace tailbound {
namespace {

/// A simplex M, and what RSP(M) has shown.
struct Node {
  SimplexMesh::Corners corners;
  double bound = -kInfinity;
  int id = 0;
  std::optional<int> parent;
};

bool comesLater(const Node& a, const Node& b) { return a.bound > b.bound; }

class SimplicialSearch final : public Search {
 public:
  SimplicialSearch(SearchState& state, Relaxation strategy)
      : state_(state), strategy_(strategy), form_(state.problem()) {}

  Step step() override {
    if (!mesh_) {
      start();
    } else if (open_.front().bound < state_.target()) {
      branch();
    }
    // Bounding: once the lowest bound is within ε of the incumbent γ, so are all the others.
    state_.raiseBound(lowestBound());
    if (open_.empty() || open_.front().bound >= state_.target()) {
      while (!open_.empty() && state_.isTracing()) discard(takeLowest(), NodeOutcome::kBounded);
      return Step::kEnded;
    }
    return bytes() > state_.options().memoryLimit ? Step::kMemoryLimit : Step::kContinue;
  }

 private:
  /// Sets up M_0 ⊇ X × [m_L, m_U], and solves RSP(M_0).
  void start() {
    std::vector<Vector> first = simplexAround(state_.problem());
    const Range range = objectiveRange(state_, first);
    if (form_.levelIsFree()) first = simplexAroundPrism(std::move(first), range);
    mesh_.emplace(form_, first);
    subproblem_.emplace(state_, form_, strategy_, sizeOf(first), range.least);
    SimplexMesh::Corners corners(first.size());
    std::iota(corners.begin(), corners.end(), 0);
    relax({std::move(corners), range.least, state_.newNodeId(), std::nullopt});
  }

  /// Branching: bisects the simplex with the lowest bound, and solves RSP(M′) and RSP(M″).
  void branch() {
    const Node node = takeLowest();
    const int newVertex = mesh_->size();
    auto halves = mesh_->bisect(node.corners);
    if (!halves) {
      discard(node, NodeOutcome::kFinished);
      return;
    }
    record(node, NodeOutcome::kSplit);
    if (newVertex < mesh_->size()) updateIncumbent((*mesh_)[newVertex].v);
    for (SimplexMesh::Corners& half : *halves) {
      relax({std::move(half), node.bound, state_.newNodeId(), node.id});
    }
  }

  /// Solves RSP(M), updates the incumbent from its solution, and keeps M or discards it.
  void relax(Node node) {
    vertices_.clear();
    for (const int corner : node.corners) vertices_.push_back(&(*mesh_)[corner]);
    const RelaxedSubproblem::Answer answer = subproblem_->solve(vertices_);
    state_.countNodes();
    node.bound = std::max(node.bound, answer.bound);
    if (answer.outcome != NodeOutcome::kSplit) {
      discard(node, answer.outcome);
      return;
    }
    updateIncumbent(answer.v);
    open_.push_back(std::move(node));
    std::push_heap(open_.begin(), open_.end(), comesLater);
  }

  /// Any x in X is feasible with a large enough m, and the state solves for the least such m.
  void updateIncumbent(View v) {
    const View x = form_.xOf(v);
    // Most points fail at the incumbent's m, which is quicker to see than their own m.
    const bool mayTest = form_.levelIsFree() && state_.hasIncumbent();
    if (mayTest && !(isInRegion(state_.problem(), x) && form_.holdsAt(x, state_.objective())))
      return;
    state_.offer(x);
  }

  Node takeLowest() {
    std::pop_heap(open_.begin(), open_.end(), comesLater);
    Node node = std::move(open_.back());
    open_.pop_back();
    return node;
  }

  void discard(const Node& node, NodeOutcome reason) {
    lowestDiscarded_ = std::min(lowestDiscarded_, node.bound);
    record(node, reason);
  }

  [[nodiscard]] double lowestBound() const {
    return std::min(
        {open_.empty() ? kInfinity : open_.front().bound, lowestDiscarded_, state_.objective()});
  }

  [[nodiscard]] double bytes() const {
    const double perNode = 2.0 * sizeof(Node) + sizeof(int) * (4.0 + sizeOf(vertices_));
    return mesh_->bytes() + perNode * sizeOf(open_);
  }

  void record(const Node& node, NodeOutcome outcome) {
    if (!state_.isTracing()) return;
    SimplexRegion region;
    for (const int corner : node.corners) {
      Vector& v = region.vertices.emplace_back((*mesh_)[corner].v);
      if (!form_.levelIsFree()) v.push_back(state_.problem().level);
    }
    TraceNode settled;
    settled.id = node.id;
    settled.parent = node.parent;
    settled.region = std::move(region);
    settled.outcome = outcome;
    if (state_.hasIncumbent()) settled.target = state_.target();
    if (node.bound < kInfinity) settled.nodeBound = node.bound;
    state_.record(std::move(settled));
  }

  SearchState& state_;
  Relaxation strategy_;
  DcForm form_;
  // Made by the first step, so that m_U can come from an incumbent found before it.
  std::optional<SimplexMesh> mesh_;
  std::optional<RelaxedSubproblem> subproblem_;
  std::vector<Node> open_;  ///< A heap, with the lowest bound at the front.
  double lowestDiscarded_ = kInfinity;
  std::vector<const Vertex*> vertices_;
};

}  // namespace

std::unique_ptr<Search> makeSimplicialSearch(SearchState& state, Relaxation strategy) {
  return std::make_unique<SimplicialSearch>(state, strategy);
}

}  // namespace tailbound
