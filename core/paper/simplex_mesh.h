#pragma once

#include <array>
#include <deque>
#include <optional>
#include <unordered_map>

#include "paper/dc_form.h"

namespace tailbound {

/// The vertices of all simplices. Many simplices meet at each, so it is evaluated only once.
class SimplexMesh {
 public:
  /// The numbers of its vertices.
  using Corners = std::vector<int>;

  /// Vertex i is `first[i]`. The form must outlive this object.
  SimplexMesh(DcForm& form, const std::vector<Vector>& first);

  [[nodiscard]] int size() const { return sizeOf(vertices_); }
  [[nodiscard]] const Vertex& operator[](int vertex) const { return vertices_[vertex]; }
  [[nodiscard]] double bytes() const;

  /// The two halves on either side of the longest edge's midpoint. There are none once that edge
  /// is too short for doubles to halve.
  std::optional<std::array<Corners, 2>> bisect(const Corners& corners);

 private:
  [[nodiscard]] double squaredLength(int from, int to) const;
  int midpoint(int from, int to);

  DcForm& form_;
  std::deque<Vertex> vertices_;
  std::unordered_map<std::uint64_t, int> midpoints_;
  /// What counts as length 1 along each coordinate, inverted.
  Vector scales_;
};

}  // namespace tailbound
