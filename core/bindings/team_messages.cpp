#include "bindings/team_messages.h"

namespace tailbound {
namespace {

std::vector<int> readIndices(const val& array) {
  const Vector numbers = readNumbers(array);
  return {numbers.begin(), numbers.end()};
}

}  // namespace

Inbox readInbox(const val& inbox) {
  Inbox read;
  read.point = readNumbers(inbox["point"]);
  if (const val share = inbox["share"]; !isAbsent(share)) {
    read.share = {static_cast<TreeChoice>(share["tree"].as<int>()),
                  {readNumbers(share["lower"]), readNumbers(share["upper"])},
                  readIndices(share["kept"]),
                  readIndices(share["dropped"])};
  }
  readIfPresent(inbox, "wantsShare", read.wantsShare);
  if (!isAbsent(inbox["finalBound"])) read.finalBound = inbox["finalBound"].as<double>();
  readIfPresent(inbox, "nodes", read.nodes);
  return read;
}

val toValue(const Outbox& outbox) {
  val record = val::object();
  if (!outbox.point.empty()) record.set("point", toArray(outbox.point));
  record.set("objective", outbox.objective);
  if (outbox.share) {
    const Share& given = *outbox.share;
    val share = val::object();
    share.set("tree", static_cast<int>(given.tree));
    share.set("lower", toArray(given.box.lower));
    share.set("upper", toArray(given.box.upper));
    share.set("kept", toArray(Vector(given.kept.begin(), given.kept.end())));
    share.set("dropped", toArray(Vector(given.dropped.begin(), given.dropped.end())));
    record.set("share", share);
  }
  if (outbox.shareBound) record.set("shareBound", *outbox.shareBound);
  record.set("nodes", outbox.nodes);
  return record;
}

}  // namespace tailbound
