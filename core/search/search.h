#pragma once

#include "search/share.h"

namespace tailbound {

enum class Step {
  kContinue,
  /// Nothing is left to do. The answer is optimal only if the bound has closed the gap.
  kEnded,
  kMemoryLimit,
};

/// A method in progress. It leaves its incumbents and bounds in the SearchState it was made with.
/// The caller stops when the gap closes or time runs out.
class Search {
 public:
  virtual ~Search() = default;

  /// Does a short piece of work, of about a millisecond where the method allows.
  virtual Step step() = 0;

  /// Trades news with the solve's other workers, between steps. Most methods work alone.
  virtual Outbox confer(const Inbox& /*inbox*/) { return {}; }
};

}  // namespace tailbound
