// A run with `--kill`. It needs a check before each statement, which changes nothing in the interleaving.
import { counted } from "../compiler/source/wording";
import { isKillIn, parseKill } from "./kills";
import { ArmedLines, isOnLine, type Line } from "./lines";
import { deathsOf } from "./machine/deaths";
import { Machine, type MachineOptions, type Stop } from "./machine/machine";
import { LaunchError, type Program } from "./machine/program";

interface PlannedKill extends Line {
  readonly place: number;
  /** As the user wrote it. */
  readonly text: string;
}

function plan(text: string, { sources, inspector }: Program, places: number): PlannedKill {
  const kill = parseKill(text);
  const { place, file, line } = kill;
  const refusal = (why: string): LaunchError => new LaunchError("bad-argument", `cannot kill ${text}: ${why}`);
  if (place >= places) throw refusal(`this run has ${counted(places, "place")}, counted from 0`);
  const [source, another] = sources.filter((each) => isKillIn(kill, each));
  if (!source) throw refusal(`${file} is not part of the program`);
  if (another) throw refusal(`it could be ${source.path} or ${another.path}`);
  const next = inspector.outline(source).lines.find((each) => each >= line);
  if (next !== line) throw refusal(`no statement starts on that line${next ? `; the next is on line ${next}` : ""}`);
  return { place, source, line, text };
}

export class KillingMachine extends Machine {
  /** Those whose lines have not been reached yet. */
  pending: readonly PlannedKill[];
  private readonly lines = new ArmedLines();

  /** Throws `LaunchError`. */
  constructor(program: Program, options: MachineOptions, kills: readonly string[]) {
    super(program, { ...options, steps: true });
    this.pending = kills.map((text) => plan(text, program, options.locales));
  }

  override run(deadline?: number): Stop {
    // All runs of a program share its lines, so they are armed only while this one moves.
    this.lines.set(this.pending);
    const stop = super.run(deadline);
    this.lines.set([]);
    if (stop.kind !== "step") return stop;
    const { position } = stop.task;
    const due = this.pending.filter((kill) => isOnLine(position, kill));
    this.pending = this.pending.filter((kill) => !due.includes(kill));
    for (const { place } of due) deathsOf(this).kill(place);
    return stop;
  }
}

/** Says so if a run has ended without coming to the line of a kill. */
export function missedKills(machine: Machine): string[] {
  const pending = machine instanceof KillingMachine ? machine.pending : [];
  return pending.map(({ text }) => `the kill ${text} did not happen: its line was never reached`);
}
