#pragma once

// Reads and writes the types of web/runtime/team.ts.

#include "bindings/values.h"
#include "search/search.h"

namespace tailbound {

Inbox readInbox(const val& inbox);
val toValue(const Outbox& outbox);

}  // namespace tailbound
