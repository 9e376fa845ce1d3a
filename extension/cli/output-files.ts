// The files that `--report` and `--html` name. None may take the place of source, of input or of another output.
import fs from "node:fs";
import path from "node:path";
import { languageOf } from "../../compiler/source";
import { attempt, FileError, systemCall } from "../../runtime/files/errors";
import type { MachineEvent } from "../../runtime/machine/events";
import type { Stream } from "../../runtime/machine/host";
import { LaunchError, type Program } from "../../runtime/machine/program";
import type { Invocation } from "./options";
import { destinationOf, replaceFile } from "./replace-file";
import { writeNow } from "./terminal-host";

const OPTIONS = ["report", "html"] as const;
export type OutputName = (typeof OPTIONS)[number];

const STANDARD_FILES = ["standard input", "standard output", "standard error"];
const STREAM_PATHS: Readonly<Record<string, Stream | undefined>> = {
  "/dev/stdout": "stdout",
  "/dev/fd/1": "stdout",
  "/proc/self/fd/1": "stdout",
  "/dev/stderr": "stderr",
  "/dev/fd/2": "stderr",
  "/proc/self/fd/2": "stderr",
};

/** Equal for all names of one regular file, hard links among them. */
function identityOf(file: string | number): string | undefined {
  const stats = attempt(() =>
    systemCall(() =>
      typeof file === "number" ? fs.fstatSync(file, { bigint: true }) : fs.statSync(file, { bigint: true }),
    ),
  );
  return stats instanceof FileError || !stats.isFile() ? undefined : `${stats.dev}:${stats.ino}`;
}

/** Whether they are one regular file, or would be once it is made. */
function isSameFile(first: string, second: string): boolean {
  if (fs.existsSync(first)) return identityOf(first) !== undefined && identityOf(first) === identityOf(second);
  const [one, other] = [first, second].map((file) => attempt(() => destinationOf(file)));
  if (typeof one !== "string" || typeof other !== "string") return false;
  return process.platform === "linux" ? one === other : one.toLowerCase() === other.toLowerCase();
}

function isSourceName(file: string): boolean {
  return languageOf(file) !== undefined || path.basename(file) === "Mason.toml";
}

function requireWritable(file: string): void {
  const stats = systemCall(() => fs.statSync(file, { throwIfNoEntry: false }));
  if (stats?.isDirectory() || file.endsWith(path.sep)) throw new FileError("EISDIR");
  systemCall(() => fs.accessSync(stats ? file : path.dirname(destinationOf(file)), fs.constants.W_OK));
}

function writing(file: string, action: () => void): void {
  const outcome = attempt(action);
  if (outcome instanceof FileError)
    throw new LaunchError("bad-argument", `${file} cannot be written: ${outcome.description}`);
}

/** Throws `LaunchError`. */
export function writeOutput(file: string, parts: Iterable<string>): void {
  const stream = STREAM_PATHS[path.resolve(file)];
  if (!stream) return writing(file, () => replaceFile(file, parts));
  for (const part of parts) writeNow(stream, part);
}

export function reportJson(report: object): string {
  return `${JSON.stringify(report, undefined, 2)}\n`;
}

export class OutputFiles {
  private readonly files = new Map<OutputName, string>();
  private readonly usedPaths = new Set<string>();

  /** It checks now that each can be written, so that a long run is not lost at its end. Throws `LaunchError`. */
  constructor({ option }: Invocation) {
    for (const name of OPTIONS) {
      const file = option(name);
      if (file === undefined) continue;
      if (!STREAM_PATHS[path.resolve(file)]) writing(file, () => this.check(name, file));
      this.files.set(name, file);
    }
  }

  pathOf(name: OutputName): string | undefined {
    return this.files.get(name);
  }

  /** Source can be reached under another name, which only its identity gives away. */
  spare({ sources }: Program): void {
    for (const [name, file] of this.files) {
      const source = sources.find((each) => isSameFile(file, each.path));
      if (source) throw refusal(name, file, `is the source file ${source.path}`);
    }
  }

  /** An observer of the run. An output gives way to a file that the program itself turns out to use. */
  readonly follow = (event: MachineEvent): void => {
    if (event.kind !== "file" || (event.operation !== "open" && event.operation !== "rename")) return;
    if (this.usedPaths.has(event.file.path)) return;
    this.usedPaths.add(event.file.path);
    for (const [name, file] of this.files) {
      if (STREAM_PATHS[path.resolve(file)] || !isSameFile(file, event.file.path)) continue;
      const other = this.freeNameBeside(file);
      this.files.set(name, other);
      writeNow("stderr", `homeplace: the program uses ${file}, so --${name} writes ${other} instead\n`);
    }
  };

  /** Throws `LaunchError`. */
  write(name: OutputName, parts: () => Iterable<string>): void {
    const file = this.files.get(name);
    if (file !== undefined) writeOutput(file, parts());
  }

  private check(name: OutputName, file: string): void {
    if (isSourceName(file) || isSourceName(destinationOf(file))) {
      throw refusal(name, file, `is a source file; give --${name} a file of its own, before the program`);
    }
    requireWritable(file);
    const identity = identityOf(file);
    const standard = identity && STANDARD_FILES.find((_, descriptor) => identityOf(descriptor) === identity);
    if (standard) throw refusal(name, file, `is also ${standard}`);
    for (const [otherName, other] of this.files) {
      if (isSameFile(file, other)) throw refusal(name, file, `is also the file of --${otherName}`);
    }
  }

  private freeNameBeside(file: string): string {
    const { dir, name, ext } = path.parse(file);
    for (let number = 1; ; number++) {
      const other = path.join(dir, `${name}.${number}${ext}`);
      const taken = [...this.files.values(), ...this.usedPaths].some((each) => isSameFile(each, other));
      if (!taken && !fs.lstatSync(other, { throwIfNoEntry: false })) return other;
    }
  }
}

function refusal(name: OutputName, file: string, why: string): LaunchError {
  return new LaunchError("bad-argument", `--${name} would overwrite ${file}, which ${why}`);
}
