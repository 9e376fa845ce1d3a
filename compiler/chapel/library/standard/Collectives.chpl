// Barriers. The copies of one are the same barrier.

extern type chpl_barrier;
extern proc chpl_newBarrier(tasks: int): chpl_barrier;
extern proc chpl_resetBarrier(state: chpl_barrier, tasks: int);
extern proc chpl_reachBarrier(state: chpl_barrier);
extern proc chpl_awaitBarrier(state: chpl_barrier);
extern proc chpl_barrierIsComplete(state: chpl_barrier): bool;

record barrier {
  var _state: chpl_barrier;

  proc init(numTasks: int = 0, reusable: bool = true) {
    this._state = chpl_newBarrier(numTasks);
  }

  proc barrier() {
    notify();
    wait();
  }

  proc notify() do chpl_reachBarrier(_state);

  proc wait() do chpl_awaitBarrier(_state);

  proc check(): bool do return chpl_barrierIsComplete(_state);

  proc reset(nTasks: int) do chpl_resetBarrier(_state, nTasks);
}

@chpl.renamed("barrier")
type Barrier = barrier;
