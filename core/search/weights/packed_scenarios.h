#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "problem/simd.h"

namespace tailbound {

namespace packed_field {

enum Field : int {
  // What a child inherits.
  kIndex,
  kMass,  ///< Zero in the lanes that pad the last block.
  kOffset,
  kAlpha,      ///< Zero throughout at α = 0, and then not copied.
  kPivotHigh,  ///< The budget row's multipliers in the bounds on u; see Screen.
  kPivotLow,
  kShare,  ///< How much of the hinge the last cut took, in [0, 1].
  // The minorant over the node's box: slope · max(0, excess + a · (x − centre)), plus a constant.
  kExcess,
  kSlope,
  kSpan,  ///< The width of u's range over the box.
  kHigh,  ///< Its upper end, kept where α > 0.
  kCoefficients,
};

}  // namespace packed_field

/// Four neighbouring scenarios, indexed by field.
template <typename Lanes>
struct PackedBlock {
  Lanes* first;
  std::ptrdiff_t pitch;

  Lanes& operator[](int field) const { return first[field * pitch]; }
};

/// Scenarios in single precision, for the SIMD loops. Each field is one run of memory, so that the
/// survivors of a block are appended with one store a field.
///
/// A scenario is the affine function u(x) = offset + a · x, which stands for g − level + α times a
/// positive factor of its own. The factor keeps every number near or below 1, so that one margin
/// covers the rounding of all. So Ψ_α is 0 for u ≤ 0, and 1 for u > alpha.
class PackedScenarios {
 public:
  explicit PackedScenarios(int variables) : fields_(packed_field::kCoefficients + variables) {}

  [[nodiscard]] int count() const { return count_; }
  [[nodiscard]] int blocks() const { return (count_ + 3) / 4; }
  [[nodiscard]] PackedBlock<Float4> block(int b) { return {data_.data() + b, pitch_}; }
  [[nodiscard]] PackedBlock<const Float4> block(int b) const { return {data_.data() + b, pitch_}; }
  [[nodiscard]] float at(int position, int field) const {
    return block(position / 4)[field][position % 4];
  }
  void set(int position, int field, double value) {
    block(position / 4)[field][position % 4] = static_cast<float>(value);
  }
  [[nodiscard]] int scenarioAt(int position) const {
    return static_cast<int>(at(position, packed_field::kIndex));
  }

  [[nodiscard]] double bytesFor(int count) const {
    return static_cast<double>(pitchFor(count)) * fields_ * sizeof(Float4);
  }
  [[nodiscard]] double bytes() const { return static_cast<double>(data_.size()) * sizeof(Float4); }
  /// Makes room for `count` scenarios, and loses those it holds if it has to grow. It never
  /// shrinks, so a search soon stops allocating.
  void reserve(int count) {
    if (pitch_ >= pitchFor(count)) return;
    pitch_ = pitchFor(count);
    data_.assign(static_cast<std::size_t>(pitch_) * fields_, Float4{});
  }

  /// A copy with no room to spare.
  [[nodiscard]] PackedScenarios trimmed() const {
    PackedScenarios copy(fields_ - packed_field::kCoefficients);
    copy.reserve(count_);
    copy.count_ = count_;
    for (int field = 0; field < fields_; ++field) {
      std::copy_n(&block(0)[field], blocks(), &copy.block(0)[field]);
    }
    return copy;
  }

  /// Sets the count, and zeroes the rest of the last block.
  void close(int count) {
    count_ = count;
    if (count % 4 == 0) return;
    const Mask4 used = Mask4{0, 1, 2, 3} < count % 4;
    const PackedBlock<Float4> last = block(count / 4);
    for (int field = 0; field < fields_; ++field) last[field] = where(used, last[field]);
  }

 private:
  /// An odd number of cache lines, or the fields of a block would compete for one set of the cache.
  static int pitchFor(int count) { return 4 * ((count / 16 + 1) | 1); }

  int fields_;
  int pitch_ = 0;
  int count_ = 0;
  std::vector<Float4> data_;
};

/// A bound on the relative error of a single-precision sum of this many rounded products.
inline double roundingOf(int terms) { return (terms + 8) * 0x1p-24; }

}  // namespace tailbound
