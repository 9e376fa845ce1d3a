// One run of a search: from the same files and input, with the disk untouched.
import { FileJournal } from "../files/files";
import { launch, launchOf } from "../launch";
import { findingKey, type Observer } from "../machine/events";
import type { Policy } from "../machine/scheduling";
import { MemoryHost } from "../memory-host";
import { LaunchError, type Program } from "../program";
import { findingsWithFailure, type ReportedFinding, reportedFinding } from "../report";
import type { Settings } from "../settings";
import { RecordingPolicy, type Schedule } from "./schedule";

const SLICE_MILLISECONDS = 20;

/** What all the runs of a search share, in a form that can go to another thread. */
export interface Conditions {
  readonly settings: Settings;
  readonly epoch: number;
}

export interface Trial {
  /** By what makes two findings the same. Each is built, with its token, only when it is asked for. */
  readonly findings: ReadonlyMap<string, () => ReportedFinding>;
  readonly schedule: Schedule;
  readonly choices: number;
  /** The virtual nanoseconds that its tasks computed for: a measure of work that does not depend on the host. */
  readonly work: number;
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
  *run(policy: Policy, giveUp: (work: number) => boolean): Generator<void, Trial> {
    const { settings, epoch } = this.conditions;
    const recorder = new RecordingPolicy(policy);
    const host = new MemoryHost(settings.cwd, this.input, epoch);
    const files = { writeDisk: false, journal: this.journal };
    const machine = launch(this.program, { ...settings, races: true }, host, { policy: recorder, files });
    if (this.observer) machine.observe(this.observer);
    let outcome: Trial["outcome"];
    for (let until = performance.now() + SLICE_MILLISECONDS; !outcome;) {
      const stop = machine.run(until);
      if (stop.kind === "ended") outcome = { status: stop.status, output: host.text("stdout") };
      if (stop.kind !== "slice") continue;
      if (giveUp(machine.clock.computed)) break;
      yield;
      until = performance.now() + SLICE_MILLISECONDS;
    }
    const { failure } = machine;
    if (failure?.kind === "crashed") throw new LaunchError("unsupported", failure.message, failure.at);
    const { schedule, choices } = recorder;
    const findings = new Map<string, () => ReportedFinding>();
    findingsWithFailure(machine).forEach((finding, index) => {
      findings.set(findingKey(finding), () =>
        reportedFinding(finding, settings.cwd, launchOf(machine)?.tokenFor(index, schedule)),
      );
    });
    return { findings, schedule, choices, work: machine.clock.computed, outcome };
  }
}
