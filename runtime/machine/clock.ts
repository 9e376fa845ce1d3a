import type { Timing } from "./host";
import { registers } from "./registers";
import { Sleepers } from "./sleepers";
import type { Task } from "./task";

/** Loop rounds in a task's turn. */
export const TURN = 10_000;
/** What a switch point takes from the turn, so that a loop that polls an atomic gives way soon. */
export const POINT_COST = 20;
/** The latency of a remote atomic: polling outlasts a sleep quickly. */
export const POINT_NANOSECONDS = 2000;

const ROUND_NANOSECONDS = 10;
const TURN_NANOSECONDS = TURN * ROUND_NANOSECONDS;
/** What one look at the clock costs, so that a loop that waits for a time ends. */
const READING_NANOSECONDS = 1000;

/**
 * Virtual time. It passes as tasks work, and jumps ahead when all of them sleep. The work may be counted at any moment,
 * as when the debugger stops. Sleepers wake only as a turn ends, so that this changes nothing in the run.
 */
export class Clock {
  /** The nanoseconds of the turns that tasks have used up. */
  computed = 0;
  private elapsed = 0;
  private lastCoarseReading = -Infinity;
  /** `registers.fuel` when the work was last counted. Undefined while the machine stands, and time with it. */
  private fuel: number | undefined = undefined;
  private readonly sleepers = new Sleepers();

  constructor(private readonly timing: Timing = { byTurns: false, consulted: false }) {}

  /** Nanoseconds since the run began. */
  get now(): number {
    this.count();
    return this.elapsed;
  }

  start(): void {
    this.fuel = registers.fuel;
    registers.work = 0;
  }

  stop(): void {
    this.count();
    this.fuel = undefined;
  }

  /** For a program's clock that shows only whole `tick`s. Two readings never show the same, so no interval is empty. */
  read(tick: number = 1): number {
    if (this.fuel === undefined) return this.elapsed;
    this.timing.consulted = true;
    this.elapsed = this.now + READING_NANOSECONDS;
    if (!this.timing.byTurns)
      this.elapsed = Math.max(this.elapsed, (Math.floor(this.lastCoarseReading / tick) + 1) * tick);
    if (tick > READING_NANOSECONDS) this.lastCoarseReading = this.elapsed;
    return this.elapsed;
  }

  wakeAfter(task: Task, nanoseconds: number): void {
    this.timing.consulted = true;
    this.sleepers.add(task, this.now + Math.ceil(nanoseconds));
  }

  /** The running task has used up its turn, or gives up the rest, which passes too. A new turn begins. */
  endTurn(polling: boolean): void {
    this.computed += TURN_NANOSECONDS;
    if (this.timing.byTurns) this.elapsed += TURN_NANOSECONDS + (polling ? (TURN / POINT_COST) * POINT_NANOSECONDS : 0);
    else this.elapsed = this.now + Math.max(0, registers.fuel) * ROUND_NANOSECONDS;
    this.fuel = registers.fuel = TURN;
    this.wakeSleepers();
  }

  /** Another task takes over, with a whole turn. */
  handOver(): void {
    this.count();
    this.fuel = registers.fuel = TURN;
    if (!this.timing.byTurns) this.wakeSleepers();
  }

  /** Jumps to the end of the next sleep. False when no task sleeps. */
  skipAhead(): boolean {
    const next = this.sleepers.first;
    if (!next) return false;
    this.elapsed = Math.max(this.now, next.until);
    this.wakeSleepers();
    return true;
  }

  private count(): void {
    if (this.fuel === undefined) return;
    if (!this.timing.byTurns) this.elapsed += (this.fuel - registers.fuel) * ROUND_NANOSECONDS + registers.work;
    this.start();
  }

  private wakeSleepers(): void {
    for (let next = this.sleepers.first; next && next.until <= this.elapsed; next = this.sleepers.first) {
      this.sleepers.removeFirst();
      next.task.machine.wake(next.task);
    }
  }
}
