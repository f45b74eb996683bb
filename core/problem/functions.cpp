#include "problem/functions.h"

#include <algorithm>
#include <utility>

namespace tailbound {

void RandomFunction::evaluateSome(std::span<const int> scenarios, View x,
                                  MutableView values) const noexcept {
  for (int i = 0; i < sizeOf(scenarios); ++i) values[i] = evaluateMax(scenarios[i], x, {});
}

void RandomFunction::evaluateAll(View x, MutableView values) const noexcept {
  for (int s = 0; s < scenarios_; ++s) values[s] = evaluateMax(s, x, {});
}

double RandomFunction::evaluateMax(int scenario, View x, MutableView subgradient) const noexcept {
  if (pieces_ == 1) return evaluate(scenario, 0, x, subgradient);
  double largest = -kInfinity;
  int largestPiece = 0;
  for (int piece = 0; piece < pieces_; ++piece) {
    const double value = evaluate(scenario, piece, x, {});
    if (value > largest) {
      largest = value;
      largestPiece = piece;
    }
  }
  return subgradient.empty() ? largest : evaluate(scenario, largestPiece, x, subgradient);
}

AffineRandomFunction::AffineRandomFunction(int variables, int pieces, Vector coefficients,
                                           Vector offsets)
    : RandomFunction(sizeOf(coefficients) / (variables * pieces), pieces),
      variables_(variables),
      coefficients_(std::move(coefficients)),
      offsets_(std::move(offsets)) {}

double AffineRandomFunction::evaluate(int scenario, int piece, View x,
                                      MutableView subgradient) const noexcept {
  const View row = coefficients(scenario, piece);
  if (!subgradient.empty()) std::copy(row.begin(), row.end(), subgradient.begin());
  return dot(row.data(), x.data(), variables_) + offset(scenario, piece);
}

double AffineRandomFunction::upperBound(int scenario, int piece, const Box& box) const noexcept {
  const View row = coefficients(scenario, piece);
  double most = offset(scenario, piece);
  for (int i = 0; i < variables_; ++i) {
    if (row[i] != 0) most += row[i] * (row[i] > 0 ? box.upper[i] : box.lower[i]);
  }
  return most;
}

inline double AffineRandomFunction::largestPiece(int scenario, View x) const {
  double largest = dot(rowAt(scenario * pieces()), x.data(), variables_) + offset(scenario);
  for (int piece = 1; piece < pieces(); ++piece) {
    largest = std::max(largest, evaluate(scenario, piece, x, {}));
  }
  return largest;
}

void AffineRandomFunction::evaluateSome(std::span<const int> scenarios, View x,
                                        MutableView values) const noexcept {
  for (int i = 0; i < sizeOf(scenarios); ++i) values[i] = largestPiece(scenarios[i], x);
}

void AffineRandomFunction::evaluateAll(View x, MutableView values) const noexcept {
  for (int s = 0; s < scenarios(); ++s) values[s] = largestPiece(s, x);
}

}  // namespace tailbound
