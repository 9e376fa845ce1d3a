// Iterators whose locales take work as they become free, and share it among their tasks as DynamicIters does.

use DynamicIters;

config param debugDistributedIters = false;
config param timeDistributedIters = false;
config const infoDistributedIters = false;

// A locale claims `localeChunk` positions or, when guided, its share of those that are left, if that is more.
private inline iter spread(const ref c, param isGuided: bool, chunkSize: int, localeChunk: int, numTasks: int, parDim: int,
                           coordinated: bool, const ref workerLocales: [] locale) {
  if debugDistributedIters || timeDistributedIters then chpl_unsupported("the reports of DistributedIters");
  if infoDistributedIters then warning("Homeplace does not print the report of 'infoDistributedIters'");
  if parDim < 0 || parDim >= c.rank then halt("DistributedIters: parDim must be a dimension of the domain");
  var whole: c.rank * range;
  if isRangeValue(c) then whole(0) = 0..<c.size;
  else for param d in 0..<c.rank do whole(d) = 0..<c.dim(d).size;
  const workers = chpl_collect(for loc in workerLocales do if !coordinated || numLocales == 1 || loc != here then loc);
  if workers.isEmpty() then halt("DistributedIters: no locale is left to do the work");
  const size = whole(parDim).size;
  var claimed: atomic int;
  coforall loc in workers do on loc {
    while true {
      // Relaxed, so that the race detector takes no order from who claimed first.
      const first = claimed.read(memoryOrder.relaxed);
      const end = min(size, first + max(localeChunk, if isGuided then (size - first) / workers.size else 0));
      if first == size then break;
      if !claimed.compareAndSwap(first, end, memoryOrder.relaxed) then continue;
      for (part,) in chpl_taskShares(end - first, isGuided, chunkSize, numTasks) {
        var positions = whole;
        positions(parDim) = part + first;
        yield positions;
      }
    }
  }
}

private inline iter chpl_taskShares(size: int, param isGuided: bool, chunkSize: int, numTasks: int) {
  if isGuided then for part in guided(tag=iterKind.leader, 0..<size, numTasks) do yield part;
  else for part in dynamic(tag=iterKind.leader, 0..<size, chunkSize, numTasks) do yield part;
}

iter distributedDynamic(const ref c, chunkSize: int = 1, numTasks: int = 0, parDim: int = 0, localeChunkSize: int = 0,
                        coordinated: bool = false, const ref workerLocales = Locales) {
  for i in c do yield i;
}

iter distributedDynamic(param tag: iterKind, const ref c, chunkSize: int = 1, numTasks: int = 0, parDim: int = 0,
                        localeChunkSize: int = 0, coordinated: bool = false, const ref workerLocales = Locales)
    where tag == iterKind.leader {
  if chunkSize <= 0 then halt("DistributedIters: chunkSize must be a positive integer");
  if localeChunkSize < 0 then halt("DistributedIters: localeChunkSize must be a nonnegative integer");
  // Chapel leaves the default open. Ten claims for each locale even out most loads.
  const chosen = if localeChunkSize > 0 then localeChunkSize else c.size / (10 * max(1, workerLocales.size));
  for followThis in spread(c, false, chunkSize, max(chosen, chunkSize), numTasks, parDim, coordinated, workerLocales) do
    yield followThis;
}

iter distributedDynamic(param tag: iterKind, const ref c, chunkSize: int = 1, numTasks: int = 0, parDim: int = 0,
                        localeChunkSize: int = 0, coordinated: bool = false, const ref workerLocales = Locales, followThis)
    where tag == iterKind.follower {
  for i in c.these(tag=iterKind.follower, followThis) do yield i;
}

iter distributedGuided(const ref c, numTasks: int = 0, parDim: int = 0, minChunkSize: int = 1, coordinated: bool = false,
                       const ref workerLocales = Locales) {
  for i in c do yield i;
}

iter distributedGuided(param tag: iterKind, const ref c, numTasks: int = 0, parDim: int = 0, minChunkSize: int = 1,
                       coordinated: bool = false, const ref workerLocales = Locales) where tag == iterKind.leader {
  if minChunkSize <= 0 then halt("DistributedIters: minChunkSize must be a positive integer");
  for followThis in spread(c, true, 1, minChunkSize, numTasks, parDim, coordinated, workerLocales) do yield followThis;
}

iter distributedGuided(param tag: iterKind, const ref c, numTasks: int = 0, parDim: int = 0, minChunkSize: int = 1,
                       coordinated: bool = false, const ref workerLocales = Locales, followThis)
    where tag == iterKind.follower {
  for i in c.these(tag=iterKind.follower, followThis) do yield i;
}
