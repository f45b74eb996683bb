#include "lp/dense_basis.h"

#include <algorithm>
#include <cmath>

#include "problem/simd.h"

namespace tailbound {

void DenseBasis::reset(int columns) {
  slots_.resize(columns);
  for (int j = 0; j < columns; ++j) slots_[j] = {j, kAtLower};
  slotValues_.assign(columns, 0.0);
  scales_.assign(columns, 1.0);
  basicColumns_.clear();
  tableau_.resize(static_cast<std::size_t>(columns) * columns);
  indexSlots(0);
}

void DenseBasis::indexSlots(int rows) {
  slotOf_.assign(columns() + rows, -1);
  for (int k = 0; k < columns(); ++k) slotOf_[slots_[k].variable] = k;
}

void DenseBasis::follow(const LpModel& model) {
  for (int i = sizeOf(scales_) - columns(); i < model.rows(); ++i) {
    const double norm = std::sqrt(dot(model.row(i), model.row(i), columns()));
    scales_.push_back(norm > 0 ? norm : 1);
  }
  slotOf_.resize(scales_.size(), -1);
}

void DenseBasis::columnsFrom(View slotValues, MutableView x) const {
  // A basic column reads any slot here, and is overwritten below.
  for (int j = 0; j < columns(); ++j) x[j] = slotValues[std::max(slotOf_[j], 0)];
  for (int position = 0; position < sizeOf(basicColumns_); ++position) {
    x[basicColumns_[position]] = dot(lineAt(position), slotValues.data(), columns());
  }
}

void DenseBasis::directionOf(int k, MutableView dx) const {
  std::fill(dx.begin(), dx.end(), 0.0);
  if (slots_[k].variable < columns()) dx[slots_[k].variable] = 1;
  for (int position = 0; position < sizeOf(basicColumns_); ++position) {
    dx[basicColumns_[position]] = lineAt(position)[k];
  }
}

void DenseBasis::squaredEdgeLengths(MutableView lengths) const {
  for (int k = 0; k < columns(); ++k) lengths[k] = slots_[k].variable < columns() ? 1 : 0;
  for (int position = 0; position < sizeOf(basicColumns_); ++position) {
    const double* line = lineAt(position);
    int k = 0;
    for (; k + 2 <= columns(); k += 2) {
      const Double2 sum = load2(&lengths[k]) + load2(line + k) * load2(line + k);
      std::memcpy(&lengths[k], &sum, sizeof sum);
    }
    if (k < columns()) lengths[k] += line[k] * line[k];
  }
}

void DenseBasis::express(const double* coefficients, MutableView line) const {
  for (int k = 0; k < columns(); ++k) {
    line[k] = slots_[k].variable < columns() ? coefficients[slots_[k].variable] : 0;
  }
  for (int position = 0; position < sizeOf(basicColumns_); ++position) {
    const double coefficient = coefficients[basicColumns_[position]];
    if (coefficient != 0) addScaled(line.data(), coefficient, lineAt(position), columns());
  }
}

int DenseBasis::positionOf(int column) const {
  return static_cast<int>(std::find(basicColumns_.begin(), basicColumns_.end(), column) -
                          basicColumns_.begin());
}

void DenseBasis::expressVariable(const LpModel& model, int variable, MutableView line) const {
  if (variable < columns()) {
    std::copy_n(lineAt(positionOf(variable)), columns(), line.begin());
  } else {
    express(model.row(variable - columns()), line);
  }
}

void DenseBasis::eliminate(double* other, int k, View line) {
  const double factor = other[k] / line[k];
  if (factor == 0) return;
  addScaled(other, -factor, line.data(), sizeOf(line));
  other[k] = factor;
}

void DenseBasis::exchange(int k, Slot leaving, double value, View line) {
  if (leaving.variable < columns()) {
    const int position = positionOf(leaving.variable);
    const int last = sizeOf(basicColumns_) - 1;
    if (position != last) std::copy_n(lineAt(last), columns(), lineAt(position));
    basicColumns_[position] = basicColumns_[last];
    basicColumns_.pop_back();
  }
  for (int position = 0; position < sizeOf(basicColumns_); ++position) {
    eliminate(lineAt(position), k, line);
  }
  const int entering = slots_[k].variable;
  if (entering < columns()) {
    double* added = lineAt(sizeOf(basicColumns_));
    const double inverse = 1 / line[k];
    for (int j = 0; j < columns(); ++j) added[j] = -line[j] * inverse;
    added[k] = inverse;
    basicColumns_.push_back(entering);
  }
  slotOf_[entering] = -1;
  slotOf_[leaving.variable] = k;
  slots_[k] = leaving;
  slotValues_[k] = value;
}

void DenseBasis::renumberRows(std::span<const int> newIndex) {
  for (Slot& slot : slots_) {
    if (slot.variable >= columns()) slot.variable = columns() + newIndex[slot.variable - columns()];
  }
  int kept = columns();
  for (int variable = columns(); variable < sizeOf(scales_); ++variable) {
    if (newIndex[variable - columns()] >= 0) scales_[kept++] = scales_[variable];
  }
  scales_.resize(kept);
  indexSlots(sizeOf(newIndex));
}

void DenseBasis::save(Basis& basis) const {
  basis.indices.resize(2 * slots_.size());
  for (int k = 0; k < columns(); ++k) {
    basis.indices[2 * k] = slots_[k].variable;
    basis.indices[2 * k + 1] = slots_[k].side;
  }
  basis.indices.insert(basis.indices.end(), basicColumns_.begin(), basicColumns_.end());
  basis.numbers = slotValues_;
  basis.numbers.insert(basis.numbers.end(), lineAt(0), lineAt(sizeOf(basicColumns_)));
}

void DenseBasis::restore(const Basis& basis, int rows) {
  for (int k = 0; k < columns(); ++k) {
    slots_[k] = {basis.indices[2 * k], static_cast<Side>(basis.indices[2 * k + 1])};
  }
  basicColumns_.assign(basis.indices.begin() + 2 * columns(), basis.indices.end());
  std::copy_n(basis.numbers.begin(), columns(), slotValues_.begin());
  std::copy(basis.numbers.begin() + columns(), basis.numbers.end(), tableau_.begin());
  // A reset since the save has dropped the rows' scales; `follow` computes them again.
  scales_.resize(std::min(sizeOf(scales_), columns() + rows));
  indexSlots(rows);
}

}  // namespace tailbound
