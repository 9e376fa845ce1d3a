// The GPUs of a run. Under `array_on_device` only the elements of arrays live on one; all else stays with its locale.
import type { Kernel } from "../../../compiler/chapel/model/kernel";
import { lineOf, type Span } from "../../../compiler/source";
import type { AccessObserver } from "../../machine/accesses";
import { type GpuOperation, locationOf } from "../../machine/events";
import type { Machine } from "../../machine/machine";
import { type Holder, homeOf, type Storage } from "../../machine/memory";
import { RunState } from "../../machine/run-state";
import { Halt } from "../../machine/signals";
import type { Task } from "../../machine/task";
import { contextOf } from "../natives/task-context";

export const HOST = -1;

/** The elements of an array, in a run with GPUs. */
export interface ArrayStorage extends Storage {
  gpu?: number;
  declaredAt?: Span;
  /** The context in which all of it was last found within reach. Inner loops then ask no more. */
  reachedIn?: unknown;
}

export const COUNTED: readonly GpuOperation[] = ["launch", "host to device", "device to host", "device to device"];

export class Devices implements AccessObserver {
  kernels: readonly Kernel[] = [];
  counting = false;
  verbose = false;
  readonly counts = new Map<number, number[]>();

  note(task: Task, operation: GpuOperation, gpu: number, detail: string, whole: boolean): void {
    const { machine, locale, site } = task;
    if (machine.observed) machine.publish({ kind: "gpu", task, operation, gpu, whole });
    if (this.verbose) {
      const line = site ? `${site.source.name}:${lineOf(site)}: ` : "";
      machine.write("stdout", `${locale} (gpu ${gpu}): ${line}${detail}\n`);
    }
    if (!this.counting) return;
    const counts = this.counts.get(locale) ?? COUNTED.map(() => 0);
    counts[COUNTED.indexOf(operation)]++;
    this.counts.set(locale, counts);
  }

  copy(task: Task, to: number, from: number, whole: boolean): void {
    if (to === HOST && from === HOST) return;
    const operation = from === HOST ? "host to device" : to === HOST ? "device to host" : "device to device";
    this.note(task, operation, to === HOST ? from : to, `copy from ${operation}`, whole);
  }

  access(task: Task, holder: Holder, key: number, write: boolean, at: Span | undefined): void {
    // Other holders have no `gpu`, and reading it is much cheaper than `instanceof`.
    const storage = holder as ArrayStorage;
    if (storage.gpu !== undefined && storage.reachedIn !== task.context) this.reach(task, storage, key, write, at);
  }

  private reach(task: Task, storage: ArrayStorage, key: number, write: boolean, at: Span | undefined): void {
    const { kernel, gpu, copying } = contextOf(task);
    const home = storage.gpu ?? HOST;
    if (kernel && (home !== gpu || homeOf(storage, key) !== task.locale)) outOfReach(task, storage, key, write, at);
    if (!kernel && home !== HOST && !copying) this.copy(task, write ? home : HOST, write ? HOST : home, false);
    else if (!kernel || !storage.owner) storage.reachedIn = task.context;
  }
}

function outOfReach(task: Task, storage: ArrayStorage, key: number, write: boolean, at: Span | undefined): never {
  const memory = (gpu: number | undefined, locale: number): string =>
    `${gpu === HOST ? "the host" : `GPU ${gpu}`} of locale ${locale}`;
  const locale = homeOf(storage, key);
  const message =
    `A kernel on ${memory(contextOf(task).gpu, task.locale)} ${write ? "writes" : "reads"} an array that lives on ` +
    `${memory(storage.gpu, locale)}. Declare a copy of it under the kernel's own GPU.`;
  const used = locationOf(task, write ? "write" : "read");
  const declared = { ...used, span: storage.declaredAt, locale, note: "declared" };
  task.machine.report({ kind: "bad-place", message, locations: [{ ...used, span: at ?? used.span }, declared] });
  throw new Halt(message);
}

export const devices = new RunState(() => new Devices());

/** Call it before a run that has GPUs. */
export function attachGpus(machine: Machine, kernels: readonly Kernel[]): void {
  const state = devices.of(machine);
  state.kernels = kernels;
  machine.accessObservers.push(state);
}

/** As the debugger names it: the GPU that a task is under, and its thread if it is in a kernel. */
export function gpuPositionOf(task: Task): { gpu: number; thread?: string } | undefined {
  const { gpu, kernel } = contextOf(task);
  if (gpu === HOST) return undefined;
  if (!kernel) return { gpu };
  const number = kernel.threadOf(task);
  return { gpu, thread: `block ${Math.floor(number / kernel.blockSize)}, thread ${number % kernel.blockSize}` };
}
