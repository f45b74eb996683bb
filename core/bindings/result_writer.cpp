#include "bindings/result_writer.h"

#include <array>
#include <cmath>

#include "bindings/problem_reader.h"

namespace tailbound {
namespace {

// In the order of the enumerations.
constexpr std::array kStatusNames{"optimal",    "time-limit",        "memory-limit", "stopped",
                                  "infeasible", "numerical-trouble", "evaluated"};
constexpr std::array kOutcomeNames{"split",           "outside", "bounded",
                                   "surely-violated", "cut-off", "finished"};

double signOf(const Program& program) {
  return program.goal == Goal::kLeastCost && program.costIsNegated ? -1 : 1;
}

val objectiveValue(const Program& program, std::optional<double> minimised) {
  return minimised ? finiteOrNull(signOf(program) * *minimised) : val::null();
}

val pointOrNull(const Vector& point) { return point.empty() ? val::null() : toArray(point); }

void setStanding(val& record, const Program& program, double objective, double bound) {
  bound = std::isfinite(objective) ? std::min(bound, objective) : bound;
  record.set("objective", objectiveValue(program, objective));
  record.set("bound", objectiveValue(program, bound));
  // A hundredth of the data's scale stands in for an objective that cannot be told from zero.
  const double zero = negligibleGap(program);
  const double size = std::abs(objective) > zero ? std::abs(objective) : 1e6 * zero;
  record.set("gap", finiteOrNull((objective - bound) / size));
}

val regionValue(const TraceNode& node) {
  val region = val::object();
  if (const auto* box = std::get_if<Box>(&node.region)) {
    region.set("kind", "box");
    region.set("lower", toArray(box->lower));
    region.set("upper", toArray(box->upper));
  } else if (const auto* simplex = std::get_if<SimplexRegion>(&node.region)) {
    val vertices = val::array();
    for (const Vector& vertex : simplex->vertices) vertices.call<void>("push", toArray(vertex));
    region.set("kind", "simplex");
    region.set("vertices", vertices);
  } else if (const auto* choice = std::get_if<ScenarioRegion>(&node.region)) {
    region.set("kind", "scenario");
    region.set("scenario", finiteOrNull(choice->scenario));
    region.set("dropped", choice->dropped);
  }
  return region;
}

val traceValue(const Program& program, const TraceNode& node) {
  val record = val::object();
  record.set("id", node.id);
  record.set("parent", finiteOrNull(node.parent));
  record.set("region", regionValue(node));
  record.set("outcome", std::string(kOutcomeNames[static_cast<int>(node.outcome)]));
  record.set("splitOn", finiteOrNull(node.splitOn));
  record.set("target", objectiveValue(program, node.target));
  record.set("nodeBound", objectiveValue(program, node.nodeBound));
  record.set("leastViolation", finiteOrNull(node.leastViolation));
  record.set("undecided", finiteOrNull(node.undecided));
  record.set("incumbent", pointOrNull(node.incumbent));
  record.set("objective", objectiveValue(program, node.objective));
  record.set("bound", objectiveValue(program, node.bound));
  return record;
}

}  // namespace

val toValue(const Program& program, const Evaluation& evaluation) {
  val record = val::object();
  record.set("point", toArray(evaluation.point));
  record.set("feasible", evaluation.feasible());
  record.set("broken", toArray(evaluation.broken));
  record.set("objective", objectiveValue(program, evaluation.objective));
  record.set("var", evaluation.var + 0.0);
  record.set("varRank", evaluation.varRank);
  record.set("cvar", evaluation.cvar + 0.0);
  record.set("level", evaluation.level + 0.0);
  record.set("violationProbability", evaluation.violationProbability);
  record.set("violations", evaluation.violations);
  record.set("expectedReturn", 0.0 - evaluation.cost);
  return record;
}

val toValue(const Program& program, const Progress& progress) {
  val record = val::object();
  record.set("seconds", progress.seconds);
  record.set("nodes", static_cast<double>(progress.nodes));
  record.set("point", pointOrNull(progress.point));
  setStanding(record, program, progress.objective, progress.bound);
  return record;
}

val toValue(const Program& program, const Result& result) {
  val record = val::object();
  record.set("status", std::string(kStatusNames[static_cast<int>(result.status)]));
  setStanding(record, program, result.objective, result.bound);
  record.set("solution", result.solution ? toValue(program, *result.solution) : val::null());
  record.set("nodes", static_cast<double>(result.nodes));
  record.set("seconds", result.seconds);
  record.set("notes", toArray(result.notes));
  val trace = val::array();
  for (const TraceNode& node : result.trace) trace.call<void>("push", traceValue(program, node));
  record.set("trace", trace);
  return record;
}

Progress readProgress(const Program& program, const val& progress) {
  Progress read;
  if (isAbsent(progress)) return read;
  read.seconds = progress["seconds"].as<double>();
  read.nodes = static_cast<std::int64_t>(progress["nodes"].as<double>());
  if (!isAbsent(progress["point"])) {
    read.point = readPoint(program, progress["point"]);
    read.objective = signOf(program) * progress["objective"].as<double>();
  }
  if (!isAbsent(progress["bound"])) read.bound = signOf(program) * progress["bound"].as<double>();
  return read;
}

Status readStatus(const std::string& name) {
  for (int status = 0; status < sizeOf(kStatusNames); ++status) {
    if (name == kStatusNames[status]) return static_cast<Status>(status);
  }
  return Status::kNumericalTrouble;
}

}  // namespace tailbound
