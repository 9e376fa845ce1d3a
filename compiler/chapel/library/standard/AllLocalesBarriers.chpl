// A barrier for one task on each locale, or for as many on each as `reset` says.

use Collectives;

record chpl_allLocalesBarrier {
  const _all = new Collectives.barrier(numLocales);

  proc barrier() do _all.barrier();

  proc reset(numTasksPerLocale: int) do _all.reset(numTasksPerLocale * numLocales);
}

const allLocalesBarrier = new chpl_allLocalesBarrier();
