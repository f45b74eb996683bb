#include "analysis/asset_summary.h"

#include <algorithm>

#include "analysis/empirical.h"

namespace tailbound {

AssetSummary summariseAssets(const Scenarios& losses) {
  validate(losses);
  const Vector masses = massesOf(losses);
  AssetSummary summary;
  summary.meanReturns = meanReturns(losses, masses);
  Vector column(losses.count);
  Vector positive;
  for (int i = 0; i < losses.columns(); ++i) {
    for (int s = 0; s < losses.count; ++s) column[s] = losses.row(s)[i];
    const Empirical asset(column, masses);
    const double spread = asset.quantile(0.75) - asset.quantile(0.25);
    summary.scales.push_back(spread > 0 ? spread : asset.largest() - asset.least());
    if (summary.scales.back() > 0) positive.push_back(summary.scales.back());
  }
  std::sort(positive.begin(), positive.end());
  if (!positive.empty()) summary.scale = positive[positive.size() / 2];
  return summary;
}

}  // namespace tailbound
