// Shares the process between a moving run and the socket: pausing, cancelling, progress and waiting for input.
import type { Machine } from "../../machine/machine";
import type { Lookout } from "../model/lookout";
import type { Notice } from "../model/protocol";
import type { Transcript } from "./transcript";

/** A replay that ends sooner shows no progress. */
const QUIET_MS = 300;
const PROGRESS_MS = 100;
const SHOW_RUN_MS = 300;
/** How long a pause waits for a statement of the user's, before it settles for the middle of a long operation. */
const PAUSE_PATIENCE_MS = 40;

export class TravelCancelled extends Error {}

interface Outlets {
  readonly transcript: Transcript;
  tell(notice: Notice): void;
  askForInput(): void;
  /** Brings the views up to date. */
  showRun(): void;
}

export class Pacer {
  /** The run is of no more interest, as after a restart. */
  abandoned = false;
  private wake: (() => void) | undefined = undefined;
  private pausedAt: number | undefined = undefined;
  private cancelled = false;
  private nextProgress = 0;
  private showsProgress = false;
  private nextShowing = 0;

  constructor(private readonly outlets: Outlets) {}

  get wantsInput(): boolean {
    return this.wake !== undefined;
  }

  async pace<Result>(motion: () => Promise<Result>): Promise<Result> {
    this.pausedAt = undefined;
    this.cancelled = false;
    this.nextProgress = performance.now() + QUIET_MS;
    this.nextShowing = performance.now() + SHOW_RUN_MS;
    try {
      await this.breathe(undefined);
      return await motion();
    } finally {
      this.endProgress();
    }
  }

  /** Lets other work in. `share` is how far a replay has come. It throws to end the motion. */
  async breathe(share: number | undefined): Promise<void> {
    const now = performance.now();
    this.outlets.transcript.trickle();
    if (share === undefined) {
      this.endProgress();
      if (now >= this.nextShowing) this.showRun();
    } else if (now >= this.nextProgress) {
      this.outlets.tell({ kind: "progress", share: Math.min(share, 1) });
      this.showsProgress = true;
      this.nextProgress = now + PROGRESS_MS;
    }
    await new Promise(setImmediate);
    if (this.abandoned || (share !== undefined && this.cancelled)) throw new TravelCancelled();
  }

  /** Resolves when there may be more input, or some other cause to look again. */
  async awaitInput(): Promise<void> {
    if (this.pausedAt !== undefined) return;
    const woken = new Promise<void>((resolve) => (this.wake = resolve));
    this.outlets.transcript.settle();
    this.showRun();
    this.outlets.askForInput();
    await woken;
    await this.breathe(undefined);
  }

  lookAgain(): void {
    this.wake?.();
    this.wake = undefined;
  }

  /** While the run is going back, this cancels that. */
  pause(): void {
    this.pausedAt ??= performance.now();
    this.cancel();
    this.lookAgain();
  }

  cancel(): void {
    this.cancelled = true;
  }

  abandon(): void {
    this.abandoned = true;
    this.lookAgain();
  }

  pauseLookout(machine: Machine): Lookout {
    return {
      wantsStatement: () => this.pausedAt !== undefined,
      judge: ({ kind }) => {
        if (this.pausedAt === undefined) return undefined;
        const overdue = kind === "slice" && performance.now() - this.pausedAt > PAUSE_PATIENCE_MS;
        return kind === "step" || kind === "input" || overdue
          ? { kind: "pause", task: machine.running?.id ?? 1 }
          : undefined;
      },
    };
  }

  private showRun(): void {
    this.outlets.showRun();
    this.nextShowing = performance.now() + SHOW_RUN_MS;
  }

  private endProgress(): void {
    if (this.showsProgress) this.outlets.tell({ kind: "progress" });
    this.showsProgress = false;
  }
}
