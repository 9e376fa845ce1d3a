// Iterators whose tasks take work as they become free. Each goes over a range, or over a domain along `parDim`.

extern type chpl_Work;
extern proc chpl_newWork(size: int, stretches: int): chpl_Work;
extern proc chpl_claimWork(work: chpl_Work, task: int, chunkSize: int, fraction: int): chpl_Axis;

private proc tasksFor(numTasks: int): int {
  if numTasks < 0 then halt("'numTasks' is ", numTasks, ", and must not be negative");
  return if numTasks == 0 then chpl_taskLimit() else numTasks;
}

// A claim is `chunkSize` positions or, when `fraction` is positive, that fraction of those that are left.
private inline iter claims(const ref c, parDim: int, tasks: int, stretches: int, chunkSize: int, fraction: int) {
  var whole: c.rank * range;
  if parDim < 0 || parDim >= c.rank then halt("parDim must be a dimension of the domain");
  if chunkSize <= 0 then halt("Chunk size must be greater than zero");
  if isRangeValue(c) then whole(0) = 0..<c.size;
  else for param d in 0..<c.rank do whole(d) = 0..<c.dim(d).size;
  const work = chpl_newWork(whole(parDim).size, stretches);
  coforall task in 0..<min(tasks, whole(parDim).size) {
    var positions = whole;
    while true {
      positions(parDim) = new range(_axis=chpl_claimWork(work, task, chunkSize, fraction));
      if positions(parDim).isEmpty() then break;
      yield positions;
    }
  }
}

// Chunks of a fixed size.
iter dynamic(const ref c, chunkSize: int = 1, numTasks: int = 0, parDim: int = 0) {
  for i in c do yield i;
}

iter dynamic(param tag: iterKind, const ref c, chunkSize: int = 1, numTasks: int = 0, parDim: int = 0)
    where tag == iterKind.leader {
  for followThis in claims(c, parDim, tasksFor(numTasks), 1, chunkSize, 0) do yield followThis;
}

iter dynamic(param tag: iterKind, const ref c, chunkSize: int = 1, numTasks: int = 0, parDim: int = 0, followThis)
    where tag == iterKind.follower {
  for i in c.these(tag=iterKind.follower, followThis) do yield i;
}

// Chunks that shrink: each is what is left, divided by the number of tasks.
iter guided(const ref c, numTasks: int = 0, parDim: int = 0) {
  for i in c do yield i;
}

iter guided(param tag: iterKind, const ref c, numTasks: int = 0, parDim: int = 0) where tag == iterKind.leader {
  const tasks = tasksFor(numTasks);
  for followThis in claims(c, parDim, tasks, 1, 1, tasks) do yield followThis;
}

iter guided(param tag: iterKind, const ref c, numTasks: int = 0, parDim: int = 0, followThis)
    where tag == iterKind.follower {
  for i in c.these(tag=iterKind.follower, followThis) do yield i;
}

// Work stealing: each task halves its own share until that is done, and then its neighbours'.
iter adaptive(const ref c, numTasks: int = 0, parDim: int = 0) {
  for i in c do yield i;
}

iter adaptive(param tag: iterKind, const ref c, numTasks: int = 0, parDim: int = 0) where tag == iterKind.leader {
  const tasks = tasksFor(numTasks);
  for followThis in claims(c, parDim, tasks, tasks, 1, 2) do yield followThis;
}

iter adaptive(param tag: iterKind, const ref c, numTasks: int = 0, parDim: int = 0, followThis)
    where tag == iterKind.follower {
  for i in c.these(tag=iterKind.follower, followThis) do yield i;
}
