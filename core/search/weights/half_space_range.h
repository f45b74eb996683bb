#pragma once

#include <algorithm>
#include <cmath>

#include "search/weights/box_rows.h"
#include "search/weights/packed_scenarios.h"

namespace tailbound {

/// A half-space n · x ≤ limit that holds every point of a box that answers the question.
///
/// The rows of a general model often share a direction, along which the answers fill only a thin
/// slab of the box. Ranges over that slab are far narrower, and their chords steeper.
class HalfSpaceRange {
 public:
  explicit HalfSpaceRange(int variables) : normal_(variables), radii_(variables) {}

  /// Returns false when the half-space is empty of coefficients, or leaves the box whole.
  bool place(const HalfSpace& half, const Box& box) {
    if (half.coefficients.empty()) return false;
    double reach = 0;
    double room = half.limit;
    double magnitude = std::abs(half.limit);
    for (int i = 0; i < box.size(); ++i) {
      reach += std::abs(half.coefficients[i]) * box.width(i) / 2;
      room -= half.coefficients[i] * box.centre(i);
      magnitude += std::abs(half.coefficients[i] * box.centre(i));
    }
    room += 1e-13 * (magnitude + reach);
    if (!(reach > 0 && reach < kInfinity && room < reach)) return false;
    double squares = 0;
    for (int i = 0; i < box.size(); ++i) {
      const double n = half.coefficients[i] * box.width(i) / 2 / reach;
      normal_[i] = splat(static_cast<float>(n));
      radii_[i] = splat(static_cast<float>(box.width(i) / 2));
      squares += n * n;
    }
    room_ = splat(static_cast<float>(std::max(room / reach, -1.0)));
    perSquare_ = splat(static_cast<float>(1 / squares));
    return true;
  }

  /// A bound on sign · a · (x − centre) within the box and the half-space, for a tangent's
  /// coefficients a. With the box scaled to [−1, 1], any ν ≥ 0 gives ν room + Σ |a_i − ν n_i|;
  /// least squares chooses it. Σ |a_i|, Σ |n_i|, |room| and ν are at most 1, which bounds the
  /// rounding.
  [[nodiscard]] Float4 most(PackedBlock<const Float4> block, float sign) const {
    const int variables = sizeOf(normal_);
    const auto scaled = [&](int i) { return block[packed_field::kCoefficients + i] * radii_[i]; };
    Float4 along{};
    for (int i = 0; i < variables; ++i) along += scaled(i) * normal_[i];
    const Float4 nu = min4(max4(sign * along * perSquare_, Float4{}), splat(1));
    const Float4 signedNu = sign * nu;
    Float4 bound = nu * room_ + static_cast<float>(4 * roundingOf(variables));
    for (int i = 0; i < variables; ++i) bound += abs4(scaled(i) - signedNu * normal_[i]);
    return bound;
  }

 private:
  std::vector<Float4> normal_;
  std::vector<Float4> radii_;
  Float4 room_{};
  Float4 perSquare_{};
};

}  // namespace tailbound
