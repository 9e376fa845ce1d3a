// The one stream that feeds detectors, the report and the views. Reads and writes of data are in accesses.ts.
import { lineOf, type Span } from "../../compiler/source";
import type { Move, Task, TraceEntry, Wait } from "./task";

export interface FindingLocation {
  readonly span: Span | undefined;
  readonly locale: number;
  readonly task: number;
  /** What happened here, such as "write". */
  readonly note?: string;
  readonly stack?: readonly TraceEntry[];
}

export interface Finding {
  readonly kind: string;
  readonly message: string;
  readonly locations: readonly FindingLocation[];
}

/** Findings of one kind at the same lines count as one. */
export function findingKey({ kind, locations }: Finding): string {
  const lines = locations.map(({ span }) => (span ? `${span.source.path}:${lineOf(span)}` : ""));
  return [kind, ...new Set(lines.sort())].join("\n");
}

/** Where a running task is, for a finding. */
export function locationOf(task: Task, note?: string): FindingLocation {
  return { span: task.site, locale: task.locale, task: task.id, note };
}

export type GpuOperation = "launch" | "host to device" | "device to host" | "device to device";

/** A part that stands above the machine, such as the file system, adds its kind of event here by declaration. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface AddedEvents {}

/** An observer learns the locale and the user's line from `task`, while it is being told. */
export type MachineEvent =
  | { readonly kind: "spawn"; readonly task: Task; readonly parent: Task | undefined }
  /** The task is about to run, after another has. */
  | { readonly kind: "switch"; readonly task: Task }
  | { readonly kind: "block"; readonly task: Task; readonly wait: Wait }
  | { readonly kind: "wake"; readonly task: Task }
  | { readonly kind: "end"; readonly task: Task }
  /** A launch or a copy of an array is `whole`; the CPU's use of one element on a GPU is not. */
  | {
      readonly kind: "gpu";
      readonly task: Task;
      readonly operation: GpuOperation;
      readonly gpu: number;
      readonly whole: boolean;
    }
  | { readonly kind: "move"; readonly task: Task; readonly move: Move; readonly returning: boolean }
  /**
   * What a task did before a `release` happens before what any task does after a later `acquire` of the same object
   * and key. A task that ends releases its group, and a join acquires it.
   */
  | { readonly kind: "release" | "acquire"; readonly task: Task; readonly object: object; readonly key: number }
  /** `task` brought it about, if any did. `lost` will end with no more of their own code run at that locale. */
  | { readonly kind: "death"; readonly locale: number; readonly task: Task | undefined; readonly lost: readonly Task[] }
  /** The program has added a locale. */
  | { readonly kind: "birth"; readonly locale: number; readonly task: Task }
  /** The program asks a debugger to stop here. */
  | { readonly kind: "breakpoint"; readonly task: Task }
  | { readonly kind: "finding"; readonly finding: Finding }
  /** The last event of a run, but for the findings that observers add in answer to it. */
  | { readonly kind: "exit"; readonly status: number; readonly orderly: boolean }
  | AddedEvents[keyof AddedEvents];

export type Observer = (event: MachineEvent) => void;
