// What a search found, in words, for the terminal and the editor.
import { counted } from "../../compiler/source/wording";
import type { ExploreReport } from "../../runtime/explore/explore";
import { findingText } from "./findings";

const MOST_OUTPUTS_SHOWN = 5;
const MOST_LINES_SHOWN = 8;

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

export function summaryText({ findings, explored: { runs, unfinished, cancelled } }: ExploreReport): string {
  const tried = `${counted(runs, "schedule")}${cancelled ? ", before the search was cancelled" : ""}`;
  const cut = unfinished > 0 ? ` ${counted(unfinished, "run")} did not end and had to be cut short.` : "";
  if (findings.length > 0) return `${counted(findings.length, "finding")} in ${tried}.${cut}\n`;
  return `No finding in ${tried}. That is no proof: other schedules exist.${cut}\n`;
}

export function reportText(report: ExploreReport, noun: string): string {
  const findings = report.findings.map((finding) => {
    const seen = `  Seen in ${finding.runs?.toLocaleString("en")} of ${counted(report.explored.runs, "run")}.`;
    return `${findingText(finding, noun)}${seen} Repeat it with: --replay ${finding.replay}\n\n`;
  });
  return findings.join("") + outputsText(report.explored) + summaryText(report);
}
