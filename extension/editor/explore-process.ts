// Runs `homeplace explore` in a process of its own, so that a search never holds up the editor.
import { fork } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs/promises";
import os from "node:os";
import path from "node:path";
import type { ExploreReport } from "../../runtime/explore/explore";
import type { GivenSettings } from "../../runtime/settings";
import { failureWords, projectWords } from "./launch-settings";

export interface ExploreRequest extends GivenSettings {
  readonly cwd: string;
  /** A file to read as standard input. */
  readonly stdin?: string;
  readonly runs: number;
  readonly seconds: number;
  readonly failures: number | undefined;
}

export interface Progress {
  readonly done: number;
  readonly planned: number;
}

function wordsFor(request: ExploreRequest, report: string): string[] {
  const { locales, gpus, seed, filesystem, pageSize, runs, seconds, failures, program, args = [] } = request;
  const options = Object.entries({
    locales,
    gpus,
    seed,
    filesystem,
    "page-size": pageSize,
    runs,
    seconds,
    failures,
    report,
  });
  return [
    ...["explore", "--quiet"],
    ...options.flatMap(([name, value]) => (value === undefined ? [] : [`--${name}=${value}`])),
    ...projectWords(request),
    ...failureWords(request),
    ...["--", program, ...args],
  ];
}

/** A search that `signal` cancels gives what it has found so far. One that cannot start throws, with the reason. */
export async function exploreInProcess(
  script: string,
  request: ExploreRequest,
  signal: AbortSignal,
  onProgress: (progress: Progress) => void,
): Promise<ExploreReport> {
  const { cwd, stdin } = request;
  const input = stdin ? await fs.open(path.resolve(cwd, stdin)) : undefined;
  const folder = await fs.mkdtemp(path.join(os.tmpdir(), "homeplace-"));
  const report = path.join(folder, "report.json");
  try {
    const child = fork(script, wordsFor(request, report), {
      cwd,
      execArgv: [],
      stdio: [input?.fd ?? "ignore", "ignore", "pipe", "ipc"],
    });
    let complaint = "";
    let listening = false;
    const cancel = (): void =>
      void (signal.aborted && listening && child.connected && child.send("cancel", () => undefined));
    child.stderr?.on("data", (chunk: Buffer) => (complaint += chunk.toString()));
    child.on("message", (progress: Progress) => {
      // A message sent while it was still compiling would have been lost.
      listening = true;
      cancel();
      onProgress(progress);
    });
    signal.addEventListener("abort", cancel);
    const [status] = await once(child, "close");
    if (status !== 0 && status !== 1) throw new Error(complaint.trim() || "The search ended unexpectedly.");
    return JSON.parse(await fs.readFile(report, "utf8"));
  } finally {
    await input?.close();
    await fs.rm(folder, { recursive: true, force: true });
  }
}
