/** A point in a run that a replay finds again. Each field refines the one before it. */
export interface Moment {
  /** Statements started by all tasks. */
  readonly steps: number;
  /** Events of the machine, throws and failures since the run began. */
  readonly events: number;
  /** Writes to data since the last statement or event. They are counted only once there is a data breakpoint. */
  readonly writes: number;
  /** When a call has just returned: how many frames lie under its caller's. */
  readonly returnedTo?: number;
}

export function statementStart(steps: number): Moment {
  return { steps, events: 0, writes: 0 };
}

/** Negative when `a` is the earlier. */
export function compareMoments(a: Moment, b: Moment): number {
  const unwound = ({ returnedTo }: Moment): number => returnedTo ?? Number.MAX_SAFE_INTEGER;
  return a.steps - b.steps || a.events - b.events || a.writes - b.writes || unwound(b) - unwound(a);
}
