import { once } from "node:events";
import { setImmediate } from "node:timers/promises";
import { lineOf } from "../../compiler/source";
import { compileProgram } from "../../runtime/compile";
import { launch, runToEnd } from "../../runtime/launch";
import type { Machine } from "../../runtime/machine/machine";
import { LaunchError } from "../../runtime/machine/program";
import { shownPath } from "../../runtime/report";
import { checkSettings } from "../../runtime/settings";
import { readInvocation, usageError } from "./options";
import { OutputFiles } from "./output-files";
import { seemsLarge } from "./program-size";
import { RunResults } from "./run-results";
import { isSupervised, stopSignal, supervise, widenNursery } from "./supervisor";
import { TerminalHost, writeNow } from "./terminal-host";

const SLICE_MS = 50;

const OPTIONS = {
  inspect: { type: "boolean" },
  html: { type: "string" },
  toolchain: { type: "boolean" },
  "toolchain-flag": { type: "string", multiple: true },
  stdin: { type: "string" },
} as const;

/** Gives the exit status, or undefined if it was told to stop first. */
async function runUntilStopped(machine: Machine, host: TerminalHost, note: () => void): Promise<number | undefined> {
  const stopping = stopSignal();
  const stopped = once(stopping, "abort");
  host.waitsForInput = false;
  machine.observe((event) => event.kind === "finding" && note());
  for (let until = 0; !stopping.aborted;) {
    if (performance.now() >= until) {
      note();
      host.flush();
      await setImmediate();
      until = performance.now() + SLICE_MS;
      continue;
    }
    const stop = machine.run(until);
    if (stop.kind === "ended") return stop.status;
    if (stop.kind === "input") await Promise.race([host.fetchInput(), stopped]);
  }
  return undefined;
}

export async function runCommand(words: string[]): Promise<number> {
  const invocation = readInvocation(words, OPTIONS, ["inspect"]);
  const { given, option } = invocation;
  if (option("toolchain") !== undefined) return (await import("./toolchain")).runWithToolchain(invocation);
  const stray = ["toolchain-flag", "stdin"].find((name) => option(name) !== undefined);
  if (stray) throw usageError(`--${stray} needs --toolchain`);
  const settings = checkSettings(given);
  const quiet = option("quiet") !== undefined;
  const [port, page, report] = [option("inspect"), option("html"), option("report")];
  if (port !== undefined && page !== undefined)
    throw new LaunchError(
      "bad-argument",
      "--html and --inspect cannot be used together; the editor saves the views of a debug session",
    );
  const hasFiles = page !== undefined || report !== undefined;
  if (port === undefined && !isSupervised) {
    const large = seemsLarge(settings);
    if (large) widenNursery();
    if (large || hasFiles || settings.races) return supervise();
  }

  const outputs = new OutputFiles(invocation);
  const results = new RunResults(outputs, quiet);
  results.note();
  const program = await compileProgram(settings);
  outputs.spare(program);
  for (const { span, message, code } of quiet ? [] : program.warnings) {
    writeNow("stderr", `${shownPath(span.source.path, settings.cwd)}:${lineOf(span)}: warning: ${message} [${code}]\n`);
  }
  const host = new TerminalHost(settings.cwd);
  const machine = launch(program, settings, host, {
    files: { listWrites: report !== undefined },
    processes: { flushTerminal: () => host.flush() },
  });
  if (port !== undefined) {
    return (await import("./inspect")).runInspected(
      { program, settings, observer: outputs.follow },
      port,
      (last, cutShort) => results.save(last ?? machine, cutShort),
    );
  }

  if (hasFiles) machine.observe(outputs.follow);
  if (page !== undefined) results.page = (await import("./html-page")).recordPage(machine);
  // A closed pipe or a full disk ends the process in the middle of a write.
  if (hasFiles) process.once("exit", () => results.save(machine, true));
  const status = isSupervised
    ? await runUntilStopped(machine, host, () => results.note(machine))
    : runToEnd(machine, () => host.flush());
  host.flush();
  results.save(machine, status === undefined);
  return status ?? 1;
}
