// One run of a search: from the same files and input, with the disk untouched.
import { FileJournal } from "../files/files";
import { launch, launchOf } from "../launch";
import { type Finding, findingKey, type Observer } from "../machine/events";
import type { Machine } from "../machine/machine";
import { TaskGroup } from "../machine/synchronization";
import { MemoryHost } from "../memory-host";
import { LaunchError, type Program } from "../machine/program";
import {
  findingsWithFailure,
  type ReportedFinding,
  reportedFinding,
  reportedLine,
  type ReportedLocation,
} from "../report";
import { type Death, FateRecord } from "./failures";
import type { Conditions, Extent } from "./plan";
import { RecordingPolicy, type Schedule } from "./schedule";
import type { Strategy } from "./strategies";

const SLICE_MILLISECONDS = 20;
const HANG = "hang";

export interface Trial {
  /** By what makes two findings the same. Each is built, with its token, only when it is asked for. */
  readonly findings: ReadonlyMap<string, () => ReportedFinding>;
  readonly schedule: Schedule;
  readonly deaths: readonly Death[];
  readonly choices: number;
  /** In how many ways a place could have died. */
  readonly chances: number;
  readonly extent: Extent;
  /** Undefined when it was cut short. */
  readonly outcome: { readonly status: number; readonly output: string } | undefined;
}

export class TrialRunner {
  private readonly journal = new FileJournal();

  /** `input` is asked only if the program reads standard input. */
  constructor(
    private readonly program: Program,
    private readonly conditions: Conditions,
    private readonly input: () => Uint8Array,
    private readonly observer?: Observer,
  ) {}

  /** Yields some fifty times a second, so that a long run can be watched; `giveUp` is asked each time. */
  *run({ policy, fate }: Strategy, giveUp: () => boolean, endless?: Extent): Generator<void, Trial> {
    const { settings, epoch, failures } = this.conditions;
    const recorder = new RecordingPolicy(policy);
    const killed: ReportedLocation[] = [];
    const record = new FateRecord((task, candidates) => {
      const locale = fate?.(task, candidates);
      if (locale !== undefined) killed.push({ ...reportedLine(task.site, settings.cwd), locale, task: task.id });
      return locale;
    });
    const { deaths } = record;
    const host = new MemoryHost(settings.cwd, this.input, epoch);
    const files = { writeDisk: false, journal: this.journal };
    const machine = launch(this.program, { ...settings, races: true }, host, {
      policy: recorder,
      fate: failures > 0 ? record.fate : undefined,
      files,
    });
    if (this.observer) machine.observe(this.observer);
    const { clock } = machine;
    let hangs = false;
    let outcome: Trial["outcome"];
    for (let until = performance.now() + SLICE_MILLISECONDS; !outcome;) {
      const stop = machine.run(until);
      if (stop.kind === "ended") outcome = { status: stop.status, output: host.text("stdout") };
      if (stop.kind !== "slice") continue;
      const overworked = endless !== undefined && clock.computed > endless.work;
      hangs = endless !== undefined && deaths.length > 0 && (overworked || clock.now > endless.time);
      if (hangs || overworked || giveUp()) break;
      yield;
      until = performance.now() + SLICE_MILLISECONDS;
    }
    const { failure } = machine;
    if (failure?.kind === "crashed") throw new LaunchError("unsupported", failure.message, failure.at);
    const { schedule, choices } = recorder;
    const findings = new Map<string, () => ReportedFinding>();
    [...findingsWithFailure(machine), ...(hangs ? [hangOf(machine, deaths)] : [])].forEach((finding, index) => {
      findings.set(finding.kind === HANG ? HANG : findingKey(finding), () => ({
        ...reportedFinding(finding, settings.cwd, launchOf(machine)?.tokenFor(index, { schedule, deaths })),
        ...(killed.length > 0 && { killed }),
      }));
    });
    const extent = { work: clock.computed, time: clock.now };
    return { findings, schedule, deaths, choices, chances: record.chances, extent, outcome };
  }
}

/** Where a task stands when its run is cut short depends on the host, so all hangs are one finding. */
function hangOf({ tasks, running }: Machine, deaths: readonly Death[]): Finding {
  const busy = [...tasks].filter((task) => !(task.wait?.on instanceof TaskGroup));
  const places = deaths.map(({ place }) => `Place ${place}`).join(" and ");
  return {
    kind: HANG,
    message: `After the death of ${places}, the program does not end: it has run far longer than it does with no death.`,
    locations: (running ? [running] : busy.slice(0, 1)).map((task) => ({
      span: task.position,
      locale: task.locale,
      task: task.id,
    })),
  };
}
