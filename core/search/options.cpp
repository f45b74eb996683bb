#include "search/options.h"

#include "problem/input_error.h"

namespace tailbound {
namespace {

void require(bool valid, const std::string& name, double value, const std::string& rule) {
  if (!valid) throw InputError(name + " is " + formatNumber(value) + "; it must be " + rule + ".");
}

}  // namespace

void validate(const Options& options) {
  require(options.gap >= 0 && options.gap < 1, "gap", options.gap,
          "at least 0 and below 1 (0.01 is 1%)");
  require(options.absGap >= 0 && options.absGap < kInfinity, "abs-gap", options.absGap,
          "a finite number, 0 or more");
  require(options.timeLimit > 0, "time-limit", options.timeLimit, "a positive number of seconds");
  require(options.workLimit > 0, "The work limit", options.workLimit, "positive");
  require(options.memoryLimit > 0, "memory-limit", options.memoryLimit, "positive");
  require(options.traceLimit >= 0 && options.traceLimit <= 100'000, "The trace limit",
          options.traceLimit, "between 0 and 100000");
}

}  // namespace tailbound
