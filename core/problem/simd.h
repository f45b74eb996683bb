#pragma once

// 128-bit vectors. The compiler lowers them to WebAssembly SIMD, to SSE or NEON, or to scalars.

#include <array>
#include <cstdint>
#include <cstring>

// The header's names are stable, while the builtins behind them differ between versions of clang.
#ifdef __wasm_simd128__
#include <wasm_simd128.h>
#endif

namespace tailbound {

using Double2 = double __attribute__((vector_size(16)));
using Float4 = float __attribute__((vector_size(16)));
/// The result of comparing two Float4: all ones in a lane where the comparison holds.
using Mask4 = std::int32_t __attribute__((vector_size(16)));

inline Double2 load2(const double* from) {
  Double2 pair;
  std::memcpy(&pair, from, sizeof pair);
  return pair;
}

inline double dot(const double* a, const double* b, int size) {
  Double2 even{};
  Double2 odd{};
  int i = 0;
  for (; i + 4 <= size; i += 4) {
    even += load2(a + i) * load2(b + i);
    odd += load2(a + i + 2) * load2(b + i + 2);
  }
  even += odd;
  double sum = even[0] + even[1];
  for (; i < size; ++i) sum += a[i] * b[i];
  return sum;
}

/// to += factor · from
inline void addScaled(double* to, double factor, const double* from, int size) {
  int i = 0;
  for (; i + 2 <= size; i += 2) {
    const Double2 sum = load2(to + i) + factor * load2(from + i);
    std::memcpy(to + i, &sum, sizeof sum);
  }
  if (i < size) to[i] += factor * from[i];
}

inline Float4 splat(float value) { return Float4{value, value, value, value}; }
inline Mask4 bitsOf(Float4 v) { return reinterpret_cast<Mask4>(v); }
inline Float4 floatsOf(Mask4 bits) { return reinterpret_cast<Float4>(bits); }
/// `v` where the mask is set, and zero elsewhere.
inline Float4 where(Mask4 mask, Float4 v) { return floatsOf(mask & bitsOf(v)); }
inline Float4 abs4(Float4 v) { return floatsOf(bitsOf(v) & 0x7fffffff); }

#ifdef __wasm_simd128__
inline Float4 min4(Float4 a, Float4 b) { return floatsOf(wasm_f32x4_pmin(bitsOf(a), bitsOf(b))); }
inline Float4 max4(Float4 a, Float4 b) { return floatsOf(wasm_f32x4_pmax(bitsOf(a), bitsOf(b))); }
#else
inline Float4 min4(Float4 a, Float4 b) { return b < a ? b : a; }
inline Float4 max4(Float4 a, Float4 b) { return a < b ? b : a; }
#endif

inline double sumOf(Float4 v) {
  return (static_cast<double>(v[0]) + v[1]) + (static_cast<double>(v[2]) + v[3]);
}

/// Bit i is set where lane i is.
inline unsigned laneBits(Mask4 mask) {
#ifdef __wasm_simd128__
  return wasm_i32x4_bitmask(mask);
#else
  return (mask[0] & 1) | (mask[1] & 2) | (mask[2] & 4) | (mask[3] & 8);
#endif
}

/// Moves a set of lanes to the front of a vector, in order and without a branch.
class LanePicker {
 public:
  /// `lanes` is as `laneBits` gives it.
  explicit LanePicker(unsigned lanes) { std::memcpy(&bytes_, &kBytes[lanes], sizeof bytes_); }

  Float4 operator()(Float4 v) const {
#ifdef __wasm_simd128__
    return floatsOf(wasm_i8x16_swizzle(bitsOf(v), bytes_));
#else
    const Mask4 lanes = (bytes_ >> 2) & 3;
    return Float4{v[lanes[0]], v[lanes[1]], v[lanes[2]], v[lanes[3]]};
#endif
  }

 private:
  /// For each set, the place of each byte that is to be taken.
  static constexpr auto kBytes = [] {
    std::array<std::array<std::int32_t, 4>, 16> table{};
    for (int lanes = 0; lanes < 16; ++lanes) {
      int next = 0;
      for (int lane = 0; lane < 4; ++lane) {
        if ((lanes >> lane & 1) != 0) table[lanes][next++] = lane * 0x04040404 + 0x03020100;
      }
    }
    return table;
  }();

  Mask4 bytes_{};
};

}  // namespace tailbound
