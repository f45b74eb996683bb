#pragma once

#include "search/question.h"

namespace tailbound {

/// A convex function below the violated mass, for an affine g whose values lie in known ranges.
///
/// A line is one piece of g in one scenario, numbered scenario · pieces + piece. With z = line −
/// level in [l, u], it pays the chord of Ψ_α from max(l, −α) to max(u, 0), floored at 0. That is
/// Ψ_α's convex envelope over the range. A scenario pays the most of its lines.
class Envelope {
 public:
  explicit Envelope(const ReducedProblem& problem);

  /// Lists the lines that may pay. `ranges` must stay where it is until the next call.
  void assign(const Question& question, Box& ranges, std::span<const int> dropped);

  /// Listed lines go by position.
  [[nodiscard]] int size() const { return sizeOf(lines_); }
  [[nodiscard]] int scenarioAt(int position) const { return lines_[position] / g_.pieces(); }
  [[nodiscard]] View slopeAt(int position) const;
  /// Of z.
  [[nodiscard]] double lowAt(int position) const {
    return ranges_->lower[lines_[position]] - level_;
  }
  [[nodiscard]] double highAt(int position) const {
    return ranges_->upper[lines_[position]] - level_;
  }
  /// Takes note that sign · slope · x is never below `least`, and steepens the chord.
  void narrow(int position, double sign, double least);

  /// Each line's z at x.
  void evaluate(View x, Vector& z) const;
  [[nodiscard]] double sum(View z) const;
  /// The tangent there, as slope · x + the constant that is returned.
  double tangent(View z, Vector& slope);
  /// What one line pays, in mass.
  [[nodiscard]] double chordAt(int position, double z) const {
    return std::max(0.0, rates_[position] * z + heights_[position]);
  }

 private:
  void setChord(int position);
  /// Calls `visit(position, pay)` for the line that pays most in each scenario that pays.
  template <typename Visit>
  void forEachPayer(View z, const Visit& visit) const;

  const ReducedProblem& problem_;
  const AffineRandomFunction& g_;
  Box* ranges_ = nullptr;
  double level_ = 0;
  double spent_ = 0;  ///< The mass of the scenarios that are violated all over the node.
  std::vector<int> lines_;
  std::vector<char> isDropped_;
  /// The lines' coefficients, variable by variable, so that zeros in x cost nothing.
  Vector columns_;
  Vector offsets_;  ///< z at the origin.
  Vector rates_;
  Vector heights_;
  std::vector<int> payers_;
};

}  // namespace tailbound
