import type { Task } from "./task";

interface Sleeper {
  readonly task: Task;
  readonly diversions: number;
  readonly until: number;
  /** Of two that wake at one time, the one that fell asleep first goes first. */
  readonly order: number;
}

function before(one: Sleeper, other: Sleeper): boolean {
  return one.until < other.until || (one.until === other.until && one.order < other.order);
}

/** The sleeping tasks, as a binary heap. */
export class Sleepers {
  private readonly heap: Sleeper[] = [];
  private added = 0;

  get first(): Sleeper | undefined {
    const { heap } = this;
    while (heap.length > 0 && heap[0].task.diversions !== heap[0].diversions) this.removeFirst();
    return heap[0];
  }

  add(task: Task, until: number): void {
    const { heap } = this;
    const sleeper = { task, diversions: task.diversions, until, order: this.added++ };
    let at = heap.length;
    for (; at > 0 && before(sleeper, heap[(at - 1) >> 1]); at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = sleeper;
  }

  removeFirst(): void {
    const { heap } = this;
    const last = heap.pop();
    if (!last || heap.length === 0) return;
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && before(heap[child + 1], heap[child])) child++;
      if (!before(heap[child], last)) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = last;
  }
}
