// The child processes of one run, as its tasks see them. They are real, and shared by all locales.
import { createHash } from "node:crypto";
import type { DiskFile } from "../files/disk/disk";
import { MemoryNode } from "../files/disk/memory-node";
import { attempt, FileError, systemCall } from "../files/errors";
import { filesOf, keepsWritesInMemory, seeOutsideChanges } from "../files/files";
import { OpenFile } from "../files/open-file";
import { INPUT_PENDING } from "../files/reader";
import type { Steps } from "../machine/primitives";
import type { Stream } from "../machine/host";
import type { Machine } from "../machine/machine";
import { block, giveWay } from "../machine/routines";
import { RunState } from "../machine/run-state";
import { Refusal } from "../machine/signals";
import type { Task } from "../machine/task";
import { ProcessJournal } from "./journal";
import { type Connection, type RealChild, type RealChildren, waitReally } from "./real-children";

const STREAMS = ["stdout", "stderr"] as const;
/** A waiting task looks again after these many virtual nanoseconds, at first and in the end. */
const SHORTEST_PAUSE = 100_000;
const LONGEST_PAUSE = 10_000_000;

export interface ProcessOptions {
  /** Runs that share one start each child only once. */
  readonly journal?: ProcessJournal;
  /** Given when children can use this process's own streams. It sends out what the program has printed so far. */
  readonly flushTerminal?: () => void;
}

/** `forward` is the program's own stream, and `stdout` the child's. */
export type Style = "forward" | "close" | "pipe" | "stdout";

export interface Request {
  readonly file: string;
  readonly args: readonly string[];
  /** The program's own when it is undefined. */
  readonly environment: Readonly<Record<string, string>> | undefined;
  readonly styles: Readonly<Record<"stdin" | Stream, Style>>;
}

/** What a child has printed to one stream, and the program has not read yet. */
interface Output {
  readonly forwarded: boolean;
  readonly chunks: Uint8Array[];
  ended: boolean;
}

class RunProcesses {
  options: ProcessOptions = {};
  readonly children: Child[] = [];
  private journal: ProcessJournal | undefined = undefined;
  private asked = 0;

  constructor(readonly machine: Machine) {}

  ask<Answer>(question: string, act: (children: RealChildren) => Answer): Answer {
    this.machine.refuseAside("use a child process");
    const departed = keepsWritesInMemory(this.machine) === "changed";
    this.options.flushTerminal?.();
    this.journal ??= this.options.journal ?? new ProcessJournal(false);
    return this.journal.ask(this.asked++, question, departed, act);
  }

  /** Lets real time catch up with virtual time, so that a child has done what it would have during a `sleep`. */
  *keepPace(task: Task): Steps<void> {
    const now = this.machine.clock.now / 1e6;
    while (!this.ask("pace", (children) => children.keepsPace(now))) yield* giveWay(task);
    for (const child of this.children) child.forward();
  }

  shutDown(): void {
    try {
      for (const child of this.children) child.abandon();
    } catch (error) {
      // A run that may not use its children leaves them as they are.
      if (!(error instanceof Refusal)) throw error;
    }
  }
}

const runProcesses = new RunState((machine) => new RunProcesses(machine));

/** Call it before the run starts. */
export function attachProcesses(machine: Machine, options: ProcessOptions): void {
  runProcesses.of(machine).options = options;
}

/** Throws `FileError`. */
export function startChild(task: Task, { file, args, environment, styles }: Request): Child {
  const { machine } = task;
  const run = runProcesses.of(machine);
  machine.refuseAside("start a process");
  if (keepsWritesInMemory(machine) === "always") {
    throw new Refusal(
      `'${file}' is not started: explore, a replay and the nfs model leave the disk alone, and a child process might not`,
    );
  }
  if (process.platform === "win32") throw new Refusal("child processes are not supported on Windows; use WSL");
  const connect = (style: Style, captured: Connection): Connection =>
    style === "forward" ? (run.options.flushTerminal ? "inherit" : captured) : style === "close" ? "closed" : style;
  const connections = {
    stdin: connect(styles.stdin, "empty"),
    stdout: connect(styles.stdout, "pipe"),
    stderr: connect(styles.stderr, "pipe"),
  };
  // The editor sets that variable for us alone.
  const own = { ...machine.host.environment, ELECTRON_RUN_AS_NODE: undefined };
  const cwd = filesOf(task).workingFolder(task.locale);
  const command = { file, args, cwd, environment: environment ?? own };
  const now = machine.clock.now / 1e6;
  const { index, pid } = run.ask(JSON.stringify([file, args, cwd, environment, styles]), (children) => {
    children.startPace(now);
    const index = children.start(command, connections, machine.host.environment.PATH ?? "/usr/bin:/bin");
    return { index, pid: children.all[index].pid };
  });
  seeOutsideChanges(machine);
  const outputOf = (stream: Stream): Output => ({
    forwarded: styles[stream] === "forward",
    chunks: [],
    ended: connections[stream] !== "pipe",
  });
  if (run.children.length === 0) machine.observe((event) => event.kind === "exit" && run.shutDown());
  const child = new Child(run, index, pid, { stdout: outputOf("stdout"), stderr: outputOf("stderr") });
  run.children.push(child);
  return child;
}

/** Its methods throw `FileError`. */
export class Child {
  /** Once the program has learnt it. Negative for a signal. */
  status: number | undefined = undefined;
  private pause = SHORTEST_PAUSE;

  constructor(
    private readonly run: RunProcesses,
    private readonly index: number,
    readonly pid: number,
    private readonly outputs: Readonly<Record<Stream, Output>>,
  ) {}

  openInput(task: Task): OpenFile {
    const write = (bytes: Uint8Array): void => {
      const question = `send ${createHash("sha1").update(bytes).digest("base64")}`;
      if (this.ask(question, ({ stdin }) => (stdin?.send(bytes), stdin?.broken))) throw new FileError("EPIPE");
    };
    const close = (): void => this.ask("end", ({ stdin }) => stdin?.end());
    return new OpenFile(task, "", { write: true }, pipeWith({ write, close }));
  }

  openOutput(task: Task, stream: Stream): OpenFile {
    const { chunks } = this.outputs[stream];
    const read = (into: Uint8Array): number => {
      if (chunks.length === 0 && !this.take(stream) && !this.outputs[stream].ended) throw INPUT_PENDING;
      const part = chunks.at(0)?.subarray(0, into.length);
      if (!part) return 0;
      into.set(part);
      if (part.length === chunks[0].length) chunks.shift();
      else chunks[0] = chunks[0].subarray(part.length);
      return part.length;
    };
    const pipe = pipeWith({ read, close: () => this.closeOutput(stream), awaitMore: (reader) => this.linger(reader) });
    return new OpenFile(task, "", { read: true }, pipe);
  }

  *poll(task: Task): Steps<void> {
    yield* this.run.keepPace(task);
    this.learnStatus();
  }

  /** With `gathers`, it takes in the child's output meanwhile, so that the child never waits for room in a pipe. */
  *wait(task: Task, gathers: boolean): Steps<void> {
    const piped = gathers ? STREAMS.filter((stream) => !this.outputs[stream].forwarded) : [];
    for (;;) {
      const came = piped.filter((stream) => this.take(stream)).length > 0;
      if (piped.every((stream) => this.outputs[stream].ended) && this.learnStatus()) break;
      yield* came ? giveWay(task) : this.linger(task);
    }
    if (this.ask("broken", ({ stdin }) => stdin?.broken)) throw new FileError("EPIPE");
  }

  *signal(task: Task, number: number): Steps<void> {
    if (this.status !== undefined) throw new FileError("ESRCH");
    yield* this.run.keepPace(task);
    this.ask(`signal ${number}`, (child) => {
      // Until the program has learnt of its end, a signal to it does nothing, and is no error.
      const sent = child.status() === undefined && attempt(() => systemCall(() => process.kill(child.pid, number)));
      if (sent instanceof FileError && sent.code !== "ESRCH") throw sent;
    });
  }

  /** Prints what the child has printed to the program's own streams, where it cannot have those for itself. */
  forward(): void {
    for (const stream of STREAMS) {
      const { forwarded, chunks } = this.outputs[stream];
      if (forwarded) this.take(stream);
      for (const chunk of forwarded ? chunks.splice(0) : []) this.run.machine.write(stream, chunk);
    }
  }

  /** The program has ended. A real one would have waited to send the last of the child's input. */
  abandon(): void {
    for (const stream of STREAMS) if (!this.outputs[stream].forwarded) this.closeOutput(stream);
    do this.forward();
    while (this.ask("sending", ({ stdin }) => stdin?.isSending && (waitReally(1), true)));
    this.ask("close", ({ stdin, stdout, stderr }) => [stdin, stdout, stderr].forEach((pipe) => pipe?.close()));
  }

  private ask<Answer>(question: string, act: (child: RealChild) => Answer): Answer {
    return this.run.ask(`${this.index} ${question}`, ({ all }) => act(all[this.index]));
  }

  /** Whether any bytes came. */
  private take(stream: Stream): boolean {
    const output = this.outputs[stream];
    if (output.ended) return false;
    const chunk = this.ask(`read ${stream}`, (child) => child[stream]?.read() ?? "end");
    if (chunk === "later") return false;
    if (chunk === "end") {
      output.ended = true;
      seeOutsideChanges(this.run.machine);
      return false;
    }
    output.chunks.push(chunk);
    this.pause = SHORTEST_PAUSE;
    return true;
  }

  private closeOutput(stream: Stream): void {
    if (!this.outputs[stream].ended) this.ask(`close ${stream}`, (child) => child[stream]?.close());
    this.outputs[stream].ended = true;
  }

  /** Whether it has ended. */
  private learnStatus(): boolean {
    if (this.status !== undefined) return true;
    this.status = this.ask("status", (child) => child.status());
    if (this.status === undefined) return false;
    // One read empties a pipe, and the second finds its end.
    this.forward();
    this.forward();
    seeOutsideChanges(this.run.machine);
    return true;
  }

  /** Lets the child and the other tasks run for a while. */
  private *linger(task: Task): Steps<void> {
    yield* giveWay(task);
    task.machine.clock.wakeAfter(task, this.pause);
    this.pause = Math.min(2 * this.pause, LONGEST_PAUSE);
    yield* block(task, { what: `the child process ${this.pid}` });
    yield* this.run.keepPace(task);
  }
}

function pipeWith(ends: Partial<DiskFile>): DiskFile {
  return Object.assign(
    MemoryNode.create("device", "", 0o600, () => 0),
    ends,
  );
}
