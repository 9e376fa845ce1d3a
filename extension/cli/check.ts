import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { checkSource } from "../../language-server/checks/check";
import { isCode } from "../../language-server/checks/codes";
import { isLevel, type Level, LEVELS, withSeverities } from "../../language-server/checks/severities";
import type { Diagnostic } from "../../compiler/source/diagnostic";
import { Project } from "../../compiler/project";
import { type Config, parseConfig } from "../../compiler/project/configs";
import { workspaceAround } from "../../compiler/project/workspace-files";
import { languageOf, type Source } from "../../compiler/source";
import { sourceFilesUnder } from "../../compiler/source/files";
import { DiskLoader, UnreadableSource } from "../../compiler/source/loader";
import { asJson, asText, type CheckReport } from "./check-output";
import { asSarif } from "./check-sarif";
import { writeNow } from "./terminal-host";

const USAGE = `Usage: homeplace check [OPTIONS] PATH...

Checks Chapel and X10 files, and all of those under a folder, without running them.

  --format text|json|sarif  How to print the diagnostics; text by default
  --source-path DIR         Another folder with modules or classes; repeatable
  --set NAME=VALUE          The value of a Chapel config, as after chpl -s; repeatable
  --severity CODE=LEVEL     One of ${LEVELS.join(", ")}; repeatable

Exits with 0 for no error or warning, 1 for some, and 2 if a path could not be read.
`;

const FORMATS = new Map<string, (report: CheckReport) => string>([
  ["text", asText],
  ["json", asJson],
  ["sarif", asSarif],
]);

const OPTIONS = {
  format: { type: "string", default: "text" },
  "source-path": { type: "string", multiple: true },
  set: { type: "string", multiple: true },
  severity: { type: "string", multiple: true },
  help: { type: "boolean", short: "h" },
} as const;

interface Request {
  readonly paths: readonly string[];
  readonly sourcePath: readonly string[];
  readonly configs: readonly Config[];
  readonly severities: ReadonlyMap<string, Level>;
  readonly print: (report: CheckReport) => string;
}

/** Runs `homeplace check` and gives its exit code. */
export function checkCommand(words: string[]): number {
  let request: Request | "help";
  try {
    request = readRequest(words);
  } catch (error) {
    complain(`${messageOf(error)}\nSee \`homeplace check --help\`.`);
    return 2;
  }
  if (request !== "help") return check(request);
  writeNow("stdout", USAGE);
  return 0;
}

function readRequest(args: string[]): Request | "help" {
  const { values, positionals: paths } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (values.help) return "help";
  const print = FORMATS.get(values.format);
  if (!print) throw new Error(`--format takes text, json or sarif, not '${values.format}'`);
  if (paths.length === 0) throw new Error("name a file or a folder to check");
  const sourcePath = values["source-path"] ?? [];
  const missing = sourcePath.find(
    (place) => !isFolder(place) && !(languageOf(place) === "chapel" && fs.existsSync(place)),
  );
  if (missing !== undefined) throw new Error(`--source-path ${missing}: no such folder or Chapel file`);
  const configs = (values.set ?? []).map(parseConfig);
  return { paths, print, sourcePath, configs, severities: new Map(values.severity?.map(readSeverity)) };
}

function readSeverity(word: string): [string, Level] {
  const [code, level] = word.split("=");
  if (!isCode(code)) throw new Error(`--severity ${word}: there is no code '${code}'`);
  if (!isLevel(level)) throw new Error(`--severity ${word}: the level is one of ${LEVELS.join(", ")}`);
  return [code, level];
}

function check({ paths, sourcePath, configs, severities, print }: Request): number {
  let unreadable = false;
  const refuse = (message: string): void => {
    unreadable = true;
    complain(message);
  };
  const files = paths.flatMap((given) =>
    isFolder(given) ? sourceFilesUnder(given, (folder) => refuse(`${folder} cannot be read`)) : [given],
  );
  const names = new Map(files.map((file) => [path.resolve(file), file]));
  const disk = new DiskLoader();
  const project = new Project(
    disk,
    sourcePath.map((folder) => path.resolve(folder)),
    { configs, workspaceOf: workspaceAround(process.cwd()) },
  );
  const diagnostics: Diagnostic[] = [];
  const sources: Source[] = [];
  for (const [file, name] of names) {
    const source = readSource(disk, file, name);
    if (typeof source === "string") {
      refuse(source);
      continue;
    }
    const onFault = (fault: unknown): void =>
      complain(`${name} was only partly checked, through a fault in Homeplace: ${messageOf(fault)}`);
    diagnostics.push(...withSeverities(checkSource(source, project, onFault), severities));
    sources.push(source);
  }
  const nameOf = (source: Source): string => names.get(source.path) ?? path.relative(".", source.path);
  writeNow("stdout", print({ diagnostics, sources, nameOf }));
  if (unreadable) return 2;
  return diagnostics.some(({ severity }) => severity === "error" || severity === "warning") ? 1 : 0;
}

/** The source, or why there is none. */
function readSource(disk: DiskLoader, file: string, name: string): Source | string {
  if (!fs.existsSync(file)) return `${name}: no such file or folder`;
  if (!languageOf(file)) return `${name} is neither a Chapel (.chpl) nor an X10 (.x10) file`;
  try {
    return disk.read(file) ?? `${name} is not a regular file`;
  } catch (error) {
    if (error instanceof UnreadableSource) return error.message;
    throw error;
  }
}

function isFolder(file: string): boolean {
  return fs.existsSync(file) && fs.statSync(file).isDirectory();
}

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

function complain(message: string): void {
  writeNow("stderr", `homeplace check: ${message}\n`);
}
