// What X10's own library has and ours lacks. Any other name that ours lacks is the program's mistake.
import type { ClassSymbol } from "../../model/symbols";

/** In packages that our library has. */
const ABSENT_TYPES = new Map(
  Object.entries({
    "x10.array": "Dist Dist_BlockBlock_2 Dist_BlockBlock_3 Dist_Block_1 Dist_Block_2 Dist_Block_3",
    "x10.compiler": "Abort Finalization FinishAsync LocalVar Ref SetOps WorkerLocal",
    "x10.glb": "FixedSizeStack Logger",
    "x10.io": "FileSystem",
    "x10.lang": "Acc CUDAConstantRail FinishAccumulator",
    "x10.regionarray": "Ghostable",
    "x10.util": "CUDAUtilities MissingResourceException ResourceBundle WorkerLocalStorage",
    "x10.util.logging": "ConsoleLogFactory",
    "x10.util.resilient": "ResilientBaseMap ResilientMap ResilientTransactionManager ResilientTransactionalMap",
    "x10.util.resilient.localstore": "Constants LocalStore MapData MasterStore SlaveStore TransKeyLog",
    "x10.util.resilient.store": "HazelcastStore",
    "x10.xrx": "Activity Deque FinishResilientBridge Worker",
  }).map(([name, types]) => [name, types.split(" ")]),
);

/** The members that are absent, or lack some overloads. `this` is the constructors. */
const ABSENT_MEMBERS = new Map(
  Object.entries({
    "x10.io.File": /^nativeFile$/,
    "x10.io.InputStreamReader": /^(this|stream)$/,
    "x10.io.OutputStreamWriter": /^this$/,
    "x10.io.PutbackReader": /^read$/,
    "x10.io.Writer": /^getNativeOutputStream$/,
    "x10.lang.GlobalRef": /^epoch$/,
    "x10.lang.Point": /^make$/,
    "x10.regionarray.Region": /^this$/,
    "x10.util.GrowableRail": /^serialize$/,
    "x10.util.HashMap": /Internal$|^(getEntry|entriesIterator)$/,
    "x10.util.Map.Entry": /^setValue$/,
    "x10.util.StringBuilder": /^(add|insert)$/,
    "x10.util.Team": /^(reduce|allreduce|FORCE_X10_COLLECTIVES)$/,
  }),
);

/** The classes that show much of their workings, which differ from ours. */
const OTHERWISE_BUILT =
  /^x10\.(xrx\.|glb\.(Context|Worker)|array\.(Array$|DistArray)|lang\.(Accumulator|PlaceTopology)|util\.(OptionsParser|StringUtil)|regionarray\.(\w*Dist|GhostManager|\w+Region|RemoteArray))/;

export function isAbsentType(packageName: string, name: string): boolean {
  return ABSENT_TYPES.get(packageName)?.includes(name) ?? false;
}

export function mayLackMember({ qualifiedName, span }: ClassSymbol, name: string): boolean {
  if (!span.source.library) return false;
  return OTHERWISE_BUILT.test(qualifiedName) || (ABSENT_MEMBERS.get(qualifiedName)?.test(name) ?? false);
}
