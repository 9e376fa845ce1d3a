// Divides a bounded range into chunks, which are numbered from 0.

extern proc chpl_shareStart(count: int, parts: int, part: int): int;
extern proc chpl_axisPick(axis: chpl_Axis, first: int, last: int): chpl_Axis;

// Where the remainder goes: spread throughout, packed into the first chunks, or one each to the first chunks.
enum RemElems { Thru, Pack, Mod }

private proc chunkStart(size: int, count: int, chunk: int, policy: RemElems): int {
  if policy == RemElems.Thru then return chpl_shareStart(size, count, chunk);
  if policy == RemElems.Pack then return min(size, chunk * chpl_shareStart(size, count, 1));
  return chunk * (size / count) + min(chunk, size % count);
}

// The zero-based orders of a chunk's first and last index; (1, 0) when it has none.
proc chunkOrder(r: range(?), numChunks: integral, idx: integral, remPol: RemElems = RemElems.Thru) {
  const count = min(numChunks: int, r.size), chunk = idx: int;
  if chunk >= 0 && chunk < count {
    const first = chunkStart(r.size, count, chunk, remPol), next = chunkStart(r.size, count, chunk + 1, remPol);
    if first < next then return (first: r.intIdxType, (next - 1): r.intIdxType);
  }
  return (1: r.intIdxType, 0: r.intIdxType);
}

iter chunksOrder(r: range(?), numChunks: integral, remPol: RemElems = RemElems.Thru) {
  for chunk in 0..<min(numChunks: int, r.size) {
    const (first, last) = chunkOrder(r, numChunks, chunk, remPol);
    if first <= last then yield (first, last);
  }
}

private proc part(r: range(?), first, last) do return r.chpl_like(chpl_axisPick(r._axis, first: int, last: int));

proc chunk(r: range(?), numChunks: integral, idx: integral, remPol: RemElems = RemElems.Thru) {
  return part(r, (...chunkOrder(r, numChunks, idx, remPol)));
}

iter chunks(r: range(?), numChunks: integral, remPol: RemElems = RemElems.Thru) {
  for (first, last) in chunksOrder(r, numChunks, remPol) do yield part(r, first, last);
}

// The blocks that fall to task `tid` when blocks of `blockSize` are dealt to `nTasks` tasks in turn.
iter blockCyclicChunks(r: range(?), blockSize: integral, tid: integral, nTasks: integral) {
  if tid >= nTasks then halt("Parameter tid must be < nTasks because blocks are indexed from 0..nTasks-1");
  if blockSize <= 0 then halt("blockSize must a positive number");
  const length = blockSize: int;
  for first in tid: int * length..<r.size by nTasks: int * length do yield part(r, first, min(first + length, r.size) - 1);
}
