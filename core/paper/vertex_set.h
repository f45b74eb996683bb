#pragma once

#include <cstdint>
#include <random>

#include "paper/dc_form.h"

namespace tailbound {

/// A polytope as its vertices and edges, updated cut by cut.
/// Each cut is moved out by a rounding error until it passes through no vertex. So the polytope
/// stays simple: every vertex has as many facets and neighbours as there are dimensions.
class VertexSet {
 public:
  enum class Cut {
    kMissed,    ///< No vertex lies beyond it.
    kMade,      ///<
    kTooLarge,  ///< Under this and the next, the polytope is left as it was.
    kTangled,   ///< Rounding has left the new vertices without a consistent set of edges.
  };

  VertexSet(const std::vector<Vector>& simplex, double mostBytes);

  [[nodiscard]] int size() const { return sizeOf(neighbours_) / degree_; }
  [[nodiscard]] View operator[](int vertex) const {
    return View(coordinates_).subspan(static_cast<std::size_t>(vertex) * width_, width_);
  }
  [[nodiscard]] std::span<const int> neighbours(int vertex) const {
    return std::span(neighbours_).subspan(static_cast<std::size_t>(vertex) * degree_, degree_);
  }

  /// Keeps the part where `plane` is not positive. The vertices that stay keep their order, and
  /// new ones follow. `labels` has a number for each vertex, and loses those of the removed.
  Cut cut(const Tangent& plane, Vector& labels);

 private:
  /// An edge that the cut crosses: the vertex that stays, and the place of the edge in its lists.
  struct Crossing {
    int vertex;
    int slot;
  };

  [[nodiscard]] Vector heightsAbove(const Tangent& plane) const;
  /// For each new vertex and slot, the new vertex at the other end. Empty when they do not pair.
  [[nodiscard]] std::vector<int> edgesInNewFacet(const std::vector<Crossing>& crossings) const;
  void addVertices(const std::vector<Crossing>& crossings, const std::vector<int>& edges,
                   View heights);
  void removeVertices(View heights, Vector& labels);

  int degree_;
  int width_;
  double mostVertices_;
  Vector coordinates_;
  /// Slot k of a vertex holds one of its facets, and the neighbour reached by leaving that facet.
  /// A facet's name is a random number, so that the sum of some names identifies their face.
  std::vector<std::uint64_t> facets_;
  std::vector<int> neighbours_;
  std::mt19937_64 facetNames_;
};

}  // namespace tailbound
