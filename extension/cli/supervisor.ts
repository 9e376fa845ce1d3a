// Lets a command save what it knows when a signal comes. Node hears a signal only between two pieces of JavaScript, and
// a program can be in one for ever. So the command runs in a thread, and the main thread does nothing but listen.
import v8 from "node:v8";
import { isMainThread, parentPort, SHARE_ENV, Worker, workerData } from "node:worker_threads";
import { writeOutput } from "./output-files";
import { writeNow } from "./terminal-host";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const SUPERVISED = "supervised";
/** How long the command has to notice that it must stop, and then to write its files. */
const HEARING_MS = 1500;
const SAVING_MS = 20_000;
const NURSERY_MB = 128;

/** Each is a path, with its contents. */
export type LastWords = readonly (readonly [string, string])[];

type Message =
  | { readonly kind: "heard" }
  | { readonly kind: "lastWords"; readonly files: LastWords }
  | { readonly kind: "progress"; readonly progress: object }
  | { readonly kind: "done"; readonly status: number };

export const isSupervised = !isMainThread && workerData === SUPERVISED;

export function onSignal(listener: (signal: NodeJS.Signals) => void): void {
  for (const signal of SIGNALS) process.on(signal, listener);
}

/** Dies of the signal, as the shell and whoever sent it expect. */
export function endBy(signal: NodeJS.Signals): Promise<never> {
  process.removeAllListeners(signal);
  process.kill(process.pid, signal);
  return new Promise(() => {});
}

function leave(files: LastWords): void {
  for (const [file, contents] of files) {
    try {
      writeOutput(file, [contents]);
    } catch (error) {
      writeNow("stderr", `homeplace: ${error instanceof Error ? error.message : error}\n`);
    }
  }
}

/**
 * Gives later threads room for new objects, so that large temporary arrays die before the collector has to copy them.
 * The engine fixes that room as a thread starts.
 */
export function widenNursery(): void {
  for (const bound of ["min", "max"]) v8.setFlagsFromString(`--${bound}-semi-space-size=${NURSERY_MB}`);
}

/**
 * Runs this same command line in a thread, and gives its status. After a signal it dies of that, unless the signal is
 * `ordinary`. A parent that forked it gets the progress, and can send "cancel".
 */
export function supervise(ordinary?: NodeJS.Signals): Promise<number> {
  const [, script, ...argv] = process.argv;
  const worker = new Worker(script, { argv, env: SHARE_ENV, workerData: SUPERVISED, stdout: true });
  let lastWords: LastWords = [];
  let received: NodeJS.Signals | undefined;
  let patience: NodeJS.Timeout | undefined;
  const sayLastWords = (): void => {
    leave(lastWords);
    lastWords = [];
  };
  const allow = (milliseconds: number): void => {
    clearTimeout(patience);
    patience = setTimeout(() => (sayLastWords(), endBy(received ?? "SIGTERM")), milliseconds);
  };
  const stop = (): void => {
    if (patience) return;
    worker.postMessage("stop");
    allow(HEARING_MS);
  };
  onSignal((signal) => ((received ??= signal), stop()));
  process.on("message", (message) => message === "cancel" && stop()).once("disconnect", stop);

  return new Promise((resolve, reject) => {
    const end = (status: number): void => resolve(received && received !== ordinary ? endBy(received) : status);
    worker.on("message", (message: Message) => {
      if (message.kind === "heard") allow(SAVING_MS);
      else if (message.kind === "lastWords") lastWords = message.files;
      else if (message.kind === "done") end(message.status);
      else if (process.connected) process.send?.(message.progress);
    });
    worker.once("error", (error) => (sayLastWords(), reject(error)));
    worker.once("exit", end);
  });
}

/** For the thread that `supervise` started, as are the rest. It does nothing in another. */
function tell(message: Message): void {
  if (isSupervised) parentPort?.postMessage(message);
}

/** It is aborted when the command must stop, provided that the command lets its event loop turn. */
export function stopSignal(): AbortSignal {
  const stopping = new AbortController();
  parentPort?.once("message", () => (tell({ kind: "heard" }), stopping.abort()));
  return stopping.signal;
}

/** What to write for the command if it turns out unable to. */
export function setLastWords(files: LastWords): void {
  tell({ kind: "lastWords", files });
}

export function tellProgress(progress: object): void {
  tell({ kind: "progress", progress });
}

/** A thread cannot exit while it waits for input, so the main thread does that for it. */
export function exit(status: number): void {
  if (isSupervised) tell({ kind: "done", status });
  else process.exit(status);
}
