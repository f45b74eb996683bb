// Answers with the types of web/problem/analysis.ts. The lean module lacks these.

#include <emscripten/bind.h>

#include <array>

#include "analysis/backtest.h"
#include "analysis/risk_report.h"
#include "bindings/problem_reader.h"

namespace tailbound {
namespace {

constexpr std::array kZoneNames{"green", "yellow", "red"};

val toValue(const RatioTest& test) {
  val value = val::object();
  value.set("statistic", test.statistic);
  value.set("pValue", test.pValue);
  return value;
}

val backtestScore(const val& scenarios, double beta, const val& fits, const val& cost) {
  return guarded([&] {
    std::vector<Stretch> stretches;
    for (const val& fit : emscripten::vecFromJSArray<val>(fits)) {
      stretches.push_back(
          {fit["from"].as<int>() - 1, fit["level"].as<double>(), readNumbers(fit["weights"])});
    }
    const BacktestScore score =
        scoreBacktest(readScenarios(scenarios), beta, stretches,
                      isAbsent(cost) ? std::nullopt : std::optional(cost.as<double>()));
    const std::optional<Wealth>& wealth = score.wealth;
    val series = val::object();
    series.set("losses", toFloat64Array(score.losses));
    series.set("levels", toFloat64Array(score.levels));
    series.set("growth", wealth ? toFloat64Array(wealth->growth) : val::null());
    series.set("drawdown", wealth ? toFloat64Array(wealth->drawdown) : val::null());
    val value = val::object();
    value.set("periods", sizeOf(score.losses));
    value.set("breaches", score.breaches);
    value.set("breachRate", static_cast<double>(score.breaches) / sizeOf(score.losses));
    value.set("kupiec", toValue(score.kupiec));
    value.set("christoffersen", toValue(score.christoffersen));
    value.set("zone", std::string(kZoneNames[static_cast<int>(score.zone)]));
    value.set("realisedVar", score.var);
    value.set("realisedCvar", score.cvar);
    value.set("meanReturn", score.meanReturn);
    value.set("turnover", score.turnover);
    value.set("growth", wealth ? val(wealth->growth.back()) : val::null());
    value.set("maxDrawdown", wealth ? val(wealth->maxDrawdown) : val::null());
    value.set("costs", wealth ? val(wealth->costs) : val::null());
    value.set("series", series);
    return value;
  });
}

val riskReportOf(const val& given, const val& weights, double level) {
  return guarded([&] {
    const Problem problem = readProblem(given);
    const RiskReport report = reportRisk(problem, readPoint(problem, weights), level);
    val contributions = val::object();
    contributions.set("level", toArray(report.levelParts));
    contributions.set("cvar", toArray(report.cvarParts));
    val worst = val::array();
    for (int rank = 0; rank < sizeOf(report.worst); ++rank) {
      val period = val::object();
      period.set("scenario", report.worst[rank]);
      period.set("loss", report.worstLosses[rank]);
      worst.call<void>("push", period);
    }
    val value = val::object();
    value.set("contributions", contributions);
    value.set("neighbours", report.neighbours);
    value.set("normalVar", report.normalVar);
    value.set("worst", worst);
    return value;
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(reports) {
  emscripten::function("scoreBacktest", &backtestScore);
  emscripten::function("riskReport", &riskReportOf);
}

}  // namespace tailbound
