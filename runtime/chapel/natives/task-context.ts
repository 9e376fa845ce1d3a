// What a task hands on to those that it starts, and the promise of a `local` block, which is part of that.
import { type Primitive, withTask } from "../../machine/primitives";
import type { Machine } from "../../machine/machine";
import { Cell, type Holder, homeOf, Storage } from "../../machine/memory";
import { Halt } from "../../machine/signals";
import type { TaskGroup } from "../../machine/synchronization";
import type { Task } from "../../machine/task";
import type { KernelLaunch, ThreadBlock } from "./gpu-kernel";
import { classOf } from "../representation";

export interface Context {
  /** The `sync` statement, or the program, that waits for a `begin`. */
  readonly begun: TaskGroup | undefined;
  readonly serial: boolean;
  readonly local: boolean;
  /** Which of its locale's GPUs the task is under, or -1. */
  readonly gpu: number;
  readonly kernel?: KernelLaunch;
  /** Where each thread of a kernel has a task of its own. */
  readonly thread?: { readonly number: number; readonly block: ThreadBlock };
  /** An array is being copied, and that has been counted as one copy. */
  readonly copying?: boolean;
}

const OUTERMOST: Context = { begun: undefined, serial: false, local: false, gpu: -1 };

export function contextOf({ context }: Task): Context {
  // Only this file sets a Chapel task's context, and a spawn copies it.
  return (context as Context | undefined) ?? OUTERMOST;
}

/** Gives the context that it replaces. */
export function changeContext(task: Task, change: Partial<Context>): Context {
  const outer = contextOf(task);
  task.context = { ...outer, ...change };
  return outer;
}

export function checkLocal(task: Task, home: number): void {
  if (home !== task.locale && contextOf(task).local) throw new Halt("cannot access remote data in local block");
}

/** The compiler may send the value of a procedure's variable along with an `on`, so that reading it is local after all. */
function mayBeForwarded(holder: Holder): boolean {
  if (holder instanceof Storage) return false;
  return holder instanceof Cell ? !holder.variable?.global : classOf(holder)?.aggregate.node.keyword !== "class";
}

/** Call it before a run of a program that has a `local` block. */
export function guardLocalBlocks(machine: Machine): void {
  if (machine.locales === 1) return;
  machine.accessObservers.push({
    access(task, holder, key, write) {
      if (contextOf(task).local && (write || !mayBeForwarded(holder))) checkLocal(task, homeOf(holder, key));
    },
  });
}

export const taskContextNatives: Record<string, Primitive> = {
  chpl_enterLocal: withTask((task, test: boolean) => changeContext(task, { local: test || contextOf(task).local })),
  chpl_isSerial: withTask((task) => contextOf(task).serial),
  chpl_leaveLocal: withTask((task, outer: Context) => void (task.context = outer)),
};
