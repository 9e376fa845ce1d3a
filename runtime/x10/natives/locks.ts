// Lock and Monitor, and the Gate behind latches, conditions and futures.
import { pure, routine, type Steps, switching, withTask } from "../../machine/primitives";
import type { Instance } from "../../machine/memory";
import { sleep, switchPoint } from "../../machine/routines";
import { acquire, release, SyncPoint } from "../../machine/synchronization";
import type { Task } from "../../machine/task";
import { ensureNotInAtomic } from "../activity";
import { raise } from "../values";
import { heldBy, membersOf, type NativeTable } from "./table";

class Lock {
  private holder: Task | undefined = undefined;
  private holds = 0;
  private notifications = 0;
  private readonly freed = new SyncPoint();
  private readonly notified = new SyncPoint();

  holdsOf(task: Task): number {
    return this.holder === task ? this.holds : 0;
  }

  tryLock(task: Task): boolean {
    task.machine.refuseAside("take a lock");
    if (this.holder && this.holder !== task) return false;
    this.holder = task;
    this.holds++;
    this.freed.changedBy(task, "locked");
    acquire(task, this);
    return true;
  }

  *lock(task: Task): Steps<void> {
    yield* switchPoint(task);
    while (!this.tryLock(task)) yield* this.freed.wait(task, "a lock");
  }

  unlock(task: Task): void {
    this.requireHolder(task);
    if (--this.holds > 0) return;
    this.holder = undefined;
    release(task, this);
    this.freed.wakeOne();
  }

  *await(task: Task): Steps<void> {
    this.unlock(task);
    const { notifications } = this;
    while (notifications === this.notifications) yield* this.notified.wait(task, "a monitor to be released");
    yield* this.lock(task);
  }

  notify(task: Task): void {
    this.requireHolder(task);
    this.notifications++;
    this.notified.changedBy(task, "released");
    this.notified.wakeAll();
    this.unlock(task);
  }

  private requireHolder(task: Task): void {
    if (this.holder !== task) raise("x10.lang.IllegalStateException", "This activity does not hold the lock");
  }
}

/** How many times a wait with a time limit looks at its gate. */
const TIMED_LOOKS = 16;

class Gate {
  private opened = false;
  private readonly point = new SyncPoint();

  open(task: Task): void {
    task.machine.refuseAside("release a latch");
    this.opened = true;
    release(task, this);
    this.point.wakeAll();
  }

  isOpen(task: Task): boolean {
    if (this.opened) acquire(task, this);
    return this.opened;
  }

  *pass(task: Task, what: string): Steps<void> {
    ensureNotInAtomic(task, `Waiting for ${what}`);
    yield* switchPoint(task);
    while (!this.isOpen(task)) yield* this.point.wait(task, what);
  }

  *passWithin(task: Task, nanoseconds: number): Steps<void> {
    for (let looks = 0; !this.isOpen(task) && looks < TIMED_LOOKS; looks++)
      yield* sleep(task, nanoseconds / TIMED_LOOKS);
  }
}

const lockOf = (object: Instance): Lock => heldBy(object, "state", Lock);
const gateOf = (object: Instance): Gate => heldBy(object, "state", Gate);

export const lockNatives: NativeTable = {
  ...membersOf("Lock", {
    create: pure(() => new Lock()),
    lock: routine((task, lock: Instance) => lockOf(lock).lock(task)),
    tryLock: switching((task, lock: Instance) => lockOf(lock).tryLock(task)),
    unlock: switching((task, lock: Instance) => lockOf(lock).unlock(task)),
    getHoldCount: withTask((task, lock: Instance) => lockOf(lock).holdsOf(task)),
  }),
  ...membersOf("Monitor", {
    await: routine((task, monitor: Instance) => lockOf(monitor).await(task)),
    release: switching((task, monitor: Instance) => lockOf(monitor).notify(task)),
  }),
  ...membersOf("Gate", {
    create: pure(() => new Gate()),
    open: switching((task, gate: Instance) => gateOf(gate).open(task)),
    isOpen: switching((task, gate: Instance) => gateOf(gate).isOpen(task)),
    pass: routine((task, gate: Instance, what: string) => gateOf(gate).pass(task, what)),
    passWithin: routine((task, gate: Instance, limit: number | bigint) => gateOf(gate).passWithin(task, Number(limit))),
  }),
};
