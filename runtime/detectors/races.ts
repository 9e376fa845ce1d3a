// Data races, in the manner of FastTrack: each location remembers its last write, and the reads since then that
// nothing orders among themselves.
import type { Span } from "../../compiler/source";
import { type AccessObserver, type Activation, touchesPart, updateWatching } from "../machine/accesses";
import type { MachineEvent } from "../machine/events";
import type { Machine } from "../machine/machine";
import type { Holder } from "../machine/memory";
import type { Task } from "../machine/task";
import { runsBeside, type Share, Shares } from "./iterations";
import { type Ordering, orderingOf, type Stamp } from "./ordering";
import { raceFinding } from "./race-finding";
import { type Access, IN_PAGE, type Page, pageOf, Readers } from "./shadow";

class RaceDetector implements AccessObserver {
  /** While one task runs alone, after all that the others did, its accesses can race with nothing past or future. */
  idle = false;

  private readonly ordering: Ordering;
  private readonly shares: Shares;
  private readonly reported = new Map<Span | undefined, Set<Span | undefined>>();
  /** Each task's last moment with an access, until a lone task is known to come after it. */
  private readonly unordered = new Map<number, Stamp>();
  /** The last access of each statement, and of all. */
  private readonly statements = new Map<Span | undefined, Access>();
  private latest: Access | undefined = undefined;
  /** The running task's, once it has made an access; any event ends what they say. */
  private stamp: Stamp | undefined = undefined;
  private share: Share | undefined = undefined;

  constructor(private readonly machine: Machine) {
    this.ordering = orderingOf(machine);
    this.shares = new Shares(machine);
    machine.observe((event) => this.observe(event));
  }

  access(
    task: Task,
    holder: Holder,
    key: number,
    write: boolean,
    at: Span | undefined,
    activation: Activation | undefined,
  ): void {
    const { latest } = this;
    const same = latest !== undefined && latest.at === at && latest.activation === activation;
    const access = same ? latest : this.accessFor(task, at, activation);
    const round = access.share === undefined ? 0 : access.share.round;
    const page = pageOf(this, holder, key);
    const index = key & IN_PAGE;
    const written = page.writes[index];
    if (written !== undefined && !this.precedes(written, page.writeRounds[index], access, task, holder)) {
      this.report(holder, key, written, true, access, write);
    }
    const reads = page.reads[index];
    if (write) {
      if (reads !== undefined) this.checkReads(page, reads, access, task, holder, key);
      page.writes[index] = access;
      page.writeRounds[index] = round;
    } else if (reads === undefined) {
      page.reads[index] = access;
      page.readRounds[index] = round;
    } else if (reads !== access) {
      this.addRead(page, index, reads, access, round, task, holder);
    }
  }

  iteration(task: Task, loop: object, starts: boolean): void {
    if (starts && this.share?.loop === loop) {
      this.share.round++;
      return;
    }
    this.shares.advance(task, loop, starts);
    this.reconsider(task);
  }

  private observe(event: MachineEvent): void {
    switch (event.kind) {
      case "spawn":
      case "switch":
      case "move":
      case "release":
      case "acquire":
        this.reconsider(event.task);
    }
  }

  private reconsider(task: Task): void {
    this.latest = this.stamp = this.share = undefined;
    const { machine, unordered, ordering } = this;
    const alone = machine.tasks.size === 1 && task.state !== "ended" && !this.shares.of(task);
    if (alone) {
      for (const stamp of unordered.values()) {
        if (!ordering.happensBefore(stamp, task)) break;
        unordered.delete(stamp.task);
      }
    }
    const idle = alone && unordered.size === 0;
    if (idle === this.idle) return;
    this.idle = idle;
    updateWatching(machine);
  }

  private accessFor(task: Task, at: Span | undefined, activation: Activation | undefined): Access {
    if (!this.stamp) {
      this.stamp = this.ordering.stamp(task);
      this.share = this.shares.of(task);
      this.unordered.set(task.id, this.stamp);
    }
    const { stamp, share } = this;
    const { id, locale } = task;
    let access = this.statements.get(at);
    if (
      access?.stamp !== stamp ||
      access.activation !== activation ||
      access.share !== share ||
      access.locale !== locale
    ) {
      access = { stamp, share, before: undefined, at, activation, task: id, locale };
      this.statements.set(at, access);
    }
    return (this.latest = access);
  }

  private precedes(earlier: Access, round: number, now: Access, task: Task, holder: Holder): boolean {
    if (earlier.before === now.stamp) return true;
    if (earlier.task === now.task) {
      return !runsBeside(earlier.share, round, holder) || this.ordering.hasAcquired(earlier.stamp, task);
    }
    if (!this.ordering.happensBefore(earlier.stamp, task)) return false;
    earlier.before = now.stamp;
    return true;
  }

  private checkReads(
    page: Page,
    reads: Access | Readers,
    write: Access,
    task: Task,
    holder: Holder,
    key: number,
  ): void {
    const index = key & IN_PAGE;
    page.reads[index] = undefined;
    if (reads instanceof Readers) {
      for (const { access, round } of reads.reads) {
        if (!this.precedes(access, round, write, task, holder)) this.report(holder, key, access, false, write, true);
      }
    } else if (!this.precedes(reads, page.readRounds[index], write, task, holder)) {
      this.report(holder, key, reads, false, write, true);
    }
  }

  private addRead(
    page: Page,
    index: number,
    reads: Access | Readers,
    access: Access,
    round: number,
    task: Task,
    holder: Holder,
  ): void {
    // With the same stamp, whatever races with this iteration's read races with the earlier iteration's too.
    if (reads instanceof Readers) {
      const last = reads.reads[reads.reads.length - 1];
      if (last.access === access) return;
      if (this.precedes(last.access, last.round, access, task, holder)) reads.reads.pop();
      else if (last.access.stamp === access.stamp) return;
      reads.add(access, round);
    } else if (this.precedes(reads, page.readRounds[index], access, task, holder)) {
      page.reads[index] = access;
      page.readRounds[index] = round;
    } else if (reads.stamp !== access.stamp) {
      page.reads[index] = new Readers([
        { access: reads, round: page.readRounds[index] },
        { access, round },
      ]);
    }
  }

  private report(holder: Holder, key: number, earlier: Access, wrote: boolean, later: Access, writes: boolean): void {
    if (touchesPart(holder, earlier.at) && touchesPart(holder, later.at)) return;
    let partners = this.reported.get(earlier.at);
    if (!partners) this.reported.set(earlier.at, (partners = new Set()));
    if (partners.has(later.at)) return;
    partners.add(later.at);
    this.machine.report(raceFinding(this.machine, holder, key, [earlier, wrote], [later, writes]));
  }
}

/** Call it before the run starts. */
export function detectRaces(machine: Machine): void {
  machine.accessObservers.push(new RaceDetector(machine));
}
