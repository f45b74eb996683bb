#include "lp/glpk_problem.h"

#include <cmath>
#include <csetjmp>

namespace tailbound {
namespace {

// GLPK keeps one environment per thread.
thread_local int currentEnvironment = 0;
thread_local bool isGuarded = false;

[[noreturn]] void leaveGlpk(void* landing) {
  std::longjmp(*static_cast<std::jmp_buf*>(landing), 1);
}

int swallowText(void* /*info*/, const char* /*text*/) { return 1; }

bool guard(const std::function<void()>& calls) {
  if (isGuarded) {
    calls();
    return true;
  }
  std::jmp_buf landing;
  if (setjmp(landing) != 0) {
    glp_free_env();
    ++currentEnvironment;
    isGuarded = false;
    return false;
  }
  isGuarded = true;
  glp_error_hook(leaveGlpk, &landing);
  // A fatal error turns the terminal back on, so glp_term_out would not keep it quiet.
  glp_term_hook(swallowText, nullptr);
  calls();
  glp_error_hook(nullptr, nullptr);
  isGuarded = false;
  return true;
}

}  // namespace

bool GlpkProblem::use(const std::function<void(glp_prob*)>& calls) {
  return guard([&] {
    if (environment_ != currentEnvironment) {
      problem_ = glp_create_prob();
      environment_ = currentEnvironment;
    }
    calls(problem_);
  });
}

void GlpkProblem::clear() {
  if (environment_ == currentEnvironment) guard([&] { glp_delete_prob(problem_); });
  environment_ = -1;
}

int glpkLimitType(double lower, double upper) {
  if (std::isinf(lower)) return std::isinf(upper) ? GLP_FR : GLP_UP;
  if (std::isinf(upper)) return GLP_LO;
  return lower == upper ? GLP_FX : GLP_DB;
}

}  // namespace tailbound
