// One launch of a kernel. Its threads take turns in the task that launched it, unless they must meet or share memory.
import type { Span } from "../../../compiler/source";
import type { Steps } from "../../machine/primitives";
import { noteIteration } from "../../machine/accesses";
import type { Closure } from "../../machine/closure";
import { block, call, switchPoint } from "../../machine/routines";
import { Halt } from "../../machine/signals";
import { acquire, release, SyncPoint, TaskGroup } from "../../machine/synchronization";
import type { Task } from "../../machine/task";
import { changeContext, type Context, contextOf } from "./task-context";

/** The threads of one block, each of which is a task. */
export class ThreadBlock {
  started = 0;
  running = 0;
  /** No more threads will start. */
  closed = false;
  readonly shared = new Map<Span | undefined, unknown>();
  private phase = 0;
  private arrived = 0;
  private barrier: Span | undefined = undefined;
  private readonly point = new SyncPoint();

  close(): void {
    this.closed = true;
    this.open();
  }

  *synchronize(task: Task, number: number): Steps<void> {
    yield* switchPoint(task);
    const { phase } = this;
    if (this.arrived === 0) this.barrier = task.site;
    release(task, this, phase % 2);
    // One at another line is another barrier, which the rest of the block will never reach.
    if (this.barrier === task.site) this.arrived++;
    this.open();
    while (this.phase === phase)
      yield* this.point.wait(task, `the rest of block ${number} to reach this 'syncThreads'`);
    acquire(task, this, phase % 2);
  }

  private open(): void {
    if (!this.closed || this.arrived < this.started) return;
    this.arrived = 0;
    this.phase++;
    this.point.wakeAll();
  }
}

export class KernelLaunch {
  /** The round in progress, from 0. */
  iteration = -1;
  private readonly outer: Context;
  private readonly group = new TaskGroup("kernel");
  private block = new ThreadBlock();
  private waiting: Task | undefined = undefined;

  constructor(
    task: Task,
    readonly blockSize: number,
    private readonly iterationsPerThread: number,
  ) {
    this.outer = changeContext(task, { kernel: this, serial: true });
  }

  /** The number of a task's thread among all of the kernel's. */
  threadOf(task: Task): number {
    return contextOf(task).thread?.number ?? Math.floor(Math.max(0, this.iteration) / this.iterationsPerThread);
  }

  /** Rounds race with each other, although one task runs them in turn. */
  next(): void {
    this.iteration++;
    noteIteration(this, true);
  }

  *start(task: Task, body: Closure): Steps<void> {
    const { block: threads, blockSize, iteration: number } = this;
    if (this.iterationsPerThread > 1)
      throw new Halt("Homeplace cannot combine '@gpu.itersPerThread' with threads that cooperate");
    const context: Context = { ...contextOf(task), thread: { number, block: threads } };
    const leave = (): void => {
      if (--threads.running === 0 && this.waiting) task.machine.wake(this.waiting);
    };
    task.machine.spawn(task, { label: "kernel", group: this.group, context }, function* () {
      yield* call(body);
      leave();
    });
    threads.running++;
    if (++threads.started === blockSize) yield* this.finishBlock(task);
  }

  /** Blocks run one after another, to keep the tasks few. Nothing is acquired, so they still race with each other. */
  private *finishBlock(task: Task): Steps<void> {
    this.block.close();
    this.waiting = task;
    while (this.block.running > 0) yield* block(task, { what: "the threads of its kernel", on: this.group });
    this.waiting = undefined;
    this.block = new ThreadBlock();
  }

  *end(task: Task): Steps<void> {
    if (this.block.started > 0) yield* this.finishBlock(task);
    yield* this.group.join(task);
    noteIteration(this, false);
    task.context = this.outer;
  }
}
