// What a run leaves behind, however it ends: its findings on stderr, its report and its page.
import type { Machine } from "../../runtime/machine/machine";
import { FAILURE_KINDS, REPORT_VERSION, reportOf, unmetWishes } from "../../runtime/report";
import { findingText } from "./findings";
import { type OutputFiles, type OutputName, reportJson } from "./output-files";
import { setLastWords } from "./supervisor";
import { writeNow } from "./terminal-host";

/** The machine has printed these already, as the reason why the run ended. */
const PRINTED = ["deadlock", ...Object.values(FAILURE_KINDS)];
const EMPTY_PAGE =
  "<!doctype html>\n<title>Homeplace</title>\n<p>The run was cut short before it could be drawn.</p>\n";
/** Keeping the last words fresh may take one part in so many of the time, once it has had its allowance. */
const RUNNING_PER_NOTING = 30;
const NOTING_ALLOWANCE_MS = 100;

export class RunResults {
  page: ((cutShort: boolean) => Iterable<string>) | undefined = undefined;
  private readonly started = performance.now();
  private noting = -NOTING_ALLOWANCE_MS;
  private saved = false;

  constructor(
    private readonly outputs: OutputFiles,
    private readonly quiet: boolean,
  ) {}

  /** Hands the supervisor what is known by now. There is no machine while the program compiles. */
  note(machine?: Machine): void {
    const now = performance.now();
    const [report, page] = (["report", "html"] satisfies OutputName[]).map((name) => this.outputs.pathOf(name));
    const affordable = this.noting * RUNNING_PER_NOTING <= now - this.started;
    if (!affordable || (report === undefined && page === undefined)) return;
    const files: [string, string][] = page === undefined ? [] : [[page, EMPTY_PAGE]];
    const known = machine ? reportOf(machine) : { version: REPORT_VERSION, findings: [], writes: [] };
    if (report !== undefined) files.push([report, reportJson({ ...known, cutShort: true })]);
    setLastWords(files);
    this.noting += performance.now() - now;
  }

  /** Only the first call counts. One file that cannot be written does not keep the rest from it. */
  save(machine: Machine, cutShort: boolean): void {
    if (this.saved) return;
    this.saved = true;
    const report = reportOf(machine);
    try {
      try {
        this.outputs.write("report", () => [reportJson(cutShort ? { ...report, cutShort } : report)]);
      } finally {
        this.outputs.write("html", () => this.page?.(cutShort) ?? []);
      }
    } finally {
      setLastWords([]);
      const noun = machine.program.language === "x10" ? "place" : "locale";
      const findings = report.findings.filter(({ kind }) => !PRINTED.includes(kind));
      const missed = cutShort ? [] : unmetWishes(machine);
      const texts = [
        ...findings.map((each) => findingText(each, noun)),
        ...missed.map((each) => `homeplace: ${each}\n`),
      ];
      if (!this.quiet) writeNow("stderr", texts.join(""));
    }
  }
}
