// Whole checks of Chapel files run in a thread of their own, so that no request waits for a program to be resolved.
import { parentPort, Worker, workerData } from "node:worker_threads";
import { checkSource } from "../checks/check";
import { type Diagnostic, type DiagnosticAt, relocated } from "../../compiler/source/diagnostic";
import { kernelHints } from "../features/chapel/kernel-hints";
import type { Hint } from "../features/language";
import { Source, type Span } from "../../compiler/source";
import { libraryLoader } from "../../compiler/source/loader";
import { type Snapshot, Workspace } from "./workspace";

/** A span as it passes between threads. */
interface Stretch {
  readonly file: string;
  readonly library: boolean;
  readonly start: number;
  readonly end: number;
}

interface Job {
  readonly id: number;
  readonly uri: string;
  readonly snapshot: Snapshot;
  readonly wants: "diagnostics" | "kernels";
}

interface HintAt extends Omit<Hint, "parts"> {
  readonly parts: readonly { readonly text: string; readonly target?: Stretch }[];
}

interface Answer {
  readonly id: number;
  readonly hints: readonly HintAt[];
  readonly diagnostics: readonly DiagnosticAt<Stretch>[];
  readonly faults: readonly string[];
}

export const describeFault = (fault: unknown): string => String(fault instanceof Error ? fault.stack : fault);

export class Checker {
  private thread: Worker | undefined;
  /** The id of the one job that is wanted. The thread reads it as it works. */
  private readonly wanted = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  private onAnswer: ((answer: Answer | undefined) => void) | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly onFault: (fault: string) => void,
  ) {}

  /** Cancels the job before it. `done` is not called for one that is cancelled. */
  check(uri: string, done: (diagnostics: Diagnostic[]) => void): void {
    this.ask(uri, "diagnostics", (answer) => {
      if (answer) done(answer.diagnostics.map((diagnostic) => relocated(diagnostic, (at) => this.spanOf(at))));
    });
  }

  /** Likewise. Undefined if it is cancelled. */
  async kernelHints(uri: string): Promise<Hint[] | undefined> {
    const answer = await new Promise<Answer | undefined>((resolve) => this.ask(uri, "kernels", resolve));
    return answer?.hints.map((hint) => ({
      ...hint,
      parts: hint.parts.map(({ text, target }) => ({ text, target: target && this.spanOf(target) })),
    }));
  }

  cancel(): void {
    Atomics.add(this.wanted, 0, 1);
    this.onAnswer?.(undefined);
  }

  private ask(uri: string, wants: Job["wants"], done: (answer: Answer | undefined) => void): void {
    this.cancel();
    this.onAnswer = (answer) => {
      this.onAnswer = undefined;
      answer?.faults.forEach((fault) => this.onFault(fault));
      done(answer);
    };
    const job: Job = { id: this.wanted[0], uri, wants, snapshot: this.workspace.snapshot() };
    (this.thread ??= this.start()).postMessage(job);
  }

  private spanOf({ file, library, start, end }: Stretch): Span {
    const loader = library ? libraryLoader : this.workspace.project;
    return (loader.read(file) ?? new Source(file, "", library)).span(start, end);
  }

  private start(): Worker {
    const thread = new Worker(process.argv[1], { argv: ["lsp"], workerData: this.wanted });
    thread.on("message", (answer: Answer) => answer.id === this.wanted[0] && this.onAnswer?.(answer));
    thread.on("error", (error) => {
      this.thread = undefined;
      this.onAnswer?.({ id: this.wanted[0], diagnostics: [], hints: [], faults: [describeFault(error)] });
    });
    thread.unref();
    return thread;
  }
}

function stretchOf({ source: { path: file, library }, start, end }: Span): Stretch {
  return { file, library, start, end };
}

/** Not an `Error`, which would take a stack each time that the resolver is stopped. */
const CANCELLED = Symbol("cancelled");

/** The whole work of the thread that a `Checker` starts. */
export function serveChecks(): void {
  const wanted: Int32Array = workerData;
  let current = 0;
  const isCancelled = (): boolean => Atomics.load(wanted, 0) !== current;
  const workspace = new Workspace(() => {
    if (isCancelled()) throw CANCELLED;
  });
  parentPort?.on("message", ({ id, uri, snapshot, wants }: Job) => {
    current = id;
    if (isCancelled()) return;
    workspace.restore(snapshot);
    const source = workspace.sourceAt(uri);
    const faults: unknown[] = [];
    let found: readonly Diagnostic[] = [];
    let kernels: readonly Hint[] = [];
    try {
      if (source && wants === "kernels") kernels = kernelHints(source, workspace.project);
      else if (source) found = checkSource(source, workspace.project, (fault) => faults.push(fault));
    } catch (fault) {
      faults.push(fault);
    }
    if (isCancelled()) return;
    const diagnostics = found.map((diagnostic) => relocated(diagnostic, stretchOf));
    const hints = kernels.map((hint) => ({
      ...hint,
      parts: hint.parts.map(({ text, target }) => ({ text, target: target && stretchOf(target) })),
    }));
    parentPort?.postMessage({ id, diagnostics, hints, faults: faults.map(describeFault) } satisfies Answer);
  });
}
