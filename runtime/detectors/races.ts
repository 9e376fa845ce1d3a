// Data races, in the manner of FastTrack: each location remembers its last write, and the reads since then that
// nothing orders among themselves.
import type { Span } from "../../language-server/source";
import type { AccessObserver, Activation } from "../machine/accesses";
import type { Machine } from "../machine/machine";
import { birthOf, type Holder } from "../machine/memory";
import type { Task } from "../machine/task";
import { type Iteration, Iterations } from "./iterations";
import { type Ordering, orderingOf, type Stamp } from "./ordering";
import { type RacingAccess, raceFinding } from "./race-finding";

/** One object serves all the accesses that a statement makes between two synchronisations. */
interface Access extends RacingAccess {
  readonly stamp: Stamp;
  readonly iteration: Iteration | undefined;
}

/** Reads by several tasks. It is weeded each time that it doubles. */
class Readers {
  weedAt = 8;
  constructor(public accesses: Access[]) {}
}

/** By key. It hangs on its holder, since a weak map would cost more than all the rest. */
class Shadow {
  readonly writes: (Access | undefined)[];
  readonly reads: (Access | Readers | undefined)[];

  constructor(
    readonly detector: RaceDetector,
    readonly birth: number,
    size: number,
  ) {
    this.writes = new Array<undefined>(size).fill(undefined);
    this.reads = new Array<undefined>(size).fill(undefined);
  }
}

class RaceDetector implements AccessObserver {
  private readonly ordering: Ordering;
  private readonly iterations: Iterations;
  private readonly reported = new Map<Span | undefined, Set<Span | undefined>>();
  private latest: Access | undefined = undefined;

  constructor(private readonly machine: Machine) {
    this.ordering = orderingOf(machine);
    this.iterations = new Iterations(machine);
  }

  access(
    task: Task,
    holder: Holder,
    key: number,
    write: boolean,
    at: Span | undefined,
    activation: Activation | undefined,
  ): void {
    const shadow =
      holder.shadow instanceof Shadow && holder.shadow.detector === this ? holder.shadow : this.shadow(holder);
    const access = this.accessFor(task, at, activation);
    const written = shadow.writes[key];
    const reads = shadow.reads[key];
    if (!write && reads === access) return;
    if (written && !this.precedes(written, access, task, holder))
      this.report(holder, key, written, true, access, write);
    if (!write) {
      shadow.reads[key] = reads ? this.withRead(reads, access, task, holder) : access;
      return;
    }
    if (reads instanceof Readers) for (const read of reads.accesses) this.checkRead(read, access, task, holder, key);
    else if (reads) this.checkRead(reads, access, task, holder, key);
    shadow.writes[key] = access;
    shadow.reads[key] = undefined;
  }

  private shadow(holder: Holder): Shadow {
    const shadow = new Shadow(
      this,
      birthOf(holder),
      "data" in holder ? holder.data.length : "layout" in holder ? holder.layout.fieldNames.length : 1,
    );
    holder.shadow = shadow;
    return shadow;
  }

  private accessFor(task: Task, at: Span | undefined, activation: Activation | undefined): Access {
    const { latest } = this;
    const stamp = this.ordering.stamp(task);
    const iteration = this.iterations.of(task);
    if (
      latest?.stamp === stamp &&
      latest.at === at &&
      latest.activation === activation &&
      latest.iteration === iteration
    )
      return latest;
    return (this.latest = { stamp, iteration, at, activation, task: task.id, locale: task.locale });
  }

  private precedes(earlier: Access, now: Access, task: Task, holder: Holder): boolean {
    if (earlier.task !== now.task) return this.ordering.happensBefore(earlier.stamp, task);
    if (earlier.iteration === now.iteration || !this.iterations.runsBeside(earlier.iteration, holder)) return true;
    return this.ordering.hasAcquired(earlier.stamp, task);
  }

  private checkRead(read: Access, write: Access, task: Task, holder: Holder, key: number): void {
    if (!this.precedes(read, write, task, holder)) this.report(holder, key, read, false, write, true);
  }

  private withRead(reads: Access | Readers, read: Access, task: Task, holder: Holder): Access | Readers {
    const last = reads instanceof Readers ? reads.accesses[reads.accesses.length - 1] : reads;
    if (this.precedes(last, read, task, holder)) {
      if (!(reads instanceof Readers)) return read;
      reads.accesses[reads.accesses.length - 1] = read;
      return reads;
    }
    // Whatever races with this iteration's read races with the earlier iteration's too.
    if (last.stamp === read.stamp) return reads;
    if (!(reads instanceof Readers)) return new Readers([last, read]);
    if (reads.accesses.push(read) >= reads.weedAt) {
      reads.accesses = [...new Map(reads.accesses.map((access) => [access.task, access])).values()];
      reads.weedAt = 2 * reads.accesses.length + 8;
    }
    return reads;
  }

  private report(holder: Holder, key: number, earlier: Access, wrote: boolean, later: Access, writes: boolean): void {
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
