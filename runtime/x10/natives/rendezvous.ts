// Where the members of a Team or of an SPMDBarrier meet.
import { pure, routine, type Steps, withTask } from "../../machine/primitives";
import { deathsOf } from "../../machine/deaths";
import type { Instance } from "../../machine/memory";
import { switchPoint } from "../../machine/routines";
import { RunState } from "../../machine/run-state";
import { acquire, release, SyncPoint } from "../../machine/synchronization";
import type { Task } from "../../machine/task";
import { riskDeath } from "../resilience";
import { raise } from "../values";
import { placesAtStart } from "./places";
import { heldBy, membersOf, type NativeTable } from "./table";

interface Round {
  readonly purpose: string;
  /** By role; a hole for a party that has yet to come. */
  readonly brought: unknown[];
  readonly point: SyncPoint;
  arrived: number;
}

class Rendezvous {
  /** Parties that come for different purposes wait in different rounds, and the deadlock's report names both. */
  private readonly rounds: Round[] = [];

  constructor(
    readonly id: number,
    private readonly parties: number,
    /** The places of a Team, in resilient mode. The death of one breaks it for good. */
    readonly places: number[] = [],
  ) {}

  *meet(task: Task, role: number, part: unknown, purpose: string): Steps<unknown[]> {
    task.machine.refuseAside(`wait for ${purpose}`);
    yield* switchPoint(task);
    yield* riskDeath(task, ...this.places);
    this.ensureWhole(task);
    let round = this.rounds.find((open) => open.purpose === purpose && !(role in open.brought));
    if (!round) this.rounds.push((round = { purpose, brought: [], point: new SyncPoint(), arrived: 0 }));
    round.brought[role < 0 ? round.arrived : role] = part;
    round.point.changedBy(task, "joined");
    release(task, round);
    if (++round.arrived >= this.parties) {
      this.rounds.splice(this.rounds.indexOf(round), 1);
      round.point.wakeAll();
    }
    if (this.places.length > 0) deathsOf(task.machine).watchers.add(this.wakeAll);
    while (round.arrived < this.parties) {
      this.ensureWhole(task);
      yield* round.point.wait(task, purpose);
    }
    acquire(task, round);
    return round.brought;
  }

  private readonly wakeAll = (): void => this.rounds.forEach(({ point }) => point.wakeAll());

  /** As in X10, the exception's `place` is the one that noticed. */
  private ensureWhole(task: Task): void {
    const deaths = deathsOf(task.machine);
    const dead = deaths.locales.filter((place) => this.places.includes(place));
    for (const place of dead) deaths.reveal(place);
    if (dead.length > 0) raise("x10.lang.DeadPlaceException", `Team ${this.id} contains at least one dead member`);
  }
}

const meetings = new RunState((machine) => {
  const count = placesAtStart(machine);
  const places = deathsOf(machine).resilient ? Array.from({ length: count }, (_, place) => place) : [];
  return { world: new Rendezvous(0, count, places), made: 0 };
});

const rendezvousOf = (object: Instance): Rendezvous => heldBy(object, "state", Rendezvous);

export const rendezvousNatives: NativeTable = membersOf("Rendezvous", {
  create: withTask((task, parties: number) => new Rendezvous(++meetings.of(task.machine).made, parties)),
  ofAllPlaces: withTask((task) => meetings.of(task.machine).world),
  id: pure((meeting: Instance) => rendezvousOf(meeting).id),
  enlist: pure((meeting: Instance, place: number) => void rendezvousOf(meeting).places.push(place)),
  exchange: routine((task, meeting: Instance, role: number, part: unknown, purpose: string) =>
    rendezvousOf(meeting).meet(task, role, part, purpose),
  ),
});
