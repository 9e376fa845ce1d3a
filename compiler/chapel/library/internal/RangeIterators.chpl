// Serial, parallel and zippered iteration over ranges.

extern type chpl_Cursor;
extern proc chpl_axisStart(axis: chpl_Axis): int;
extern proc chpl_axisStop(axis: chpl_Axis): int;
extern proc chpl_nextIndex(idx: int, stride: int): int;
extern proc chpl_axisTasks(axis: chpl_Axis, most: int): int;
extern proc chpl_axisChunk(axis: chpl_Axis, chunks: int, chunk: int): chpl_Axis;
extern proc chpl_axisPositions(axis: chpl_Axis): chpl_Axis;
extern proc chpl_axisFollow(axis: chpl_Axis, positions: chpl_Axis): chpl_Axis;
extern proc chpl_axisCursor(axis: chpl_Axis): chpl_Cursor;
extern proc chpl_advanceIndex(cursor: chpl_Cursor): int;
extern proc chpl_cursorLeft(cursor: chpl_Cursor): int;
extern proc chpl_inParallelLoop(): bool;

// The most tasks that a parallel loop makes on one locale. Inside another, the cores are taken already.
proc chpl_taskLimit(): int {
  if chpl_hasGpus then if chpl_isInKernel() then return 1;
  if chpl_inParallelLoop() && !dataParIgnoreRunningTasks then return 1;
  return if dataParTasksPerLocale > 0 then dataParTasksPerLocale else chpl_maxTaskPar;
}

// The index is stepped without wrapping, so a range may end at its type's limit.
inline iter chpl_indices(type idxType, axis: chpl_Axis) {
  var next = chpl_axisStart(axis);
  const stop = chpl_axisStop(axis), stride = chpl_axisStride(axis);
  while next != stop {
    const current = next;
    next = chpl_nextIndex(current, stride);
    yield chpl_asIndex(idxType, current);
  }
}

proc type range.chpl_unbounded() param do return this.bounds != boundKind.both && isIntegralType(this.idxType);

inline iter range.these() {
  for i in chpl_indices(idxType, _axis) do yield i;
}

proc range.chpl_tasks() {
  if this.type.chpl_unbounded() {
    compilerError("parallel iteration is not currently supported over ranges without bounds");
  }
  return chpl_axisTasks(_axis, chpl_taskLimit());
}

inline iter range.these(param tag: iterKind) where tag == iterKind.standalone {
  const axis = _axis, tasks = chpl_tasks();
  coforall task in 0..<tasks do for i in chpl_indices(idxType, chpl_axisChunk(axis, tasks, task)) do yield i;
}

inline iter range.these(param tag: iterKind) where tag == iterKind.leader && !this.type.chpl_unbounded() {
  const positions = chpl_axisPositions(_axis), tasks = chpl_tasks();
  coforall task in 0..<tasks do yield (new range(_axis=chpl_axisChunk(positions, tasks, task)),);
}

proc chpl_checkLeaderRank(type followThis, param rank: int) {
  if followThis.size != rank {
    compilerError("rank mismatch in zippered iteration (can't zip a " + rank: string + "D expression with a " +
                  followThis.size: string + "D expression)");
  }
}

inline iter range.these(param tag: iterKind, followThis) where tag == iterKind.follower {
  if followThis.size != 1 then chpl_checkLeaderRank(followThis.type, 1);
  for i in chpl_indices(idxType, chpl_axisFollow(_axis, followThis(0)._axis)) do yield i;
}

inline proc range.chpl_cursor() do return chpl_axisCursor(_axis);

inline proc range.chpl_cursor(followThis) {
  if followThis.size != 1 then chpl_checkLeaderRank(followThis.type, 1);
  return chpl_axisCursor(chpl_axisFollow(_axis, followThis(0)._axis));
}

inline proc range.chpl_next(cursor: chpl_Cursor) do return chpl_asIndex(idxType, chpl_advanceIndex(cursor));

proc chpl_unequalLengths() {
  chpl_halt("zippered iterations have non-equal lengths");
}
