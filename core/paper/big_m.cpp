#include "paper/big_m.h"

#include <algorithm>
#include <utility>

#include "problem/input_error.h"
#include "risk/tail.h"
#include "search/value_ranges.h"

namespace tailbound {
namespace {

void addTerm(MipModel::Row& row, int column, double coefficient) {
  if (coefficient != 0) row.terms.push_back({column, coefficient});
}

MipModel::Row rowOf(View coefficients, double unit, double lower, double upper) {
  MipModel::Row row{{}, lower / unit, upper / unit};
  for (int i = 0; i < sizeOf(coefficients); ++i) addTerm(row, i, coefficients[i] / unit);
  return row;
}

/// The range of g over all of X and all scenarios, whose width is the paper's single M.
Range overallRange(const ReducedProblem& problem, ValueRanges& ranges) {
  Range overall{kInfinity, -kInfinity};
  for (int s = 0; s < problem.scenarios(); ++s) {
    for (int piece = 0; piece < problem.g().pieces(); ++piece) {
      const Range range = ranges.ofPiece(s, piece);
      overall = {std::min(overall.least, range.least), std::max(overall.most, range.most)};
    }
  }
  return overall;
}

void addColumns(BigMProgram& built, const ReducedProblem& problem, Range levels) {
  auto& columns = built.mip.columns;
  const Box& box = problem.region.box;
  for (int i = 0; i < box.size(); ++i) columns.push_back({box.lower[i], box.upper[i]});
  if (problem.goal == Goal::kLeastLevel) {
    built.levelColumn = sizeOf(columns);
    columns.push_back({levels.least, levels.most});
  }
  built.firstBinary = sizeOf(columns);
  columns.insert(columns.end(), problem.scenarios(), {0, 1, 0, true});
  if (problem.alpha > 0) {
    built.firstRamp = sizeOf(columns);
    columns.insert(columns.end(), problem.scenarios(), {0, 1, 0, false});
  }
}

void addGoal(BigMProgram& built, const ReducedProblem& problem, bool scaled) {
  MipModel& mip = built.mip;
  MipModel::Row tail;
  for (int s = 0; s < problem.scenarios(); ++s) {
    addTerm(tail, built.firstBinary + s, problem.masses[s]);
    if (built.firstRamp) addTerm(tail, *built.firstRamp + s, problem.masses[s]);
  }
  if (problem.goal == Goal::kLeastProbability) {
    // Whole costs let GLPK round its bounds up.
    if (scaled) built.objectiveUnit = 1.0 / problem.scenarios();
    for (const auto& [column, mass] : tail.terms) {
      mip.columns[column].cost = scaled ? mass : mass / problem.scenarios();
    }
    return;
  }
  tail.upper = problem.budget().limit();
  mip.rows.push_back(std::move(tail));
  if (built.levelColumn) {
    if (scaled) built.objectiveUnit = problem.unit;
    mip.columns[*built.levelColumn].cost = 1;
    return;
  }
  if (scaled) built.objectiveUnit = problem.costUnit;
  Vector slope(problem.variables());
  mip.costOffset = problem.cost->evaluate(Vector(slope.size(), 0.0), slope) / built.objectiveUnit;
  for (int i = 0; i < sizeOf(slope); ++i) mip.columns[i].cost = slope[i] / built.objectiveUnit;
}

}  // namespace

void requireLinear(const Problem& problem) {
  const auto refuse = [](const std::string& part) {
    throw InputError("Problem (8) and the method mip need a linear model, but " + part +
                     " is not linear. Choose the method auto, which solves any convex model.");
  };
  if (!problem.g().isAffine()) refuse("a constraint that holds with a probability");
  if (problem.goal == Goal::kLeastCost && !problem.cost->isAffine()) refuse("the objective");
  for (const ConvexConstraint& constraint : problem.convexConstraints) {
    refuse("the constraint " + constraint.label);
  }
}

BigMProgram buildBigM(const ReducedProblem& problem, BigM choice, MipUnits units) {
  const bool scaled = units == MipUnits::kScaled;
  const double unit = scaled ? problem.unit : 1;
  const double alpha = problem.alpha;
  const bool levelIsFree = problem.goal == Goal::kLeastLevel;

  ValueRanges ranges(problem);
  const Range overall = overallRange(problem, ranges);
  double leastLevel = problem.level;
  if (levelIsFree) leastLevel = choice == BigM::kSingle ? overall.least : ranges.leastObjective();

  BigMProgram built;
  addColumns(built, problem,
             {leastLevel / unit, std::max(leastLevel, overall.most + alpha) / unit});
  for (const LinearConstraint& given : problem.region.rows) {
    const LinearConstraint row = scaled ? normalised(given) : given;
    built.mip.rows.push_back(rowOf(row.coefficients, 1, row.lower, row.upper));
  }

  built.firstScenarioRow = sizeOf(built.mip.rows);
  const Vector origin(problem.variables(), 0.0);
  Vector slope(problem.variables());
  for (int s = 0; s < problem.scenarios(); ++s) {
    for (int piece = 0; piece < problem.g().pieces(); ++piece) {
      const double most = choice == BigM::kSingle ? overall.most : ranges.ofPiece(s, piece).most;
      const double bigM = most - leastLevel + alpha;
      const double offset = problem.g().evaluate(s, piece, origin, slope);
      const double limit = (levelIsFree ? 0 : problem.level) - alpha - offset;
      MipModel::Row row = rowOf(slope, unit, -kInfinity, limit);
      if (built.levelColumn) addTerm(row, *built.levelColumn, -1);
      // A larger M is valid too, and one of the size of rounding would spoil the solver's scaling.
      if (bigM > 0)
        addTerm(row, built.firstBinary + s, -std::max(bigM, 1e-3 * problem.unit) / unit);
      if (built.firstRamp) addTerm(row, *built.firstRamp + s, -alpha / unit);
      built.mip.rows.push_back(std::move(row));
    }
  }
  addGoal(built, problem, scaled);
  return built;
}

}  // namespace tailbound
