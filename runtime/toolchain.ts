// The commands with which the real compilers build and run a program under the same settings.
import path from "node:path";
import type { Project } from "../compiler/project";
import { chapelCommandLine } from "../compiler/project/command-line";
import { languageOf, type Source } from "../compiler/source";
import { parseX10 } from "../compiler/x10/syntax/parser";
import { asksForResilience } from "./kills";
import type { Settings } from "./settings";

export interface ToolchainCommand {
  readonly program: string;
  readonly args: readonly string[];
  readonly cwd: string;
  readonly environment?: Readonly<Record<string, string>>;
}

export interface ToolchainPlan {
  /** Under the working folder, since a cluster's other nodes cannot see this one's temporary files. */
  readonly folder: string;
  readonly compile: ToolchainCommand;
  run(locales: string): ToolchainCommand;
  readonly howToGet: string;
}

function mainClassOf(source: Source): string {
  const { packageName, declarations } = parseX10(source).tree;
  const named = path.parse(source.path).name;
  const withMain = declarations
    .filter(
      (type) =>
        type.kind === "class" && type.members.some((member) => member.kind === "method" && member.name.text === "main"),
    )
    .map((type) => type.name.text);
  return [...packageName.map(({ text }) => text), withMain.includes(named) ? named : (withMain[0] ?? named)].join(".");
}

/** The folder from which the package's name leads to the file, if it lies where its package says. */
function packageRootOf(source: Source): string[] {
  const names = parseX10(source).tree.packageName.map(({ text }) => text);
  const folder = path.dirname(source.path);
  const root = path.resolve(folder, ...names.map(() => ".."));
  return path.join(root, ...names) === folder ? [root] : [];
}

/** `flags` are the user's, for the compiler. They come after the project's, so that they win. */
export function toolchainPlan(
  source: Source,
  project: Project,
  { cwd, args, gpus, resilient }: Settings,
  flags: readonly string[],
): ToolchainPlan {
  const { name, base } = path.parse(source.path);
  const folder = path.join(cwd, ".homeplace", base);
  if (languageOf(source.path) === "chapel") {
    const executable = path.join(folder, name);
    const environment = gpus > 0 ? { CHPL_RT_NUM_GPUS_PER_LOCALE: String(gpus) } : undefined;
    const line = chapelCommandLine(source, project, args);
    return {
      folder,
      compile: {
        program: "chpl",
        args: [...line.compiler, ...flags, "-o", executable, source.path],
        cwd: line.folder ?? cwd,
      },
      run: (locales) => ({ program: executable, args: ["-nl", locales, ...line.program], environment, cwd }),
      howToGet: "Chapel is at https://chapel-lang.org/download",
    };
  }
  const sourcePath = [...new Set([...packageRootOf(source), ...project.searchPath(source)])].join(path.delimiter);
  return {
    folder,
    compile: { program: "x10c", args: [...flags, "-sourcepath", sourcePath, "-d", folder, source.path], cwd },
    run: (places) => ({
      program: "x10",
      args: ["-classpath", folder, mainClassOf(source), ...args],
      environment: {
        X10_NPLACES: places,
        ...(resilient && !asksForResilience(process.env) && { X10_RESILIENT_MODE: "1" }),
      },
      cwd,
    }),
    howToGet: "X10 is at https://github.com/x10-lang/x10; put its x10.dist/bin on PATH",
  };
}
