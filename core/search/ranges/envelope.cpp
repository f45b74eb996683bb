#include "search/ranges/envelope.h"

#include <algorithm>
#include <cmath>

namespace tailbound {
namespace {

/// Σ max(0, rate · z + height)
double sumOfHinges(const double* rates, const double* z, const double* heights, int size) {
  Double2 pair{};
  int k = 0;
  for (; k + 2 <= size; k += 2) {
    const Double2 pay = load2(rates + k) * load2(z + k) + load2(heights + k);
    const auto pays = pay > Double2{};
    pair += reinterpret_cast<Double2>(pays & reinterpret_cast<decltype(pays)>(pay));
  }
  return pair[0] + pair[1] + (k < size ? std::max(0.0, rates[k] * z[k] + heights[k]) : 0);
}

}  // namespace

Envelope::Envelope(const ReducedProblem& problem)
    : problem_(problem), g_(*problem.g().asAffine()), isDropped_(problem.scenarios()) {}

View Envelope::slopeAt(int position) const {
  return g_.coefficients(scenarioAt(position), lines_[position] % g_.pieces());
}

void Envelope::assign(const Question& question, Box& ranges, std::span<const int> dropped) {
  ranges_ = &ranges;
  level_ = question.level;
  spent_ = 0;
  lines_.clear();
  std::fill(isDropped_.begin(), isDropped_.end(), 0);
  for (const int scenario : dropped) isDropped_[scenario] = 1;
  for (int s = 0; s < problem_.scenarios(); ++s) {
    const int first = s * g_.pieces();
    const int last = first + g_.pieces();
    bool isViolated = isDropped_[s] != 0;
    for (int line = first; line < last; ++line)
      isViolated = isViolated || ranges.lower[line] > level_;
    if (isViolated) spent_ += problem_.masses[s];
    for (int line = first; line < last && !isViolated; ++line) {
      if (ranges.upper[line] > level_ - problem_.alpha) lines_.push_back(line);
    }
  }

  columns_.resize(lines_.size() * problem_.variables());
  offsets_.resize(lines_.size());
  rates_.resize(lines_.size());
  heights_.resize(lines_.size());
  for (int position = 0; position < size(); ++position) {
    const View slope = slopeAt(position);
    for (int i = 0; i < sizeOf(slope); ++i) columns_[i * lines_.size() + position] = slope[i];
    offsets_[position] = g_.offset(scenarioAt(position), lines_[position] % g_.pieces()) - level_;
    setChord(position);
  }
}

void Envelope::setChord(int position) {
  const double alpha = problem_.alpha;
  const double mass = problem_.masses[scenarioAt(position)];
  const double low = lowAt(position);
  // A range that is wider than the truth gives a chord that is lower, so these limits, which keep
  // its slope moderate, are safe.
  const double narrowest = 1e-4 * problem_.unit;
  const double start = std::clamp(low, -alpha, std::max(-alpha, -narrowest));
  const double end = std::max(highAt(position), alpha > 0 ? 0 : narrowest);
  const double height = low > 0 ? 1 : psi(start, alpha);
  rates_[position] = mass * (1 - height) / (end - start);
  heights_[position] = mass * height - rates_[position] * start;
}

void Envelope::narrow(int position, double sign, double least) {
  const double edge = sign * least + offsets_[position] + level_;
  const double rounding = 1e-15 * (std::abs(least) + std::abs(edge) + std::abs(level_));
  double& lower = ranges_->lower[lines_[position]];
  double& upper = ranges_->upper[lines_[position]];
  if (sign > 0) lower = std::max(lower, edge - rounding);
  if (sign < 0) upper = std::min(upper, edge + rounding);
  setChord(position);
}

void Envelope::evaluate(View x, Vector& z) const {
  z = offsets_;
  for (int i = 0; i < sizeOf(x); ++i) {
    if (x[i] != 0) addScaled(z.data(), x[i], columns_.data() + i * lines_.size(), size());
  }
}

template <typename Visit>
void Envelope::forEachPayer(View z, const Visit& visit) const {
  const bool isAlone = g_.pieces() == 1;
  for (int position = 0; position < size(); ++position) {
    int dearest = position;
    double pay = rates_[position] * z[position] + heights_[position];
    while (!isAlone && position + 1 < size() && scenarioAt(position + 1) == scenarioAt(position)) {
      ++position;
      if (const double other = chordAt(position, z[position]); other > pay) {
        dearest = position;
        pay = other;
      }
    }
    if (pay > 0) visit(dearest, pay);
  }
}

double Envelope::sum(View z) const {
  double total = spent_;
  if (g_.pieces() == 1)
    return total + sumOfHinges(rates_.data(), z.data(), heights_.data(), size());
  forEachPayer(z, [&](int /*position*/, double pay) { total += pay; });
  return total;
}

double Envelope::tangent(View z, Vector& slope) {
  // Listing the payers first leaves no branch to mispredict.
  payers_.resize(lines_.size() + 1);
  int count = 0;
  if (g_.pieces() == 1) {
    for (int position = 0; position < size(); ++position) {
      payers_[count] = position;
      count += static_cast<int>(rates_[position] * z[position] + heights_[position] > 0);
    }
  } else {
    forEachPayer(z, [&](int position, double /*pay*/) { payers_[count++] = position; });
  }
  const int variables = problem_.variables();
  const double* rows = g_.coefficients(0).data();
  slope.assign(variables, 0.0);
  double constant = spent_;
  double magnitude = spent_;
  for (const int position : std::span(payers_).first(count)) {
    const double atOrigin = rates_[position] * offsets_[position];
    addScaled(slope.data(), rates_[position], rows + std::ptrdiff_t{lines_[position]} * variables,
              variables);
    constant += atOrigin + heights_[position];
    magnitude += std::abs(atOrigin) + std::abs(heights_[position]);
  }
  for (const double a : slope) magnitude += std::abs(a);
  return constant - 1e-13 * magnitude;
}

}  // namespace tailbound
