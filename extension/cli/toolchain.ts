// `homeplace run --toolchain`.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { languageOf } from "../../compiler/source";
import { DiskLoader } from "../../compiler/source/loader";
import { projectOf, readProgram } from "../../runtime/compile";
import { attempt, FileError, systemCall } from "../../runtime/files/errors";
import { realLocaleCount, takeLocaleCount } from "../../runtime/locale-count";
import { LaunchError } from "../../runtime/machine/program";
import { checkSettings, DEFAULT_LOCALES } from "../../runtime/settings";
import { type ToolchainCommand, type ToolchainPlan, toolchainPlan } from "../../runtime/toolchain";
import type { Invocation } from "./options";
import { environmentOf, quoted, runReal, shellLine } from "./real-command";
import { writeNow } from "./terminal-host";

const COULD_NOT_START = 2;

/** The options that only a simulated run can honour, with what a real one does instead. */
const SIMULATED_ONLY = {
  report: "writes no report",
  html: "draws no page",
  races: "detects no races",
  inspect: "waits for no debugger",
  kill: "kills no place",
  seed: "has no schedule to pick",
  replay: "repeats no schedule, and writes real files",
  filesystem: "writes real files",
  "page-size": "writes real files",
};

function tell(message: string): void {
  writeNow("stderr", `homeplace: ${message}\n`);
}

/** The `CHPL_COMM` that the compile will use; undefined if `chpl` does not say. */
function communicationLayer({ program, args, cwd }: ToolchainCommand): string | undefined {
  const flags = args.flatMap((word, at) => (word === "--comm" ? args[at + 1] : (/^--comm=(.*)/.exec(word)?.[1] ?? [])));
  if (flags.length > 0) return flags.at(-1);
  const { stdout } = spawnSync(program, ["--print-chpl-settings"], { cwd, env: environmentOf({}), encoding: "utf8" });
  return /^\s*CHPL_COMM: *(\w+)/m.exec(stdout ?? "")?.[1];
}

/** A count that the user chose is never changed, since the program might then seem to work. */
function chapelLocales(wanted: string | undefined, compile: ToolchainCommand, quiet: boolean): string {
  if (wanted === "1" || communicationLayer(compile) !== "none") return wanted ?? String(DEFAULT_LOCALES);
  const limit = "this Chapel has CHPL_COMM=none, so it runs programs on one locale only";
  const more = "For more, build Chapel with CHPL_COMM=gasnet, and set that variable";
  if (wanted !== undefined)
    throw new LaunchError("bad-argument", `${limit}, not on ${wanted}. Choose 1 locale (--locales 1). ${more}.`);
  if (!quiet) tell(`${limit}. ${more}.`);
  return "1";
}

function openInput(file: string): number {
  const descriptor = attempt(() => systemCall(() => fs.openSync(file, "r")));
  if (typeof descriptor === "number") return descriptor;
  throw new LaunchError(
    "missing-file",
    `the file for standard input, ${file}, cannot be read: ${descriptor.description}`,
  );
}

async function start(plan: ToolchainPlan, ...[command, input]: Parameters<typeof runReal>): Promise<number> {
  try {
    return await runReal(command, input);
  } catch (error) {
    const reason = new FileError(error instanceof Error && "code" in error ? String(error.code) : String(error));
    const isTool = !path.isAbsolute(command.program);
    throw new LaunchError(
      "missing-file",
      isTool && reason.code === "ENOENT"
        ? `${command.program} was not found. ${plan.howToGet}.`
        : `${command.program} cannot be started: ${reason.description}`,
    );
  }
}

/** Gives the program's own status, or 2 when it does not compile. */
export async function runWithToolchain({ given, option, values }: Invocation): Promise<number> {
  const quiet = option("quiet") !== undefined;
  const { args, count } = takeLocaleCount(given, process.env);
  const language = languageOf(given.program);
  const wanted = count === undefined ? undefined : realLocaleCount(count, language);
  const settings = checkSettings({ ...given, args, locales: 1 });
  const loader = new DiskLoader();
  const source = readProgram(settings, loader);
  const plan = toolchainPlan(source, projectOf(source, settings, loader), settings, values("toolchain-flag"));
  const stdin = option("stdin");
  const input = stdin === undefined ? "inherit" : openInput(stdin);
  for (const [name, instead] of Object.entries(SIMULATED_ONLY)) {
    if (option(name) !== undefined) tell(`warning: --${name} has no effect with --toolchain: a real run ${instead}`);
  }
  const locales = language === "chapel" ? chapelLocales(wanted, plan.compile, quiet) : (wanted ?? `${DEFAULT_LOCALES}`);
  const echo = (command: ToolchainCommand, ending = ""): void => {
    if (!quiet) writeNow("stderr", `> ${shellLine(command, settings.cwd)}${ending}\n`);
  };

  const made = fs.mkdirSync(plan.folder, { recursive: true });
  let compiled = false;
  try {
    echo(plan.compile);
    compiled = (await start(plan, plan.compile, "ignore")) === 0;
  } finally {
    if (!compiled && made) removeEmptyFolders(plan.folder, made);
  }
  if (!compiled) return COULD_NOT_START;
  const run = plan.run(locales);
  echo(run, stdin === undefined ? "" : ` < ${quoted(stdin)}`);
  return start(plan, run, input);
}

/** From `folder` up to `last`. Another run may have put its own program there meanwhile. */
function removeEmptyFolders(folder: string, last: string): void {
  for (let at = folder; at.startsWith(last); at = path.dirname(at)) attempt(() => systemCall(() => fs.rmdirSync(at)));
}
