// How a race on the inside of one of the library's records is reported, since its fields mean nothing to the user.
import type { Sealed } from "../../machine/memory";

const GUARD = "guard it with a sync variable";
const container = (noun: string): Sealed => ({ noun, cure: `Declare it with parSafe=true, or ${GUARD}.` });
const perTask = (noun: string): Sealed => ({ noun, cure: `Give each task one of its own, or ${GUARD}.` });

export const SEALED_RECORDS: Record<string, Sealed | undefined> = {
  list: container("list"),
  chpl_keyTable: container("hash table"),
  chpl_Tree: container("sorted set or map"),
  chpl_BagSegment: { noun: "segment of a distBag", cure: "Give each task of a locale a taskId of its own." },
  randomStream: perTask("randomStream"),
  stopwatch: perTask("stopwatch"),
  bigint: perTask("bigint"),
};
