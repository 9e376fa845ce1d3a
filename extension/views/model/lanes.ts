// Where each task was, and in what state, laid out as one lane of rows for each locale.
import type { Recording } from "./recording";

/** When a locale has more tasks at once, the last row holds all the rest. */
export const MOST_ROWS = 8;

export interface Stretch {
  readonly task: number;
  readonly locale: number;
  readonly row: number;
  /** `away` is a task that has moved to another locale, and will come back. */
  readonly state: "running" | "ready" | "blocked" | "away";
  /** The moment that began it. */
  readonly start: number;
  /** `Infinity` while it lasts. */
  end: number;
}

/** A task's start by another, or its move. */
export interface Hop {
  readonly moment: number;
  readonly kind: "spawn" | "move" | "return";
  readonly from: Stretch;
  readonly to: Stretch;
}

export class Lanes {
  /** In order of their start. */
  readonly stretches: Stretch[] = [];
  readonly hops: Hop[] = [];
  /** By task, as in "coforall 2". */
  readonly labels = new Map<number, string>();
  /** The moment of each death, by locale. */
  readonly deaths = new Map<number, number>();
  /** For each locale, how many tasks are in each of its rows now. */
  readonly rows: number[][];
  /** For each moment of a file operation or finding, the row of its task. */
  private rowAt = new Uint8Array(0);
  /** For each task, its stretches that last: the ones that it has left by moving, and then the present one. */
  private readonly lasting = new Map<number, Stretch[]>();
  /** The last stretches of the tasks that stood at a locale when it died. The turn that clears one away is not drawn. */
  private readonly lost = new Map<number, Stretch>();
  private running = 0;
  private applied = 0;

  constructor(private readonly recording: Recording) {
    this.rows = Array.from({ length: recording.run.locales }, () => []);
  }

  rowOf(moment: number): number {
    return this.rowAt[moment];
  }

  catchUp(): void {
    const { recording } = this;
    if (this.rowAt.length < recording.count) {
      const larger = new Uint8Array(recording.count * 2);
      larger.set(this.rowAt);
      this.rowAt = larger;
    }
    for (; this.applied < recording.count; this.applied++) {
      const moment = this.applied;
      if (moment === recording.cutOff.tasks) this.endAll(moment);
      const before = this.present(recording.task[moment]);
      this.apply(moment);
      this.rowAt[moment] =
        (this.lost.get(recording.task[moment]) ?? this.present(recording.task[moment]) ?? before)?.row ?? 0;
    }
  }

  private apply(moment: number): void {
    const { recording } = this;
    const task = recording.task[moment];
    switch (recording.kind(moment)) {
      case "spawn": {
        this.labels.set(task, recording.textAt(moment));
        this.lasting.set(task, []);
        return this.hop(moment, "spawn", this.present(recording.from[moment]), this.enter(moment, "ready"));
      }
      case "switch":
        if (this.present(this.running)?.state === "running") this.change(this.running, moment, "ready");
        this.running = task;
        return void this.change(task, moment, "running");
      case "block":
        return void this.change(task, moment, "blocked");
      case "wake":
        return void this.change(task, moment, "ready");
      case "move":
        return this.hop(moment, "move", this.change(task, moment, "away"), this.enter(moment, "running"));
      case "return":
        if (this.lost.delete(task)) return void this.change(task, moment, "running");
        return this.hop(moment, "return", this.leave(task, moment), this.change(task, moment, "running"));
      case "end":
        this.leave(task, moment);
        return void this.lasting.delete(task);
      case "death":
        return this.bury(recording.locale[moment], moment);
      case "birth":
        while (this.rows.length <= recording.locale[moment]) this.rows.push([]);
        return;
      case "exit":
        return this.endAll(moment);
      default:
        return;
    }
  }

  private bury(locale: number, moment: number): void {
    this.deaths.set(locale, moment);
    for (const task of this.lasting.keys()) {
      const stretch = this.present(task);
      if (stretch?.locale !== locale) continue;
      this.leave(task, moment + 0.5);
      this.lost.set(task, stretch);
    }
  }

  private present(task: number): Stretch | undefined {
    return this.lasting.get(task)?.at(-1);
  }

  private hop(moment: number, kind: Hop["kind"], from: Stretch | undefined, to: Stretch | undefined): void {
    if (from && to) this.hops.push({ moment, kind, from, to });
  }

  private begin(stretch: Stretch): Stretch {
    this.stretches.push(stretch);
    this.lasting.get(stretch.task)?.push(stretch);
    return stretch;
  }

  /** Takes the first free row of the moment's locale, or else the last. */
  private enter(moment: number, state: Stretch["state"]): Stretch {
    const locale = this.recording.locale[moment];
    const rows = this.rows[locale];
    if (!rows.includes(0) && rows.length < MOST_ROWS) rows.push(0);
    const row = rows.includes(0) ? rows.indexOf(0) : MOST_ROWS - 1;
    rows[row]++;
    return this.begin({ task: this.recording.task[moment], locale, row, state, start: moment, end: Infinity });
  }

  private close(task: number, moment: number): Stretch | undefined {
    const stretch = this.lasting.get(task)?.pop();
    if (stretch) stretch.end = moment;
    return stretch;
  }

  private change(task: number, moment: number, state: Stretch["state"]): Stretch | undefined {
    if (this.lost.has(task)) return undefined;
    const old = this.close(task, moment);
    return old && this.begin({ ...old, state, start: moment, end: Infinity });
  }

  private leave(task: number, moment: number): Stretch | undefined {
    const stretch = this.close(task, moment);
    if (stretch) this.rows[stretch.locale][stretch.row]--;
    return stretch;
  }

  private endAll(moment: number): void {
    for (const stretches of this.lasting.values()) for (const stretch of stretches) stretch.end = moment;
    this.lasting.clear();
  }
}
