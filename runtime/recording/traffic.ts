import type { Span } from "../../compiler/source";
import type { AccessObserver } from "../machine/accesses";
import { MOST_LOCALES } from "../machine/limits";
import { type Holder, isInstance } from "../machine/memory";
import type { Task } from "../machine/task";
import { Messages } from "../machine/transfers";
import type { Traffic } from "./format";

/** Counts gets, puts and moves, by line and by pair of locales. */
export class TrafficCounter implements AccessObserver {
  private readonly bySite = new Map<Span | undefined, Map<number, Traffic>>();
  private readonly rows: Traffic[] = [];
  private readonly messages = new Messages();
  private changed = false;

  constructor(private readonly siteOf: (span: Span | undefined) => number) {}

  access(task: Task, holder: Holder, key: number, write: boolean, at: Span | undefined): void {
    const home = this.messages.destination(task, holder, key);
    if (home === undefined) return;
    const row = this.row(at ?? task.site, task.locale, home);
    if (write) row.puts++;
    else row.gets++;
  }

  /** An atomic variable tells of no access, as it cannot race. It is read where it orders, and written where it publishes. */
  synchronize(task: Task, object: object, write: boolean): void {
    if (isInstance(object)) this.access(task, object, 0, write, undefined);
  }

  move(at: Span | undefined, from: number, to: number): void {
    if (from !== to) this.row(at, from, to).moves++;
  }

  gpu({ site, locale }: Task, launches: boolean): void {
    this.row(site, locale, locale)[launches ? "kernels" : "copies"]++;
  }

  /** All the counts, if any has changed since it was last asked. */
  takeIfChanged(): Traffic[] | undefined {
    if (!this.changed) return undefined;
    this.changed = false;
    return this.rows.map((row) => ({ ...row }));
  }

  private row(at: Span | undefined, from: number, to: number): Traffic {
    this.changed = true;
    let pairs = this.bySite.get(at);
    if (!pairs) this.bySite.set(at, (pairs = new Map()));
    const pair = from * MOST_LOCALES + to;
    let row = pairs.get(pair);
    if (!row) {
      row = { site: this.siteOf(at), from, to, gets: 0, puts: 0, moves: 0, kernels: 0, copies: 0 };
      pairs.set(pair, row);
      this.rows.push(row);
    }
    return row;
  }
}
