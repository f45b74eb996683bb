#include "paper/simplex_mesh.h"

#include <algorithm>
#include <utility>

namespace tailbound {
namespace {

constexpr double kShortestEdge = 1e-13;
/// The length of a step in m by the losses' typical spread. It makes a step in m and a step in x
/// of the same length move g − m about as far.
constexpr double kLevelWeight = 2.5;

/// The median, over the scenarios, of how far g varies between the vertices.
double typicalSpread(const DcForm& form, const std::vector<Vector>& vertices) {
  const ReducedProblem& problem = form.problem();
  Vector spreads;
  for (int s = 0; s < problem.scenarios(); ++s) {
    double least = kInfinity;
    double most = -kInfinity;
    for (const Vector& v : vertices) {
      const double value = problem.g().evaluateMax(s, form.xOf(v), {});
      least = std::min(least, value);
      most = std::max(most, value);
    }
    // A scenario in which all assets lose the same varies by rounding alone.
    if (most - least > 1e-9 * std::max(most, -least)) spreads.push_back(most - least);
  }
  if (spreads.empty()) return problem.unit;
  const auto median = spreads.begin() + sizeOf(spreads) / 2;
  std::nth_element(spreads.begin(), median, spreads.end());
  return *median;
}

}  // namespace

SimplexMesh::SimplexMesh(DcForm& form, const std::vector<Vector>& first) : form_(form) {
  for (const Vector& v : first) vertices_.push_back(form.vertexAt(v));
  for (int j = 0; j < form.problem().variables(); ++j) {
    const auto [least, most] = std::minmax_element(
        first.begin(), first.end(), [j](const Vector& a, const Vector& b) { return a[j] < b[j]; });
    const double width = (*most)[j] - (*least)[j];
    const bool varies = width > 1e-12 * std::max(-(*least)[j], (*most)[j]);
    scales_.push_back(varies ? 1 / width : 0);
  }
  // Measured in the user's unit, m would take nearly every split, or none.
  if (form.levelIsFree()) scales_.push_back(kLevelWeight / typicalSpread(form, first));
}

double SimplexMesh::bytes() const {
  constexpr double kBookkeeping = 96;  // The allocator's headers, and the entry in `midpoints_`.
  const double numbers = 2.0 * form_.dimension() + sizeOf(vertices_.front().active);
  return size() * (sizeof(Vertex) + kBookkeeping + numbers * sizeof(double));
}

double SimplexMesh::squaredLength(int from, int to) const {
  const Vector& a = vertices_[from].v;
  const Vector& b = vertices_[to].v;
  double sum = 0;
  for (int j = 0; j < sizeOf(scales_); ++j) {
    const double step = scales_[j] * (a[j] - b[j]);
    sum += step * step;
  }
  return sum;
}

std::optional<std::array<SimplexMesh::Corners, 2>> SimplexMesh::bisect(const Corners& corners) {
  double longest = kShortestEdge * kShortestEdge;
  int from = 0;
  int to = 0;
  for (int i = 0; i < sizeOf(corners); ++i) {
    for (int j = 0; j < i; ++j) {
      const double length = squaredLength(corners[i], corners[j]);
      if (length <= longest) continue;
      longest = length;
      from = i;
      to = j;
    }
  }
  if (from == to) return std::nullopt;
  std::array halves{corners, corners};
  halves[0][from] = halves[1][to] = midpoint(corners[from], corners[to]);
  return halves;
}

int SimplexMesh::midpoint(int from, int to) {
  const auto edge = static_cast<std::uint64_t>(std::min(from, to)) << 32 | std::max(from, to);
  const auto [entry, isNew] = midpoints_.try_emplace(edge, size());
  if (isNew) {
    Vector v = vertices_[from].v;
    for (int j = 0; j < sizeOf(v); ++j) v[j] = (v[j] + vertices_[to].v[j]) / 2;
    vertices_.push_back(form_.vertexAt(std::move(v)));
  }
  return entry->second;
}

}  // namespace tailbound
