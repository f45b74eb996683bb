#pragma once

#include <optional>

#include "model/polytope.h"
#include "search/options.h"

namespace tailbound {

/// An open node that one worker hands to another. It stands alone, so a lost one can be handed out
/// again.
struct Share {
  TreeChoice tree = TreeChoice::kWeights;
  Box box;
  std::vector<int> kept;
  std::vector<int> dropped;
};

/// What the other workers of a solve tell one of them. Points and bounds are in the search's terms.
struct Inbox {
  Vector point;                ///< Their best, or empty.
  std::optional<Share> share;  ///< To refute. Send one only to a worker that has none.
  bool wantsShare = false;
  /// Every share is done, and this is the least of their bounds.
  std::optional<double> finalBound;
  double nodes = 0;  ///< Searched by them since the last message.
};

/// What a worker tells the others.
struct Outbox {
  Vector point;  ///< Its incumbent, if that has improved.
  double objective = kInfinity;
  std::optional<Share> share;  ///< No longer part of its own.
  /// Its own share is done, and holds nothing below this. Minus infinity when that is unsure.
  std::optional<double> shareBound;
  double nodes = 0;
};

}  // namespace tailbound
