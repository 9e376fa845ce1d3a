// The real processes that a program has started. Nothing here knows of tasks, or of passes over a run.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { attempt, FileError, systemCall } from "../files/errors";
import type { Stream } from "../machine/host";
import { PipeFromChild, PipeToChild } from "./pipes";
import { type Command, type Started, startProcess } from "./starter";

/** How long the machine may be held up at a time. */
const LONGEST_WAIT_MS = 10;

/** `inherit` is this process's own stream, and `stdout` the child's. */
export type Connection = "inherit" | "empty" | "closed" | "pipe" | "stdout";
export type Connections = Readonly<Record<"stdin" | Stream, Connection>>;

export interface RealChild extends Started {
  readonly stdin: PipeToChild | undefined;
  readonly stdout: PipeFromChild | undefined;
  readonly stderr: PipeFromChild | undefined;
}

export function waitReally(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** The parent's `PATH` finds a program, whatever environment the child is given. */
function located({ file, cwd }: Command, searchPath: string): string {
  if (file.includes("/")) return file;
  const found = searchPath
    .split(path.delimiter)
    .map((folder) => path.resolve(cwd, folder, file))
    .find((each) => {
      const runs = (): boolean => (fs.accessSync(each, fs.constants.X_OK), fs.statSync(each).isFile());
      return attempt(() => systemCall(runs)) === true;
    });
  if (found === undefined) throw new FileError("ENOENT");
  return found;
}

export class RealChildren {
  readonly all: RealChild[] = [];
  private readonly feeding = new Set<RealChild>();
  /** The virtual and the real time, in milliseconds, when the children were last known not to lag. */
  private inStep = { virtual: 0, real: 0 };

  /** Gives its index in `all`. Throws `FileError`. */
  start(command: Command, connections: Connections, searchPath: string): number {
    const file = located(command, searchPath);
    const stdin = connections.stdin === "pipe" ? new PipeToChild() : undefined;
    const stdout = connections.stdout === "pipe" ? new PipeFromChild() : undefined;
    const stderr = connections.stderr === "pipe" ? new PipeFromChild() : undefined;
    const descriptors: number[] = [];
    for (const [at, name] of (["stdin", "stdout", "stderr"] as const).entries()) {
      const connection = connections[name];
      // Node leaves no descriptor closed. One that is open the wrong way fails each use with the same error.
      const flags = (name === "stdin") === (connection === "closed") ? "w" : "r";
      const shared = connection === "inherit" ? at : connection === "stdout" ? descriptors[1] : undefined;
      descriptors.push({ stdin, stdout, stderr }[name]?.childEnd ?? shared ?? fs.openSync(os.devNull, flags));
    }
    try {
      const child = { ...startProcess({ ...command, file }, descriptors), stdin, stdout, stderr };
      if (stdin) this.feeding.add(child);
      return this.all.push(child) - 1;
    } catch (error) {
      for (const pipe of [stdin, stdout, stderr]) pipe?.close();
      throw error;
    } finally {
      for (const descriptor of new Set(descriptors)) if (descriptor > 2) fs.closeSync(descriptor);
    }
  }

  /** Sends the input that has had to wait. */
  pump(): void {
    for (const child of this.feeding) {
      child.stdin?.pump();
      if (child.status() === undefined || child.stdin?.isSending) continue;
      this.feeding.delete(child);
      child.stdin?.settle();
    }
  }

  startPace(virtual: number): void {
    this.inStep = { virtual, real: performance.now() };
  }

  /** Whether the children have had as much real time as the program has had virtual time. It waits a little if not. */
  keepsPace(virtual: number): boolean {
    const lag = (): number => virtual - this.inStep.virtual - (performance.now() - this.inStep.real);
    if (lag() > 0 && this.all.some((child) => child.status() === undefined)) {
      const needed = lag();
      waitReally(Math.min(needed, LONGEST_WAIT_MS));
      if (needed > LONGEST_WAIT_MS) return false;
    }
    this.startPace(virtual);
    return true;
  }

  /** What the end of the parent does. The children run on. */
  close(): void {
    for (const { stdin, stdout, stderr } of this.all) for (const pipe of [stdin, stdout, stderr]) pipe?.close();
  }
}
