// Launching kernels, placing and copying arrays, and the natives of the GPU and GpuDiagnostics modules.
import type { Kernel } from "../../../compiler/chapel/model/kernel";
import type { Type } from "../../../compiler/chapel/model/types";
import { type Primitive, pure, routine, type Steps, touchingNothing, withTask } from "../../machine/primitives";
import type { IrFunction } from "../../ir/ir";
import type { Closure } from "../../machine/closure";
import type { Integer } from "../../machine/integers";
import { MOST_LOCALES } from "../../machine/limits";
import type { Reference } from "../../machine/memory";
import { call, callAt } from "../../machine/routines";
import { Halt } from "../../machine/signals";
import type { Task } from "../../machine/task";
import { allocate } from "../c/heap";
import { type ArrayStorage, COUNTED, devices, HOST } from "../gpu/devices";
import { KernelLaunch } from "./gpu-kernel";
import { changeContext, checkLocal, contextOf } from "./task-context";

const LARGEST_BLOCK = 1024;
const DEFAULT_BLOCK_SIZE = 512;

/** The kernel whose body each loop expression's function is. */
export const kernelsOfFunctions = new WeakMap<IrFunction, Kernel>();

/** One number names a locale or one of its GPUs. internal/Locales.chpl takes it apart again. */
const homeFor = (locale: number, gpu: number): number => locale + (gpu + 1) * MOST_LOCALES;

/** `on`, in a run with GPUs. */
export function* moveAmongGpus(task: Task, home: number, body: Closure): Steps<unknown> {
  const locale = home % MOST_LOCALES;
  checkLocal(task, locale);
  const outer = changeContext(task, { gpu: Math.floor(home / MOST_LOCALES) - 1 });
  try {
    return yield* callAt(task, locale, "on", body);
  } finally {
    task.context = outer;
  }
}

/** Nothing is launched from a host, or from within a kernel. */
function launch(task: Task, eligible: boolean, blockSize: Integer, iterations: Integer): KernelLaunch | undefined {
  const { gpu, kernel } = contextOf(task);
  if (!eligible || gpu === HOST || kernel) return undefined;
  if (blockSize < 1 || blockSize > LARGEST_BLOCK)
    throw new Halt(`a kernel's block size must be from 1 to ${LARGEST_BLOCK}, not ${blockSize}`);
  if (iterations < 1) throw new Halt(`a kernel's iterations for each thread must be positive, not ${iterations}`);
  devices.of(task.machine).note(task, "launch", gpu, `kernel launch (block size: ${blockSize}x1x1)`, true);
  return new KernelLaunch(task, Number(blockSize), Number(iterations));
}

function inKernel(task: Task, what: string): KernelLaunch {
  const { kernel } = contextOf(task);
  if (!kernel) throw new Halt(`halt reached - ${what} outside a GPU kernel`);
  return kernel;
}

export const gpuNatives: Record<string, Primitive> = {
  chpl_gpuCount: withTask(({ machine }) => machine.program.gpus?.count ?? 0),
  chpl_hereHome: withTask((task) => homeFor(task.locale, contextOf(task).gpu)),
  chpl_arrayHome: pure((storage: ArrayStorage) => homeFor(storage.home, storage.gpu ?? HOST)),
  chpl_placeArray: withTask((task, storage: ArrayStorage) => {
    storage.gpu = contextOf(task).gpu;
    storage.declaredAt = task.site;
    storage.reachedIn = null;
  }),
  chpl_isOnThisGpu: withTask(
    (task, { gpu, home }: ArrayStorage) => gpu !== HOST && gpu === contextOf(task).gpu && home === task.locale,
  ),
  chpl_beginCopy: withTask((task, to: ArrayStorage, from: ArrayStorage) => {
    const { kernel, copying } = contextOf(task);
    if (!kernel && !copying) devices.of(task.machine).copy(task, to.gpu ?? HOST, from.gpu ?? HOST, true);
    return changeContext(task, { copying: true });
  }),

  chpl_launchLoop: withTask((task, id: number, blockSize: Integer, iterations: Integer) =>
    launch(task, !devices.of(task.machine).kernels[id].obstacle, blockSize, iterations),
  ),
  chpl_launchKernel: withTask((task, eligible: boolean) => launch(task, eligible, DEFAULT_BLOCK_SIZE, 1)),
  chpl_isEligibleBody: pure(({ target }: Closure) => {
    const kernel = kernelsOfFunctions.get(target);
    return kernel !== undefined && !kernel.obstacle;
  }),
  chpl_isLaunched: touchingNothing((kernel: KernelLaunch | undefined) => kernel !== undefined),
  chpl_nextThread: touchingNothing((kernel: KernelLaunch | undefined) => kernel?.next()),
  chpl_startThread: routine(function* (task: Task, kernel: KernelLaunch | undefined, body: Closure) {
    yield* kernel ? kernel.start(task, body) : call(body);
  }),
  chpl_endKernel: routine(function* (task: Task, kernel: KernelLaunch | undefined) {
    if (kernel) yield* kernel.end(task);
  }),
  chpl_isInKernel: withTask((task) => contextOf(task).kernel !== undefined),
  chpl_assertOnGpu: withTask((task) => {
    if (contextOf(task).gpu === HOST) throw new Halt("assertOnGpu() failed");
  }),

  chpl_threadNumber: withTask((task) => inKernel(task, "a thread's index is asked for").threadOf(task)),
  chpl_blockSize: withTask((task) => inKernel(task, "a block's size is asked for").blockSize),
  chpl_syncThreads: routine(function* (task: Task) {
    const { blockSize } = inKernel(task, "'syncThreads' is called");
    const { thread } = contextOf(task);
    if (!thread) throw new Halt("Homeplace supports 'syncThreads' in a loop statement, and not in an expression");
    yield* thread.block.synchronize(task, Math.floor(thread.number / blockSize));
  }),
  chpl_sharedArray: withTask((task, type: Type, size: Integer) => {
    inKernel(task, "'createSharedArray' is called");
    const shared = contextOf(task).thread?.block.shared;
    if (!shared) throw new Halt("Homeplace supports 'createSharedArray' in a loop statement, and not in an expression");
    if (!shared.has(task.site)) shared.set(task.site, allocate(type, size, false));
    return shared.get(task.site);
  }),
  // An atomic operation neither races nor orders anything, so no detector hears of it.
  chpl_readAtomically: withTask((task, place: Reference) => {
    inKernel(task, "a GPU atomic is used");
    devices.of(task.machine).access(task, place.holder, place.key, true, task.site);
    return place.get();
  }),
  chpl_writeAtomically: pure((place: Reference, value: unknown) => place.set(value)),

  chpl_countGpuOperations: withTask(({ machine }, on: boolean) => void (devices.of(machine).counting = on)),
  chpl_traceGpuOperations: withTask(({ machine }, on: boolean) => void (devices.of(machine).verbose = on)),
  chpl_resetGpuCounts: withTask(({ machine }) => devices.of(machine).counts.clear()),
  chpl_gpuOperationCount: withTask(
    ({ machine }, locale: number, which: number) =>
      (devices.of(machine).counts.get(locale) ?? COUNTED.map(() => 0))[which],
  ),
};
