#include "frontends/language/intervals.h"

#include <algorithm>
#include <cmath>

namespace tailbound {
namespace {

double times(double a, double b) { return a == 0 || b == 0 ? 0 : a * b; }

Interval operator*(double factor, Interval range) {
  const double a = times(factor, range.least);
  const double b = times(factor, range.most);
  return {std::min(a, b), std::max(a, b)};
}

void operator+=(Interval& sum, Interval term) {
  sum.least += term.least;
  sum.most += term.most;
}

Interval squared(Interval range) {
  const double nearest = std::max({0.0, range.least, -range.most});
  const double farthest = std::max(-range.least, range.most);
  return {nearest * nearest, farthest * farthest};
}

Interval rangeOf(const Atom& atom, int scenario, const Box& box) {
  const std::vector<Expression>& arguments = atom.arguments;
  Interval total{0, 0};
  switch (atom.kind) {
    case Atom::Kind::kMax:
      total = {-kInfinity, -kInfinity};
      for (const Expression& one : arguments) {
        const Interval range = rangeOf(one, scenario, box);
        total = {std::max(total.least, range.least), std::max(total.most, range.most)};
      }
      break;
    case Atom::Kind::kNorm:
    case Atom::Kind::kSquare:
      for (const Expression& one : arguments) total += squared(rangeOf(one, scenario, box));
      if (atom.kind == Atom::Kind::kNorm) total = {std::sqrt(total.least), std::sqrt(total.most)};
      break;
    case Atom::Kind::kProduct: {
      const Interval left = rangeOf(arguments[0], scenario, box);
      const Interval right = rangeOf(arguments[1], scenario, box);
      const Interval a = left.least * right;
      const Interval b = left.most * right;
      total = {std::min(a.least, b.least), std::max(a.most, b.most)};
      break;
    }
    case Atom::Kind::kMean:
      for (int s = 0; s < atom.probabilities.cases(); ++s) {
        total += atom.probabilities[s] * rangeOf(arguments[0], s, box);
      }
  }
  return total;
}

Interval rangeOf(const LinearTerm& term, int scenario, const Box& box) {
  return term.coefficient[scenario] * Interval{box.lower[term.variable], box.upper[term.variable]};
}

Interval rangeOf(const NonlinearTerm& term, int scenario, const Box& box) {
  return term.weight[scenario] * rangeOf(*term.atom, scenario, box);
}

/// For sign · expression ≤ limit.
bool narrowSigned(Box& box, const Expression& expression, int scenario, double sign, double limit);

bool narrow(Box& box, const Atom& atom, int scenario, double limit) {
  if (atom.kind == Atom::Kind::kProduct || atom.kind == Atom::Kind::kMean) return true;
  if (atom.kind == Atom::Kind::kSquare) limit = std::sqrt(std::max(0.0, limit));
  return std::all_of(atom.arguments.begin(), atom.arguments.end(), [&](const Expression& one) {
    // Following both signs into nested functions would double the work at each level.
    const bool isTwoSided = atom.kind != Atom::Kind::kMax && one.isAffine();
    return narrowSigned(box, one, scenario, 1, limit) &&
           (!isTwoSided || narrowSigned(box, one, scenario, -1, limit));
  });
}

bool narrowSigned(Box& box, const Expression& expression, int scenario, double sign, double limit) {
  if (!std::isfinite(limit)) return true;
  Room room(limit);
  room.add(sign * expression.constant[scenario]);
  for (const auto& term : expression.linear) room.add((sign * rangeOf(term, scenario, box)).least);
  for (const auto& term : expression.nonlinear) {
    room.add((sign * rangeOf(term, scenario, box)).least);
  }
  if (room.isExceeded()) return false;

  int index = 0;
  for (const LinearTerm& term : expression.linear) {
    box.limitTerm(term.variable, sign * term.coefficient[scenario], room.forTerm(++index));
  }
  for (const NonlinearTerm& term : expression.nonlinear) {
    const double weight = sign * term.weight[scenario];
    const double left = room.forTerm(++index);
    if (weight > 0 && !narrow(box, *term.atom, scenario, left / weight)) return false;
  }
  return true;
}

}  // namespace

Interval rangeOf(const Expression& expression, int scenario, const Box& box) {
  Interval total{expression.constant[scenario], expression.constant[scenario]};
  for (const LinearTerm& term : expression.linear) total += rangeOf(term, scenario, box);
  for (const NonlinearTerm& term : expression.nonlinear) total += rangeOf(term, scenario, box);
  return total;
}

bool narrow(Box& box, const Expression& expression, int scenario, double limit) {
  return narrowSigned(box, expression, scenario, 1, limit);
}

}  // namespace tailbound
