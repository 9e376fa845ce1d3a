// Runs whose sessions have ended. Only their own processes know the files, the input and the user's changes as they were.
import type { Connection } from "./connection";
import type { RuntimeProcess } from "./runtime-process";

export interface KeptRun {
  readonly process: RuntimeProcess;
  readonly connection: Connection;
}

function discard({ process, connection }: KeptRun): void {
  connection.close();
  void process.kill();
}

/** It holds one run at most: that of the session whose recording the views show. */
export class KeptRuns {
  private wanted: string | undefined = undefined;
  private run: KeptRun | undefined = undefined;

  /** From now on, it is this session's run that is worth keeping. */
  want(session: string | undefined): void {
    if (session === this.wanted) return;
    if (this.run) discard(this.run);
    this.run = undefined;
    this.wanted = session;
  }

  wants(session: string): boolean {
    return session === this.wanted;
  }

  has(session: string): boolean {
    return this.wants(session) && this.run !== undefined;
  }

  keep(session: string, run: KeptRun): void {
    if (!this.wants(session)) return discard(run);
    this.run = run;
    run.connection.listener = { notice: () => {}, lost: () => void (this.run === run && (this.run = undefined)) };
  }

  take(session: string): KeptRun | undefined {
    const run = this.wants(session) ? this.run : undefined;
    if (run) this.run = undefined;
    return run;
  }

  dispose(): void {
    this.want(undefined);
  }
}

/** How a session that shares its process with the views reaches the runs that are kept. */
export interface Keeping {
  readonly runs: KeptRuns;
  /** The session's own id. */
  readonly session: string;
}
