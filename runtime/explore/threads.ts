// Both ends of a search in another thread.
import { parentPort, Worker, workerData } from "node:worker_threads";
import { compileProgram } from "../compile";
import type { Plan } from "./plan";
import { Counters, search } from "./search";
import { emptyTally, type Tally } from "./tally";
import { TrialRunner } from "./trial";

export interface Job {
  readonly plan: Plan;
  readonly input: Uint8Array;
  readonly counters: SharedArrayBuffer;
}

export function searchInThread(script: string, job: Job): Promise<Tally> {
  return new Promise((resolve, reject) => {
    new Worker(script, { workerData: job }).once("message", resolve).once("error", reject);
  });
}

/** The whole work of a thread that `searchInThread` started. */
export async function serveSearch(): Promise<void> {
  const { plan, input, counters }: Job = workerData;
  const runner = new TrialRunner(await compileProgram(plan.settings), plan, () => input);
  const tally = emptyTally();
  const steps = search(runner, plan, new Counters(counters), tally);
  while (!steps.next().done);
  parentPort?.postMessage(tally);
}
