// What all the runs of a search share, in a form that can go to another thread.
import type { Settings } from "../settings";

export interface Conditions {
  readonly settings: Settings;
  readonly epoch: number;
  /** How many places a run may lose. */
  readonly failures: number;
}

/** In virtual nanoseconds, which do not depend on the host. */
export interface Extent {
  /** How long its tasks computed for. */
  readonly work: number;
  /** That, and their sleeping. */
  readonly time: number;
}

export interface Plan extends Conditions {
  readonly runs: number;
  /** A `Date.now()` time. */
  readonly deadline: number;
  /** From the first run: how many choices it had, and in how many ways a place could have died. */
  readonly expectedChoices: number;
  readonly expectedChances: number;
  /** Beyond this, a run is taken to be endless. */
  readonly endless: Extent;
}
