import tty from "node:tty";
import { compileProgram } from "../../runtime/compile";
import { explore, type ExploreReport } from "../../runtime/explore/explore";
import { LaunchError } from "../../runtime/program";
import { wholeNumber } from "../../runtime/settings";
import { findingText, outputFile } from "./findings";
import { readInvocation } from "./options";
import { readAllInput, writeNow } from "./terminal-host";

const MOST_OUTPUTS_SHOWN = 5;
const MOST_LINES_SHOWN = 8;
const CLEAR_LINE = "\r\x1b[K";

function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

function outputsText({ outputs, unlisted }: ExploreReport["explored"]): string {
  if (outputs.length < 2) return "";
  const shown = outputs.slice(0, MOST_OUTPUTS_SHOWN).map(({ output, runs, status }) => {
    const lines = output === "" ? ["(no output)"] : output.replace(/\n$/, "").split("\n");
    if (lines.length > MOST_LINES_SHOWN) lines.splice(MOST_LINES_SHOWN, Infinity, "…");
    return `  ${counted(runs, "run")}${status === 0 ? "" : `, with status ${status}`}:\n${lines.map((line) => `    ${line}\n`).join("")}`;
  });
  const count = `${unlisted > 0 ? "More than " : ""}${counted(outputs.length, "distinct output")}`;
  return `${count}${outputs.length > shown.length ? "; the commonest" : ""}:\n${shown.join("")}\n`;
}

function summaryText({ findings, explored: { runs, unfinished, cancelled } }: ExploreReport): string {
  const tried = `${counted(runs, "schedule")}${cancelled ? ", before the search was cancelled" : ""}`;
  const cut = unfinished > 0 ? ` ${counted(unfinished, "run")} did not end and had to be cut short.` : "";
  if (findings.length > 0) return `${counted(findings.length, "finding")} in ${tried}.${cut}\n`;
  return `No finding in ${tried}. That is no proof: other schedules exist.${cut}\n`;
}

function reportText(report: ExploreReport, noun: string): string {
  const findings = report.findings.map((finding) => {
    const seen = `  Seen in ${finding.runs?.toLocaleString("en")} of ${counted(report.explored.runs, "run")}.`;
    return `${findingText(finding, noun)}${seen} Repeat it with: --replay ${finding.replay}\n\n`;
  });
  return findings.join("") + outputsText(report.explored) + summaryText(report);
}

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
