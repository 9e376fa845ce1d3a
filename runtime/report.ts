// The report: a stored format, described in docs/command-line.md. Add to it; never rename or remove.
import path from "node:path";
import { lineOf, type Span } from "../compiler/source";
import { type ReportedWrite, reportedWrites } from "./files/files";
import { missedKills } from "./killing-machine";
import { launchOf } from "./launch";
import type { Finding } from "./machine/events";
import type { Machine } from "./machine/machine";

export const REPORT_VERSION = 1;

export interface ReportedLine {
  /** Relative to the working folder when it lies inside that. */
  readonly file: string;
  readonly line: number;
}

export interface ReportedLocation extends ReportedLine {
  readonly locale: number;
  readonly task: number;
  readonly note?: string;
  readonly stack?: readonly (ReportedLine & { readonly name: string; readonly locale: number })[];
}

export interface ReportedFinding {
  readonly kind: string;
  readonly message: string;
  readonly replay?: string;
  readonly locations: readonly ReportedLocation[];
  /** From `explore`: how many runs showed it. */
  readonly runs?: number;
  /** From `explore --failures`: each place that the token's run kills, and where some task then stood. */
  readonly killed?: readonly ReportedLocation[];
}

export interface Report {
  readonly version: typeof REPORT_VERSION;
  readonly findings: readonly ReportedFinding[];
  readonly writes: readonly ReportedWrite[];
  /** Present when the run or the search did not come to its own end. */
  readonly cutShort?: true;
}

export function shownPath(file: string, cwd: string): string {
  const relative = path.relative(cwd, file);
  return relative.split(path.sep)[0] === ".." || path.isAbsolute(relative) ? file : relative;
}

export function reportedLine(span: Span | undefined, cwd: string): ReportedLine {
  return span ? { file: shownPath(span.source.path, cwd), line: lineOf(span) } : { file: "", line: 0 };
}

export function reportedFinding({ kind, message, locations }: Finding, cwd: string, replay?: string): ReportedFinding {
  return {
    kind,
    message,
    replay,
    locations: locations.map(({ span, locale, task, note, stack }) => ({
      ...reportedLine(span, cwd),
      locale,
      task,
      note,
      stack: stack?.map((entry) => ({ name: entry.name, ...reportedLine(entry.span, cwd), locale: entry.locale })),
    })),
  };
}

/** The kinds under which `explore` and a replay report the end of a run. A deadlock is always a finding. */
export const FAILURE_KINDS = { halt: "halt", uncaught: "uncaught-error", refused: "limit", assertion: "assertion" };

export function findingsWithFailure({ findings, failure }: Machine): Finding[] {
  if (!failure || failure.kind === "deadlock" || failure.kind === "crashed") return findings;
  const { kind, message, task, at } = failure;
  const asserted = /^assert failed|\bAssertionError\b/.test(message);
  // Chapel's `try!` ends the run as a halt does.
  const cause = asserted ? "assertion" : kind === "halt" && message.startsWith("uncaught ") ? "uncaught" : kind;
  const locations = [{ span: at, locale: task.locale, task: task.id }];
  return [...findings, { kind: FAILURE_KINDS[cause], message, locations }];
}

/** What the user asked of a run that has ended, and did not get: a replay's finding, or a kill. */
export function unmetWishes(machine: Machine): string[] {
  const replayed = launchOf(machine)?.replayed;
  if (replayed === undefined || replayed < findingsWithFailure(machine).length) return missedKills(machine);
  return ["the replay did not come to its finding: the files or the environment variables are not as they were then"];
}

/** The report as it stands now. It has `writes` if the run was launched with `listWrites`. */
export function reportOf(machine: Machine): Report {
  const launch = launchOf(machine);
  const found = launch?.replayed === undefined ? machine.findings : findingsWithFailure(machine);
  const findings = found.map((finding, index) => reportedFinding(finding, machine.host.cwd, launch?.tokenFor(index)));
  const writes = reportedWrites(machine).map((write) => ({
    ...write,
    file: write.file && shownPath(write.file, machine.host.cwd),
  }));
  return { version: REPORT_VERSION, findings, writes };
}
