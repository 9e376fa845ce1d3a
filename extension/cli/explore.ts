import tty from "node:tty";
import { counted } from "../../compiler/source/wording";
import { compileProgram } from "../../runtime/compile";
import { explore, reportOfNoRuns } from "../../runtime/explore/explore";
import { MOST_LOCALES } from "../../runtime/machine/limits";
import { LaunchError } from "../../runtime/machine/program";
import { checkSettings, wholeNumber } from "../../runtime/settings";
import { reportText } from "./explore-text";
import { readInvocation } from "./options";
import { OutputFiles, reportJson } from "./output-files";
import { isSupervised, setLastWords, stopSignal, supervise, tellProgress } from "./supervisor";
import { readAllInput, writeNow } from "./terminal-host";

const CLEAR_LINE = "\r\x1b[K";

/** A signal ends the search with what it has. A parent that forked it gets `{done, planned}`, and can send "cancel". */
export async function exploreCommand(words: string[], threadScript: string): Promise<number> {
  const invocation = readInvocation(words, {
    runs: { type: "string" },
    seconds: { type: "string" },
    failures: { type: "string" },
  });
  const { given, option } = invocation;
  const failures = wholeNumber("--failures", option("failures") ?? 0, 0, MOST_LOCALES);
  const settings = checkSettings({ ...given, resilient: given.resilient || failures > 0 });
  if (settings.replay) throw new LaunchError("bad-argument", "--replay belongs to `homeplace run`");
  const [runs, seconds] = ["runs", "seconds"].map((name) => {
    const text = option(name);
    return text === undefined ? undefined : wholeNumber(`--${name}`, text, 1, 2 ** 30);
  });
  const quiet = option("quiet") !== undefined;
  if (!isSupervised) return supervise("SIGINT");
  const outputs = new OutputFiles(invocation);
  let known = reportOfNoRuns();
  const note = (): void => {
    const file = outputs.pathOf("report");
    if (file !== undefined) setLastWords([[file, reportJson(known)]]);
  };
  note();
  const program = await compileProgram(settings);
  outputs.spare(program);

  const live = !quiet && tty.isatty(2);
  const report = await explore(program, settings, {
    runs,
    seconds,
    failures,
    threadScript,
    input: readAllInput,
    signal: stopSignal(),
    observer(event) {
      const before = outputs.pathOf("report");
      outputs.follow(event);
      if (outputs.pathOf("report") !== before) note();
    },
    interim(report) {
      known = report;
      note();
    },
    progress(done, planned) {
      tellProgress({ done, planned });
      if (live) writeNow("stderr", `${CLEAR_LINE}${counted(done, "schedule")} tried; Ctrl+C ends the search`);
    },
  });
  if (live) writeNow("stderr", CLEAR_LINE);
  try {
    outputs.write("report", () => [reportJson(report)]);
  } finally {
    setLastWords([]);
    if (!quiet) writeNow("stdout", reportText(report, program.language === "x10" ? "place" : "locale"));
  }
  return report.findings.length > 0 ? 1 : 0;
}
