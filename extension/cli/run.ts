import { lineOf } from "../../language-server/source";
import { compileProgram } from "../../runtime/compile";
import { launch, runToEnd } from "../../runtime/launch";
import { LaunchError } from "../../runtime/program";
import { FAILURE_KINDS, reportOf, shownPath } from "../../runtime/report";
import { findingText, outputFile } from "./findings";
import { readInvocation } from "./options";
import { TerminalHost, writeNow } from "./terminal-host";

/** The machine has printed these already, as the reason why the run ended. */
const PRINTED = ["deadlock", ...Object.values(FAILURE_KINDS)];

export async function runCommand(words: string[]): Promise<number> {
  const { settings, option } = readInvocation(
    words,
    { toolchain: { type: "boolean" }, inspect: { type: "boolean" }, html: { type: "string" } },
    ["inspect"],
  );
  const quiet = option("quiet") !== undefined;
  if (option("toolchain") !== undefined) return (await import("./toolchain")).runWithToolchain(settings, quiet);
  const [port, page] = [option("inspect"), option("html")];
  if (port !== undefined && page !== undefined)
    throw new LaunchError(
      "bad-argument",
      "--html and --inspect cannot be used together; the editor saves the views of a debug session",
    );
  const program = await compileProgram(settings);
  const host = new TerminalHost(settings.cwd);
  const launched = launch(program, settings, host, { files: { listWrites: option("report") !== undefined } });
  const writeReport = outputFile(option("report"));
  const writePage = page === undefined ? undefined : (await import("./html-page")).recordPage(launched, page);
  for (const { span, message, code } of quiet ? [] : program.warnings) {
    writeNow("stderr", `${shownPath(span.source.path, settings.cwd)}:${lineOf(span)}: warning: ${message} [${code}]\n`);
  }

  const { status, machine = launched } =
    port === undefined
      ? { status: runToEnd(launched, () => host.flush()) }
      : await (await import("./inspect")).runInspected(program, settings, port);
  host.flush();

  const report = reportOf(machine);
  for (const finding of quiet ? [] : report.findings.filter(({ kind }) => !PRINTED.includes(kind))) {
    writeNow("stderr", findingText(finding, program.language === "x10" ? "place" : "locale"));
  }
  writeReport?.(`${JSON.stringify(report, undefined, 2)}\n`);
  writePage?.();
  return status;
}
