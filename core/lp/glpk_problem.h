#pragma once

#include <glpk.h>

#include <functional>

namespace tailbound {

/// Owns one glp_prob, and survives GLPK's fatal errors.
///
/// GLPK answers a bad argument, an internal fault or a lack of memory by aborting. Its manual
/// allows one way out: jump from the error hook, and free the whole environment. That destroys
/// every problem, so each owner must expect to find its problem empty.
class GlpkProblem {
 public:
  GlpkProblem() = default;
  GlpkProblem(const GlpkProblem&) = delete;
  GlpkProblem& operator=(const GlpkProblem&) = delete;
  ~GlpkProblem() { clear(); }

  /// Runs `calls` on the problem, and returns false if GLPK failed fatally. The failure skips
  /// destructors, so `calls` should keep its containers outside. Calls may nest; a failure then
  /// ends the outermost.
  bool use(const std::function<void(glp_prob*)>& calls);

  void clear();

 private:
  glp_prob* problem_ = nullptr;
  int environment_ = -1;
};

/// GLP_FR, GLP_LO, GLP_UP, GLP_DB or GLP_FX, where an open side is an infinity.
int glpkLimitType(double lower, double upper);

}  // namespace tailbound
