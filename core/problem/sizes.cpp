#include "problem/sizes.h"

#include <algorithm>
#include <cmath>
#include <functional>

namespace tailbound {
namespace {

constexpr int kSamples = 64;
/// With a unit of this share of the numbers summed, a fifth of the tolerance covers their rounding.
constexpr double kRoundingUnit = 5e-6;
/// A move must change a line by this share of those numbers, or rounding would blur it.
constexpr double kLeastChange = 1e-8;
/// Coefficients drift when their median is this many times their deviation.
constexpr double kDriftRatio = 64;
/// A line within this many spreads of its limit may bind.
constexpr double kNear = 16;

/// The lower median. It reorders the values, of which there must be some.
double median(Vector& values) {
  const auto middle = values.begin() + (sizeOf(values) - 1) / 2;
  std::nth_element(values.begin(), middle, values.end());
  return *middle;
}

/// The median distance from `centre`, among those above `noise`; 0 where there is none.
double deviation(Vector values, double centre, double noise = 0) {
  for (double& value : values) value = std::abs(value - centre);
  std::erase_if(values, [&](double distance) { return !(distance > noise); });
  return values.empty() ? 0 : median(values);
}

Terms termsOfTangent(double value, View slope, View x) {
  double sum = std::abs(value - dot(slope.data(), x.data(), sizeOf(x)));
  for (int i = 0; i < sizeOf(x); ++i) sum += std::abs(slope[i] * x[i]);
  return {sum, sum};
}

Terms termsOf(const RandomFunction& g, int scenario, int piece, View x, double level) {
  std::optional<Terms> terms = g.termsAt(scenario, piece, x);
  if (!terms) {
    Vector slope(x.size());
    const double value = g.evaluate(scenario, piece, x, slope);
    terms = termsOfTangent(value, slope, x);
  }
  return {terms->sum + std::abs(level), terms->rounded + std::abs(level)};
}

/// What one line is like near the point, over the sampled scenarios.
struct Survey {
  Vector slopes;  ///< Typical sizes, net of the drift.
  Vector values;
  Terms terms;
  double drift = 0;
  double spread = 0;  ///< How much the scenarios differ; 0 where they do not.
  /// Of a curved line, in its critical scenario. Otherwise empty.
  std::function<double(View)> curve;

  [[nodiscard]] double highest() const { return *std::max_element(values.begin(), values.end()); }
};

class Surveyor {
 public:
  Surveyor(const Problem& problem, View x)
      : problem_(problem),
        tail_(problem.masses),
        x_(x),
        n_(problem.variables()),
        budget_(findBudget(problem.region)),
        slope_(n_) {}

  Survey of(const ConvexFunction& function) {
    Survey survey;
    if (!function.isAffine())
      survey.curve = [&function](View x) { return function.evaluate(x, {}); };
    columns_.assign(n_, {});
    add(survey, function.evaluate(x_, slope_));
    survey.terms = function.termsAt(x_).value_or(termsOfTangent(survey.values[0], slope_, x_));
    finish(survey, false);
    return survey;
  }

  Survey of(const LinearConstraint& row) {
    const double activity = dot(row.coefficients.data(), x_.data(), n_);
    const double nearer = activity - row.lower < row.upper - activity ? row.lower : row.upper;
    return of(AffineFunction(row.coefficients, std::isfinite(nearer) ? -nearer : 0));
  }

  Survey of(const Guarantee& guarantee, int piece, double level) {
    const RandomFunction& g = *guarantee.g;
    Survey survey;
    columns_.assign(n_, {});
    const Vector origin(n_, 0.0);
    const double constant = g.evaluate(0, piece, origin, {});
    bool hasFixedConstant = g.isAffine();
    const int samples = std::min(kSamples, g.scenarios());
    for (int sample = 0; sample < samples; ++sample) {
      const int s = static_cast<int>(1.0 * sample * g.scenarios() / samples);
      add(survey, g.evaluate(s, piece, x_, slope_) - level);
      hasFixedConstant = hasFixedConstant && g.evaluate(s, piece, origin, {}) == constant;
    }
    addRareSlopes(g, piece);
    const int critical = criticalScenario(guarantee, piece, level);
    survey.terms = termsOf(g, critical, piece, x_, level);
    if (!g.isAffine()) {
      survey.curve = [&g, critical, piece](View x) { return g.evaluate(critical, piece, x, {}); };
    }
    finish(survey, hasFixedConstant);
    // Outliers, or a code for "no limit", say nothing of the scenario that decides.
    if (survey.terms.sum > 0) survey.spread = std::min(survey.spread, 8 * survey.terms.sum);
    return survey;
  }

 private:
  /// Takes in one scenario, whose slope is in `slope_`.
  void add(Survey& survey, double value) {
    for (int i = 0; i < n_; ++i) columns_[i].push_back(slope_[i]);
    survey.values.push_back(value);
  }

  /// A variable may count in a few scenarios, which the sample has missed.
  void addRareSlopes(const RandomFunction& g, int piece) {
    std::vector<int> unseen;
    for (int i = 0; i < n_ && !problem_.areWeights; ++i) {
      if (deviation(columns_[i], 0) == 0) unseen.push_back(i);
    }
    for (int s = 0; g.scenarios() > kSamples && s < g.scenarios() && !unseen.empty(); ++s) {
      static_cast<void>(g.evaluate(s, piece, x_, slope_));
      std::erase_if(unseen, [&](int i) {
        if (slope_[i] != 0) columns_[i].push_back(slope_[i]);
        return slope_[i] != 0;
      });
    }
  }

  /// The scenario at the piece's own VaR or, if that has no terms, the nearest that differs.
  int criticalScenario(const Guarantee& guarantee, int piece, double level) {
    const RandomFunction& g = *guarantee.g;
    Vector values(g.scenarios());
    for (int s = 0; s < sizeOf(values); ++s) {
      values[s] = g.evaluate(s, piece, x_, {});
      if (std::isnan(values[s])) values[s] = kInfinity;
    }
    const TailBudget budget = TailBudget::ofConfidence(guarantee.beta, g.scenarios());
    const double var = tail_.valueAtRisk(values, budget);
    const auto critical =
        static_cast<int>(std::find(values.begin(), values.end(), var) - values.begin());
    if (termsOf(g, critical, piece, x_, level).sum > 0) return critical;
    for (double& value : values) value = value == var ? kInfinity : std::abs(value - var);
    return static_cast<int>(std::min_element(values.begin(), values.end()) - values.begin());
  }

  [[nodiscard]] double findDrift() const {
    if (!budget_) return 0;
    Vector cells;
    for (int i = 0; i < n_; ++i) {
      const double whole = budget_->wholes[i];
      const int taken = whole == 0 ? 0 : std::min(sizeOf(columns_[i]), 8);
      for (int s = 0; s < taken; ++s) cells.push_back(columns_[i][s] * whole);
    }
    const double common = median(cells);
    const double apart = deviation(cells, common, 1e-14 * std::abs(common));
    return apart > 0 && std::abs(common) > kDriftRatio * apart ? common : 0;
  }

  void finish(Survey& survey, bool hasFixedConstant) {
    if (!survey.curve) survey.drift = findDrift();
    double unhedged = 0;
    for (int i = 0; i < n_; ++i) {
      Vector& column = columns_[i];
      const bool drifts = survey.drift != 0 && budget_->wholes[i] != 0;
      survey.slopes.push_back(deviation(column, drifts ? survey.drift / budget_->wholes[i] : 0));
      if (x_[i] != 0) unhedged += deviation(column, median(column)) * std::abs(x_[i]);
    }
    // Where all chance lies in the coefficients, a point that happens to hedge them is no reason
    // for finer tolerances. Elsewhere x may be far from zero for no reason.
    Vector values = survey.values;
    const double rounding = 1e-14 * survey.terms.rounded;
    survey.spread = hasFixedConstant
                        ? unhedged
                        : deviation(survey.values, median(values), rounding + 1e-10 * unhedged);
    if (survey.spread == 0) survey.spread = unhedged * kRoundingUnit;
  }

  const Problem& problem_;
  Tail tail_;
  View x_;
  int n_;
  std::optional<Budget> budget_;
  Vector slope_;
  std::vector<Vector> columns_;
};

/// A variable's length is the shortest move that would change some line by its size.
class Lengths {
 public:
  Lengths(const Box& limits, View x)
      : limits_(limits), x_(x), values_(x.size(), kInfinity), sources_(x.size(), Source::kNone) {}

  /// A random line's size is its spread.
  void measureBySpread(const Survey& line, bool mayBind) {
    const double size = std::max(line.spread, kLeastChange * line.terms.rounded);
    for (int i = 0; i < sizeOf(x_); ++i) {
      if (line.slopes[i] == 0) continue;
      values_[i] = std::min(values_[i], size / line.slopes[i]);
      sources_[i] = std::max(sources_[i], mayBind ? Source::kBindingData : Source::kData);
    }
  }

  /// Any other line's is that of its terms. A cost may be near 0 by accident, so it does not
  /// overrule data that may bind.
  void measureByTerms(const Survey& line, bool isCost) {
    const double size = std::max(line.terms.sum, kRoundingUnit * line.terms.rounded);
    for (int i = 0; i < sizeOf(x_) && line.terms.sum > 0; ++i) {
      if (line.slopes[i] == 0 || (isCost && sources_[i] == Source::kBindingData)) continue;
      values_[i] = std::min(values_[i], size / line.slopes[i]);
    }
  }

  /// Terms grow with a shift and spreads do not, so a line passes the data's lengths on to its
  /// other variables.
  void passOn(const Survey& line) {
    double reach = 0;
    for (int i = 0; i < sizeOf(x_); ++i) {
      if (sources_[i] != Source::kNone) reach = std::max(reach, line.slopes[i] * values_[i]);
    }
    const double size = std::max(kNear * reach, kLeastChange * line.terms.rounded);
    for (int i = 0; i < sizeOf(x_) && reach > 0; ++i) {
      if (line.slopes[i] == 0 || sources_[i] != Source::kNone) continue;
      values_[i] = std::min(values_[i], size / line.slopes[i]);
      sources_[i] = Source::kData;
    }
  }

  Vector finish(bool areWeights) {
    for (int i = 0; i < sizeOf(x_); ++i) {
      // Terms alone may be large only because the variable is far from zero.
      if (!areWeights && sources_[i] == Source::kNone && values_[i] < 8 * std::abs(x_[i]))
        values_[i] /= 256;
      if (values_[i] == kInfinity) values_[i] = std::max(1.0, std::abs(x_[i]));
      if (limits_.width(i) > 0) values_[i] = std::min(values_[i], limits_.width(i));
      values_[i] = std::clamp(values_[i], 1e-150, 1e150);
    }
    return values_;
  }

 private:
  enum class Source { kNone, kData, kBindingData };

  const Box& limits_;
  View x_;
  Vector values_;
  std::vector<Source> sources_;
};

/// A curved cost of zero looks alike at every scale, so something must say where to stop. A search
/// finds its point to about 1e-8 of a length, or of 1 if that is less.
double shortestForCost(double length) { return 1e-3 * std::min(length, 1.0); }

/// How much a curved line changes when each variable moves by its length. A slope says nothing of
/// that near the curve's bottom. So a length shrinks while the change dwarfs `size`.
Vector changesOfCurve(const Survey& line, View at, double size, bool isCost, Vector& lengths) {
  constexpr int kMostShrinks = 12;
  Vector x(at.begin(), at.end());
  const double value = line.curve(x);
  Vector changes;
  for (int i = 0; i < sizeOf(x); ++i) {
    const auto changeOver = [&](double length) {
      double change = 0;
      for (const double step : {-length, length}) {
        x[i] = at[i] + step;
        change = std::max(change, std::abs(line.curve(x) - value));
      }
      x[i] = at[i];
      return change;
    };
    double change = changeOver(lengths[i]);
    const double shortest =
        std::max(isCost ? shortestForCost(lengths[i]) : 0, 1e-9 * std::abs(at[i]));
    for (int shrinks = 0; shrinks < kMostShrinks && change > 64 * size; ++shrinks) {
      const double smaller = changeOver(lengths[i] / 8);
      if (!(change > smaller) || smaller == 0 || lengths[i] < shortest) break;
      change = smaller;
      lengths[i] /= 8;
    }
    changes.push_back(change);
  }
  return changes;
}

Vector changesOf(const Survey& line, Vector lengths) {
  for (int i = 0; i < sizeOf(lengths); ++i) lengths[i] *= line.slopes[i];
  return lengths;
}

Sizes::Line lineOf(const Survey& line, double size, double rounding = kRoundingUnit) {
  const double unit = std::max(size, rounding * line.terms.rounded);
  return {unit > 0 ? std::clamp(unit, 1e-200, 1e200) : 1, line.drift,
          rounding * line.terms.rounded};
}

Sizes::Line sizeOfConstraint(const Survey& line, const Vector& lengths) {
  if (line.spread > 0) return lineOf(line, line.spread);
  const Vector changes = changesOf(line, lengths);
  const double reach = *std::max_element(changes.begin(), changes.end());
  // The slope of a curve vanishes deep inside it.
  return lineOf(line, line.curve ? std::max(reach, std::abs(line.values[0])) : reach);
}

Sizes::Line sizeOfCost(const Survey& line, Vector changes) {
  std::erase_if(changes, [](double change) { return !(change > 0 && change < kInfinity); });
  if (changes.empty()) return lineOf(line, line.terms.sum);
  const double least = *std::min_element(changes.begin(), changes.end());
  // The resolution is ten times the tolerance, so less covers the rounding.
  return lineOf(line, std::clamp(line.terms.sum, least, median(changes)), kRoundingUnit / 5);
}

/// The smallest piece's unit, unless rounding in a piece that is ever the largest would swamp it.
double commonUnit(const std::vector<Survey>& pieces, const std::vector<Sizes::Line>& lines) {
  Vector largest = pieces[0].values;
  for (const Survey& piece : pieces) {
    for (int s = 0; s < sizeOf(largest); ++s) largest[s] = std::max(largest[s], piece.values[s]);
  }
  const double usual = median(largest);
  double smallest = kInfinity;
  double swamping = 0;
  for (int p = 0; p < sizeOf(pieces); ++p) {
    smallest = std::min(smallest, lines[p].unit);
    if (pieces[p].highest() < usual) continue;
    swamping =
        std::max(swamping, kRoundingUnit / 8 * std::max(pieces[p].terms.rounded, lines[p].unit));
  }
  return std::max(smallest, swamping);
}

}  // namespace

double unitIn(const RandomFunction& g, int scenario, int piece, View x, double level, double unit) {
  const Terms terms = termsOf(g, scenario, piece, x, level);
  return std::max(std::min(unit, 8 * terms.sum), kRoundingUnit * terms.rounded);
}

Sizes sizesAt(const Problem& problem, View x) {
  Surveyor surveyor(problem, x);
  const bool levelIsFree = problem.goal == Goal::kLeastLevel;
  std::vector<Survey> certain;
  for (const LinearConstraint& row : problem.region.rows) certain.push_back(surveyor.of(row));
  for (const auto& one : problem.convexConstraints) certain.push_back(surveyor.of(*one.function));
  std::vector<std::vector<Survey>> guarantees;
  for (const Guarantee& guarantee : problem.guarantees) {
    std::vector<Survey>& pieces = guarantees.emplace_back();
    for (int p = 0; p < guarantee.g->pieces(); ++p) {
      pieces.push_back(surveyor.of(guarantee, p, levelIsFree ? 0 : problem.level));
    }
  }
  std::optional<Survey> cost;
  if (problem.goal == Goal::kLeastCost) cost = surveyor.of(*problem.cost);

  Lengths lengths(problem.region.box, x);
  std::vector<const Survey*> fixed;
  fixed.reserve(certain.size());
  for (const Survey& line : certain) fixed.push_back(&line);
  for (const std::vector<Survey>& pieces : guarantees) {
    for (const Survey& piece : pieces) {
      if (piece.spread == 0) {
        fixed.push_back(&piece);
      } else {
        lengths.measureBySpread(piece, piece.highest() + problem.alpha > -kNear * piece.spread);
      }
    }
  }
  for (const Survey* line : fixed) lengths.measureByTerms(*line, false);
  if (cost && !cost->curve) lengths.measureByTerms(*cost, true);
  for (int round = 0; round < 2; ++round) {
    for (const Survey* line : fixed) lengths.passOn(*line);
    if (cost) lengths.passOn(*cost);
  }

  Sizes sizes;
  sizes.lengths = lengths.finish(problem.areWeights);
  const auto fitToCurve = [&](const Survey& line) {
    const double size =
        std::max(line.spread > 0 ? line.spread : line.terms.sum, kLeastChange * line.terms.rounded);
    if (line.curve && size > 0) changesOfCurve(line, x, size, false, sizes.lengths);
  };
  std::for_each(certain.begin(), certain.end(), fitToCurve);
  for (const auto& pieces : guarantees) std::for_each(pieces.begin(), pieces.end(), fitToCurve);
  for (int c = 0; c < sizeOf(certain); ++c) {
    (c < sizeOf(problem.region.rows) ? sizes.rows : sizes.convexConstraints)
        .push_back(sizeOfConstraint(certain[c], sizes.lengths));
  }
  for (const std::vector<Survey>& pieces : guarantees) {
    Sizes::OfGuarantee& own = sizes.guarantees.emplace_back();
    for (const Survey& piece : pieces) own.pieces.push_back(sizeOfConstraint(piece, sizes.lengths));
    own.unit = commonUnit(pieces, own.pieces);
  }
  if (cost) {
    const double size = std::abs(cost->values[0]);
    sizes.cost = sizeOfCost(*cost, cost->curve ? changesOfCurve(*cost, x, size, true, sizes.lengths)
                                               : changesOf(*cost, sizes.lengths));
  }
  sizes.objectiveUnit = cost ? sizes.cost.unit : levelIsFree ? sizes.guarantees[0].unit : 1;
  return sizes;
}

}  // namespace tailbound
