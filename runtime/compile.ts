// From settings to a program that can run.
import fs from "node:fs";
import { shownFrom } from "../compiler/source/path-key";
import { Project } from "../compiler/project";
import { configsIn } from "../compiler/project/configs";
import { workspaceAround } from "../compiler/project/workspace-files";
import { languageOf, type Source } from "../compiler/source";
import { DiskLoader, type SourceLoader, UnreadableSource } from "../compiler/source/loader";
import { type CompileRequest, LaunchError, type Program } from "./machine/program";
import { shownPath } from "./report";
import type { Settings } from "./settings";

function requireFolder(folder: string, role: string): void {
  if (fs.existsSync(folder) && fs.statSync(folder).isDirectory()) return;
  throw new LaunchError("missing-file", `the ${role} ${folder} is not a folder`);
}

/** The program's own file, once the paths in the settings are known to exist. Throws `LaunchError`. */
export function readProgram({ program, cwd, sourcePath }: Settings, loader: SourceLoader): Source {
  const source = loader.read(program);
  if (!source) {
    throw new LaunchError("missing-file", `${program}: ${fs.existsSync(program) ? "not a file" : "no such file"}`);
  }
  if (!languageOf(program))
    throw new LaunchError("bad-argument", `${program}: a program's name must end in .chpl or .x10`);
  requireFolder(cwd, "working folder");
  for (const place of sourcePath) {
    if (languageOf(place) !== "chapel" || !fs.existsSync(place)) requireFolder(place, "source path");
  }
  return source;
}

/** The project that a program is part of. Throws `LaunchError`. */
export function projectOf(source: Source, settings: Settings, loader: SourceLoader): Project {
  const { sourcePath, configs, cwd } = settings;
  const project = new Project(loader, sourcePath, {
    configs: configsIn(configs),
    workspaceOf: workspaceAround(cwd),
    shown: (file) => shownFrom([cwd], file),
  });
  const problem = project.packageOf(source)?.problem;
  if (problem) throw new LaunchError("syntax", problem.message, problem.span);
  return project;
}

async function compile(settings: Settings, loader: SourceLoader): Promise<Program> {
  const source = readProgram(settings, loader);
  const project = projectOf(source, settings, loader);
  const { searchPath: sourcePath, files, configs, args: defaults } = project.buildOf(source);
  const args = [...defaults, ...settings.args];
  const request: CompileRequest = {
    source,
    loader,
    sourcePath,
    files,
    configs,
    args,
    locales: settings.locales,
    gpus: settings.gpus,
  };
  // Each is loaded on demand, so that a run does not pay for the other language's start-up.
  if (languageOf(source.path) === "x10") return (await import("./x10/compile")).compileX10(request);
  try {
    return (await import("./chapel/compile")).compileChapel(request);
  } catch (error) {
    if (!(error instanceof LaunchError) || error.code !== "missing-file") throw error;
    throw (await import("./launch-advice")).withAdvice(error, source, project);
  }
}

/** Whatever goes wrong is a `LaunchError`. */
export async function compileProgram(settings: Settings, loader: SourceLoader = new DiskLoader()): Promise<Program> {
  try {
    return await compile(settings, loader);
  } catch (error) {
    if (error instanceof LaunchError) throw error;
    if (error instanceof UnreadableSource) throw new LaunchError("missing-file", error.message);
    if (error instanceof RangeError && error.message.includes("call stack")) {
      throw new LaunchError("limit", `${settings.program}: its code is nested too deeply for Homeplace to compile`);
    }
    const detail = error instanceof Error && process.env.HOMEPLACE_TRACE ? error.stack : String(error);
    throw new LaunchError(
      "unsupported",
      `${settings.program}: a fault in Homeplace itself, not in the program: ${detail}`,
    );
  }
}

/** One line for the user: where, what, and for our own limits the way out. */
export function describeLaunchError({ span, message, code }: LaunchError, cwd: string): string {
  const way = code === "unsupported" ? " (`homeplace run --toolchain` hands the program to the real compiler)" : "";
  if (!span) return `homeplace: ${message}${way}`;
  const { line, column } = span.source.positionAt(span.start);
  return `${shownPath(span.source.path, cwd)}:${line}:${column}: error: ${message}${way}`;
}
