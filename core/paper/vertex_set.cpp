#include "paper/vertex_set.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace tailbound {
namespace {

/// A cut cannot be interrupted, and takes time in proportion to the ends of the edges.
constexpr double kMostEdgeEnds = 2e6;
/// With room for the lists to grow, and for a cut's scratch space.
constexpr double kBytesPerEdgeEnd = 64;

}  // namespace

VertexSet::VertexSet(const std::vector<Vector>& simplex, double mostBytes)
    : degree_(sizeOf(simplex) - 1),
      width_(sizeOf(simplex.front())),
      mostVertices_(std::min(kMostEdgeEnds, mostBytes / kBytesPerEdgeEnd) / width_) {
  std::vector<std::uint64_t> opposite(simplex.size());
  for (std::uint64_t& facet : opposite) facet = facetNames_();
  for (int i = 0; i < sizeOf(simplex); ++i) {
    coordinates_.insert(coordinates_.end(), simplex[i].begin(), simplex[i].end());
    for (int j = 0; j < sizeOf(simplex); ++j) {
      if (j == i) continue;
      facets_.push_back(opposite[j]);
      neighbours_.push_back(j);
    }
  }
}

VertexSet::Cut VertexSet::cut(const Tangent& plane, Vector& labels) {
  const Vector heights = heightsAbove(plane);
  std::vector<Crossing> crossings;
  int kept = 0;
  for (int i = 0; i < size(); ++i) {
    if (heights[i] > 0) continue;
    ++kept;
    for (int slot = 0; slot < degree_; ++slot) {
      if (heights[neighbours(i)[slot]] > 0) crossings.push_back({i, slot});
    }
  }
  if (kept == size()) return Cut::kMissed;
  if (kept + sizeOf(crossings) > mostVertices_) return Cut::kTooLarge;
  const std::vector<int> edges = edgesInNewFacet(crossings);
  if (edges.empty() && kept > 0) return Cut::kTangled;
  addVertices(crossings, edges, heights);
  removeVertices(heights, labels);
  return Cut::kMade;
}

Vector VertexSet::heightsAbove(const Tangent& plane) const {
  Vector heights(size());
  double magnitude = std::abs(plane.offset);
  for (int i = 0; i < size(); ++i) {
    const View z = (*this)[i];
    heights[i] = dot(plane.slope.data(), z.data(), width_) + plane.offset;
    for (int j = 0; j < width_; ++j)
      magnitude = std::max(magnitude, std::abs(plane.slope[j] * z[j]));
  }
  const double clearance = 1e-14 * magnitude;
  double shift = 10 * clearance;
  const auto isGrazed = [&](double height) { return std::abs(height - shift) < clearance; };
  while (std::any_of(heights.begin(), heights.end(), isGrazed)) shift *= 1.5;
  for (double& height : heights) height -= shift;
  return heights;
}

// Two new vertices are neighbours when their edges came from the same two-dimensional face.
std::vector<int> VertexSet::edgesInNewFacet(const std::vector<Crossing>& crossings) const {
  std::vector<std::pair<std::uint64_t, int>> ends;
  for (int c = 0; c < sizeOf(crossings); ++c) {
    const std::uint64_t* facets = &facets_[crossings[c].vertex * degree_];
    const std::uint64_t edge =
        std::accumulate(facets, facets + degree_, std::uint64_t{0}) - facets[crossings[c].slot];
    for (int slot = 0; slot < degree_; ++slot) {
      if (slot != crossings[c].slot) ends.emplace_back(edge - facets[slot], c * degree_ + slot);
    }
  }
  std::sort(ends.begin(), ends.end());
  std::vector<int> edges(crossings.size() * degree_);
  for (int e = 0; e < sizeOf(ends); e += 2) {
    const auto isSameFace = [&](int other) {
      return other < sizeOf(ends) && ends[other].first == ends[e].first;
    };
    if (!isSameFace(e + 1) || isSameFace(e + 2)) return {};
    edges[ends[e].second] = ends[e + 1].second / degree_;
    edges[ends[e + 1].second] = ends[e].second / degree_;
  }
  return edges;
}

void VertexSet::addVertices(const std::vector<Crossing>& crossings, const std::vector<int>& edges,
                            View heights) {
  const std::uint64_t newFacet = facetNames_();
  const int first = size();
  for (int c = 0; c < sizeOf(crossings); ++c) {
    const auto [inside, crossed] = crossings[c];
    const int outside = std::exchange(neighbours_[inside * degree_ + crossed], first + c);
    const double share = heights[inside] / (heights[inside] - heights[outside]);
    for (int j = 0; j < width_; ++j) {
      const double from = (*this)[inside][j];
      coordinates_.push_back(from + share * ((*this)[outside][j] - from));
    }
    for (int slot = 0; slot < degree_; ++slot) {
      facets_.push_back(slot == crossed ? newFacet : facets_[inside * degree_ + slot]);
      neighbours_.push_back(slot == crossed ? inside : first + edges[c * degree_ + slot]);
    }
  }
}

void VertexSet::removeVertices(View heights, Vector& labels) {
  std::vector<int> newIndex(size());
  int kept = 0;
  int labelled = 0;
  for (int i = 0; i < sizeOf(newIndex); ++i) {
    if (i < sizeOf(heights) && heights[i] > 0) continue;
    if (i < sizeOf(labels)) labels[labelled++] = labels[i];
    newIndex[i] = kept++;
    for (int j = 0; j < width_; ++j) coordinates_[newIndex[i] * width_ + j] = (*this)[i][j];
    for (int slot = 0; slot < degree_; ++slot) {
      facets_[newIndex[i] * degree_ + slot] = facets_[i * degree_ + slot];
      neighbours_[newIndex[i] * degree_ + slot] = neighbours_[i * degree_ + slot];
    }
  }
  labels.resize(labelled);
  coordinates_.resize(static_cast<std::size_t>(kept) * width_);
  facets_.resize(static_cast<std::size_t>(kept) * degree_);
  neighbours_.resize(facets_.size());
  for (int& neighbour : neighbours_) neighbour = newIndex[neighbour];
}

}  // namespace tailbound
