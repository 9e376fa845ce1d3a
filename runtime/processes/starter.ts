// Starts real processes for a machine, which never lets its own event loop turn. Only an event loop learns how a child
// ended, so a thread does that, and answers through shared memory.
import { constants } from "node:os";
import { Worker } from "node:worker_threads";
import { FileError } from "../files/errors";
import { Refusal } from "../machine/signals";

const PATIENCE_MS = 60_000;
/** The fields of an answer. `pid` is minus an errno if the process did not start. */
const FIELDS = { pid: 0, ended: 1, status: 2 };

export interface Command {
  readonly file: string;
  /** The first is the name that the process sees as its own. */
  readonly args: readonly string[];
  readonly cwd: string;
  readonly environment: Readonly<Record<string, string | undefined>>;
}

export interface Started {
  readonly pid: number;
  /** Undefined while it runs; negative for a signal. */
  status(): number | undefined;
}

interface Order extends Command {
  readonly descriptors: number[];
  readonly answer: Int32Array;
}

/** The thread gets this function as text, so it can use nothing else of this file. */
function serve(load: NodeJS.Require, fields: typeof FIELDS): void {
  const { spawn }: typeof import("node:child_process") = load("node:child_process");
  const { errno, signals }: typeof constants = load("node:os").constants;
  const { parentPort }: typeof import("node:worker_threads") = load("node:worker_threads");
  parentPort?.on("message", ({ file, args, cwd, environment, descriptors, answer }: Order) => {
    const tell = (field: number, value: number): void => {
      Atomics.store(answer, field, value);
      Atomics.notify(answer, field);
    };
    const fail = (error: unknown): void => {
      const number = error instanceof Error && "errno" in error ? Number(error.errno) : errno.EINVAL;
      tell(fields.pid, -Math.abs(number));
    };
    try {
      const child = spawn(file, args.slice(1), { argv0: args[0], cwd, env: environment, stdio: descriptors });
      child.once("error", fail).once("exit", (status, signal) => {
        tell(fields.status, signal ? -signals[signal] : (status ?? 0));
        tell(fields.ended, 1);
      });
      if (child.pid !== undefined) tell(fields.pid, child.pid);
    } catch (error) {
      fail(error);
    }
  });
}

let thread: Worker | undefined;

/** `descriptors` become its standard streams. Throws `FileError`. */
export function startProcess(command: Command, descriptors: number[]): Started {
  if (!thread) {
    thread = new Worker(`(${serve.toString()})(require, ${JSON.stringify(FIELDS)})`, { eval: true, execArgv: [] });
    thread.unref();
  }
  const answer = new Int32Array(new SharedArrayBuffer(3 * Int32Array.BYTES_PER_ELEMENT));
  thread.postMessage({ ...command, descriptors, answer } satisfies Order);
  if (Atomics.wait(answer, FIELDS.pid, 0, PATIENCE_MS) === "timed-out")
    throw new Refusal(`this computer did not start ${command.file} in a minute`);
  const pid = Atomics.load(answer, FIELDS.pid);
  if (pid < 0) throw new FileError(Object.entries(constants.errno).find(([, number]) => number === -pid)?.[0] ?? "EIO");
  return { pid, status: () => (Atomics.load(answer, FIELDS.ended) ? Atomics.load(answer, FIELDS.status) : undefined) };
}
