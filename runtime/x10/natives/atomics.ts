// The atomic classes of x10.util.concurrent. As with Java's volatile, a write happens before every later read.
import { switching } from "../../machine/primitives";
import { type Integer, wideArithmetic } from "../../machine/integers";
import { getField, type Instance, setField } from "../../machine/memory";
import { acquire, release } from "../../machine/synchronization";
import type { Task } from "../../machine/task";
import { membersOf, type NativeTable } from "./table";

/** The one field of each atomic class. */
const VALUE = 0;

function get(task: Task, atomic: Instance): unknown {
  acquire(task, atomic);
  return getField(atomic, VALUE);
}

function set(task: Task, atomic: Instance, update: unknown): void {
  task.machine.refuseAside("change an atomic value");
  setField(atomic, VALUE, update);
  release(task, atomic);
}

function getAndSet(task: Task, atomic: Instance, update: unknown): unknown {
  const previous = get(task, atomic);
  set(task, atomic, update);
  return previous;
}

/** Reals are compared by their bits, so NaN is itself and -0.0 is not 0.0. */
function compareAndSet(task: Task, atomic: Instance, expected: unknown, update: unknown): boolean {
  const matches = Object.is(get(task, atomic), expected);
  if (matches) set(task, atomic, update);
  return matches;
}

function adding(className: string, add: (value: Integer, delta: Integer) => Integer): NativeTable {
  const getAndAdd = (task: Task, atomic: Instance, delta: Integer): Integer => {
    const held = get(task, atomic);
    const previous = typeof held === "bigint" ? held : Number(held);
    set(task, atomic, add(previous, delta));
    return previous;
  };
  return membersOf(className, { getAndAdd: switching(getAndAdd) });
}

function addLongs(value: Integer, delta: Integer): Integer {
  const sum = typeof value === "number" && typeof delta === "number" ? value + delta : NaN;
  return Number.isSafeInteger(sum) ? sum : wideArithmetic.int64["+"](value, delta);
}

export const atomicNatives: NativeTable = {
  ...membersOf(["AtomicBoolean", "AtomicInteger", "AtomicLong", "AtomicFloat", "AtomicDouble", "AtomicReference"], {
    get: switching(get),
    set: switching(set),
    getAndSet: switching(getAndSet),
    compareAndSet: switching(compareAndSet),
  }),
  ...adding("AtomicInteger", (value, delta) => (Number(value) + Number(delta)) | 0),
  ...adding("AtomicLong", addLongs),
  ...adding("AtomicFloat", (value, delta) => Math.fround(Number(value) + Number(delta))),
  ...adding("AtomicDouble", (value, delta) => Number(value) + Number(delta)),
};
