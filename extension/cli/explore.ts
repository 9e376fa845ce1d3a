import tty from "node:tty";
import { counted } from "../../language-server/wording";
import { compileProgram } from "../../runtime/compile";
import { explore } from "../../runtime/explore/explore";
import { LaunchError } from "../../runtime/program";
import { wholeNumber } from "../../runtime/settings";
import { reportText } from "./explore-text";
import { outputFile } from "./findings";
import { readInvocation } from "./options";
import { readAllInput, writeNow } from "./terminal-host";

const CLEAR_LINE = "\r\x1b[K";

/** Ctrl+C ends the search with what it has. A parent that forked it gets `{done, planned}`, and can send "cancel". */
export async function exploreCommand(words: string[], threadScript: string): Promise<number> {
  const { settings, option } = readInvocation(words, { runs: { type: "string" }, seconds: { type: "string" } });
  if (settings.replay) throw new LaunchError("bad-argument", "--replay belongs to `homeplace run`");
  const [runs, seconds] = ["runs", "seconds"].map((name) => {
    const given = option(name);
    return given === undefined ? undefined : wholeNumber(`--${name}`, given, 1, 2 ** 30);
  });
  const quiet = option("quiet") !== undefined;
  const program = await compileProgram(settings);
  const writeReport = outputFile(option("report"));

  const cancellation = new AbortController();
  process.once("SIGINT", () => cancellation.abort());
  process.on("message", (message) => message === "cancel" && cancellation.abort());
  process.once("disconnect", () => cancellation.abort());
  const live = !quiet && tty.isatty(2);
  const report = await explore(program, settings, {
    runs,
    seconds,
    threadScript,
    input: readAllInput,
    signal: cancellation.signal,
    progress(done, planned) {
      if (process.connected) process.send?.({ done, planned });
      if (live) writeNow("stderr", `${CLEAR_LINE}${counted(done, "schedule")} tried; Ctrl+C ends the search`);
    },
  });
  if (live) writeNow("stderr", CLEAR_LINE);
  if (!quiet) writeNow("stdout", reportText(report, program.language === "x10" ? "place" : "locale"));
  writeReport?.(`${JSON.stringify(report, undefined, 2)}\n`);
  return report.findings.length > 0 ? 1 : 0;
}
