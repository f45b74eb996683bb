#pragma once

#include <string>
#include <vector>

namespace tailbound {

/// A stretch of one line of a model. Lines and columns count from 1, in Unicode characters.
struct Span {
  int line = 1;
  int column = 1;
  int length = 1;
};

/// From the start of `first` to the end of `last`, or `first` alone when the line changes.
inline Span spanning(Span first, Span last) {
  if (first.line == last.line) first.length = last.column + last.length - first.column;
  return first;
}

/// A fault in a model. Faults are returned, not thrown: the editor meets one at most keystrokes,
/// and in WebAssembly a throw would leak whatever had been built so far.
struct Diagnostic {
  Span span;
  std::string message;  ///< The cause, then the cure.
};

using Diagnostics = std::vector<Diagnostic>;

}  // namespace tailbound
