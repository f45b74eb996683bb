#pragma once

#include <span>

#include "frontends/language/syntax.h"

namespace tailbound {

/// The model as displayed mathematics. Columns carry a tilde, as the paper's random variables do.
/// No character of a name is read as a command.
std::string toLatex(const Syntax& syntax, std::span<const std::string> columns);

}  // namespace tailbound
