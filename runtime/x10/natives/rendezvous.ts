// Where the members of a Team or of an SPMDBarrier meet.
import { pure, routine, type Steps, withTask } from "../../ir/primitive";
import type { Instance } from "../../machine/memory";
import { switchPoint } from "../../machine/routines";
import { RunState } from "../../machine/run-state";
import { acquire, release, SyncPoint } from "../../machine/synchronization";
import type { Task } from "../../machine/task";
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
  ) {}

  *meet(task: Task, role: number, part: unknown, purpose: string): Steps<unknown[]> {
    task.machine.refuseAside(`wait for ${purpose}`);
    yield* switchPoint(task);
    let round = this.rounds.find((open) => open.purpose === purpose && !(role in open.brought));
    if (!round) this.rounds.push((round = { purpose, brought: [], point: new SyncPoint(), arrived: 0 }));
    round.brought[role < 0 ? round.arrived : role] = part;
    round.point.changedBy(task, "joined");
    release(task, round);
    if (++round.arrived >= this.parties) {
      this.rounds.splice(this.rounds.indexOf(round), 1);
      round.point.wakeAll();
    }
    while (round.arrived < this.parties) yield* round.point.wait(task, purpose);
    acquire(task, round);
    return round.brought;
  }
}

const meetings = new RunState((machine) => ({ world: new Rendezvous(0, machine.locales), made: 0 }));

const rendezvousOf = (object: Instance): Rendezvous => heldBy(object, "state", Rendezvous);

export const rendezvousNatives: NativeTable = membersOf("Rendezvous", {
  create: withTask((task, parties: number) => new Rendezvous(++meetings.of(task.machine).made, parties)),
  ofAllPlaces: withTask((task) => meetings.of(task.machine).world),
  id: pure((meeting: Instance) => rendezvousOf(meeting).id),
  exchange: routine((task, meeting: Instance, role: number, part: unknown, purpose: string) =>
    rendezvousOf(meeting).meet(task, role, part, purpose),
  ),
});
