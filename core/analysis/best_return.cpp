#include "analysis/best_return.h"

#include "analysis/requirements.h"

namespace tailbound {

std::optional<double> bestReturn(const Program& portfolio) {
  Vector returns(portfolio.variables());
  (void)portfolio.cost->evaluate(portfolio.region.box.lower, returns);
  for (double& each : returns) each = -each;
  const RequirementTests tests(portfolio.region);
  return tests.extreme(returns, -1, tests.all(), RequirementTests::Budget::kHolds);
}

}  // namespace tailbound
