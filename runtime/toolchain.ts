// The commands with which the real compilers build and run a program under the same settings.
import path from "node:path";
import { languageOf, type Source } from "../language-server/source";
import { parseX10 } from "../language-server/x10/syntax/parser";
import type { Settings } from "./settings";

export interface ToolchainCommand {
  readonly program: string;
  readonly args: readonly string[];
  readonly environment?: Readonly<Record<string, string>>;
}

export interface ToolchainPlan {
  /** Under the working folder, since a cluster's other nodes cannot see this one's temporary files. */
  readonly folder: string;
  readonly compile: ToolchainCommand;
  readonly run: ToolchainCommand;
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

export function toolchainPlan(source: Source, { cwd, args, locales, sourcePath }: Settings): ToolchainPlan {
  const { name, dir, base } = path.parse(source.path);
  const folder = path.join(cwd, ".homeplace", base);
  if (languageOf(source.path) === "chapel") {
    const executable = path.join(folder, name);
    const modules = sourcePath.flatMap((modulePath) => ["-M", modulePath]);
    return {
      folder,
      compile: { program: "chpl", args: [...modules, "-o", executable, source.path] },
      run: { program: executable, args: ["-nl", String(locales), ...args] },
      howToGet: "Chapel is at https://chapel-lang.org/download; more than one locale needs CHPL_COMM set, as to gasnet",
    };
  }
  return {
    folder,
    compile: {
      program: "x10c",
      args: ["-sourcepath", [dir, ...sourcePath].join(path.delimiter), "-d", folder, source.path],
    },
    run: {
      program: "x10",
      args: ["-classpath", folder, mainClassOf(source), ...args],
      environment: { X10_NPLACES: String(locales) },
    },
    howToGet: "X10 is at https://github.com/x10-lang/x10; put its x10.dist/bin on PATH",
  };
}
