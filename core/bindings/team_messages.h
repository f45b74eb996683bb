#pragma once

// Reads and writes the types of web/solver/team.ts.

#include "bindings/values.h"
#include "search/share.h"

namespace tailbound {

Inbox readInbox(const val& inbox);
val toValue(const Outbox& outbox);

}  // namespace tailbound
