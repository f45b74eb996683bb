#pragma once

#include <vector>

#include "model/simd.h"

namespace tailbound {

namespace packed_field {

enum Field : int {
  // What a child inherits.
  kIndex,
  kMass,  ///< Zero in the lanes that pad the last block.
  kOffset,
  kAlpha,
  kPivotHigh,  ///< The budget row's multipliers in the bounds on u; see Screen.
  kPivotLow,
  kShare,  ///< How much of the hinge the last cut took, in [0, 1].
  // The minorant over the node's box: slope · max(0, excess + a · (x − centre)), plus a constant.
  kExcess,
  kSlope,
  kSpan,  ///< The width of u's range over the box.
  kHigh,  ///< Its upper end.
  kCoefficients,
};

}  // namespace packed_field

/// Scenarios in single precision, four to a block, for the SIMD loops.
///
/// A scenario is the affine function u(x) = offset + a · x, which stands for g − level + α times a
/// positive factor of its own. The factor keeps every number near or below 1, so that one margin
/// covers the rounding of all. So Ψ_α is 0 for u ≤ 0, and 1 for u > alpha.
class PackedScenarios {
 public:
  explicit PackedScenarios(int variables) : stride_(packed_field::kCoefficients + variables) {}

  [[nodiscard]] int count() const { return count_; }
  [[nodiscard]] int blocks() const { return (count_ + 3) / 4; }
  [[nodiscard]] int stride() const { return stride_; }
  [[nodiscard]] Float4* block(int b) {
    return data_.data() + static_cast<std::ptrdiff_t>(b) * stride_;
  }
  [[nodiscard]] const Float4* block(int b) const {
    return data_.data() + static_cast<std::ptrdiff_t>(b) * stride_;
  }
  [[nodiscard]] float at(int position, int field) const {
    return block(position / 4)[field][position % 4];
  }
  void set(int position, int field, double value) {
    block(position / 4)[field][position % 4] = static_cast<float>(value);
  }
  [[nodiscard]] int scenarioAt(int position) const {
    return static_cast<int>(at(position, packed_field::kIndex));
  }

  [[nodiscard]] double bytesFor(int count) const { return (count + 4.0) * stride_ * sizeof(float); }
  [[nodiscard]] double bytes() const { return static_cast<double>(data_.size()) * sizeof(Float4); }
  /// Makes room for `count` scenarios. It never shrinks, so a search soon stops allocating.
  void reserve(int count) {
    const std::size_t size = static_cast<std::size_t>(count / 4 + 1) * stride_;
    if (data_.size() < size) data_.resize(size);
  }

  /// A copy with no room to spare.
  [[nodiscard]] PackedScenarios trimmed() const {
    PackedScenarios copy(stride_ - packed_field::kCoefficients);
    copy.count_ = count_;
    copy.data_.assign(block(0), block(count_ / 4 + 1));
    return copy;
  }

  /// Sets the count, and zeroes the rest of the last block.
  void close(int count) {
    count_ = count;
    if (count % 4 == 0) return;
    const Mask4 used = Mask4{0, 1, 2, 3} < count % 4;
    Float4* last = block(count / 4);
    for (int field = 0; field < stride_; ++field) last[field] = where(used, last[field]);
  }

 private:
  int stride_;
  int count_ = 0;
  std::vector<Float4> data_;
};

/// A bound on the relative error of a single-precision sum of this many rounded products.
inline double roundingOf(int terms) { return (terms + 8) * 0x1p-24; }

}  // namespace tailbound
