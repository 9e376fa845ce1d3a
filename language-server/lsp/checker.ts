// Whole checks of Chapel files run in a thread of their own, so that no request waits for a program to be resolved.
import { parentPort, Worker, workerData } from "node:worker_threads";
import { checkSource } from "../checks/check";
import { type Diagnostic, type DiagnosticAt, relocated } from "../diagnostic";
import { Source, type Span } from "../source";
import { libraryLoader } from "../source-loader";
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
}

interface Answer {
  readonly id: number;
  readonly diagnostics: readonly DiagnosticAt<Stretch>[];
  readonly faults: readonly string[];
}

export const describeFault = (fault: unknown): string => String(fault instanceof Error ? fault.stack : fault);

export class Checker {
  private thread: Worker | undefined;
  /** The id of the one job that is wanted. The thread reads it as it works. */
  private readonly wanted = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  private onAnswer: ((answer: Answer) => void) | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly onFault: (fault: string) => void,
  ) {}

  /** Cancels the check before it. `done` is not called for one that is cancelled. */
  check(uri: string, done: (diagnostics: Diagnostic[]) => void): void {
    this.cancel();
    const { project } = this.workspace;
    const spanOf = ({ file, library, start, end }: Stretch): Span =>
      ((library ? libraryLoader : project).read(file) ?? new Source(file, "", library)).span(start, end);
    this.onAnswer = ({ diagnostics, faults }) => {
      this.onAnswer = undefined;
      faults.forEach((fault) => this.onFault(fault));
      done(diagnostics.map((diagnostic) => relocated(diagnostic, spanOf)));
    };
    const job: Job = { id: this.wanted[0], uri, snapshot: this.workspace.snapshot() };
    (this.thread ??= this.start()).postMessage(job);
  }

  cancel(): void {
    Atomics.add(this.wanted, 0, 1);
    this.onAnswer = undefined;
  }

  private start(): Worker {
    const thread = new Worker(process.argv[1], { argv: ["lsp"], workerData: this.wanted });
    thread.on("message", (answer: Answer) => answer.id === this.wanted[0] && this.onAnswer?.(answer));
    thread.on("error", (error) => {
      this.thread = undefined;
      this.onAnswer?.({ id: this.wanted[0], diagnostics: [], faults: [describeFault(error)] });
    });
    thread.unref();
    return thread;
  }
}

/** Not an `Error`, which would take a stack each time that the resolver is stopped. */
class Cancelled {}

/** The whole work of the thread that a `Checker` starts. */
export function serveChecks(): void {
  const wanted: Int32Array = workerData;
  let current = 0;
  const isCancelled = (): boolean => Atomics.load(wanted, 0) !== current;
  const workspace = new Workspace(() => {
    if (isCancelled()) throw new Cancelled();
  });
  parentPort?.on("message", ({ id, uri, snapshot }: Job) => {
    current = id;
    if (isCancelled()) return;
    workspace.restore(snapshot);
    const source = workspace.sourceAt(uri);
    const faults: unknown[] = [];
    const found = source ? checkSource(source, workspace.project, (fault) => faults.push(fault)) : [];
    if (isCancelled()) return;
    const stretchOf = ({ source: { path: file, library }, start, end }: Span): Stretch => ({ file, library, start, end });
    const diagnostics = found.map((diagnostic) => relocated(diagnostic, stretchOf));
    parentPort?.postMessage({ id, diagnostics, faults: faults.map(describeFault) } satisfies Answer);
  });
}
