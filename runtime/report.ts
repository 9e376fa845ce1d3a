// The report: a stored format, described in docs/command-line.md. Add to it; never rename or remove.
import path from "node:path";
import { lineOf, type Span } from "../language-server/source";
import { type ReportedWrite, reportedWrites } from "./files/files";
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
}

export interface Report {
  readonly version: typeof REPORT_VERSION;
  readonly findings: readonly ReportedFinding[];
  readonly writes: readonly ReportedWrite[];
}

export function shownPath(file: string, cwd: string): string {
  const relative = path.relative(cwd, file);
  return relative.split(path.sep)[0] === ".." || path.isAbsolute(relative) ? file : relative;
}

export function reportedLine(span: Span | undefined, cwd: string): ReportedLine {
  return span ? { file: shownPath(span.source.path, cwd), line: lineOf(span) } : { file: "", line: 0 };
}

export function reportedFinding({ kind, message, locations }: Finding, cwd: string): ReportedFinding {
  return {
    kind,
    message,
    locations: locations.map(({ span, locale, task, note, stack }) => ({
      ...reportedLine(span, cwd),
      locale,
      task,
      note,
      stack: stack?.map((entry) => ({ name: entry.name, ...reportedLine(entry.span, cwd), locale: entry.locale })),
    })),
  };
}

/** The report as it stands now. It has `writes` if the run was launched with `listWrites`. */
export function reportOf(machine: Machine): Report {
  const findings = machine.findings.map((finding) => reportedFinding(finding, machine.host.cwd));
  const writes = reportedWrites(machine).map((write) => ({
    ...write,
    file: write.file && shownPath(write.file, machine.host.cwd),
  }));
  return { version: REPORT_VERSION, findings, writes };
}
