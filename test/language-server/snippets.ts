// Tests of checks are snippets of source, with each expected diagnostic marked on the line below it:
//
//     writef("%d\n", 1);
//     //      ^^ error format-c-style
import path from "node:path";
import { expect } from "vitest";
import { checkSource } from "../../language-server/checks/check";
import type { Diagnostic, Fix } from "../../compiler/source/diagnostic";
import { Project } from "../../compiler/project";
import { Source } from "../../compiler/source";

export type Files = Record<string, string>;

const FOLDER = path.resolve("/project");
const MARK = /^\s*\/\/\s*\^/;

/** A project of files that are only in memory. `source` is the first. */
export function projectOf(files: Files, sourcePath: string[] = []) {
  const sources = Object.entries(files).map(([name, text]) => new Source(path.join(FOLDER, name), text));
  const loader = {
    read: (file: string) => sources.find((source) => source.path === file),
    list: (folder: string) => [
      ...new Set(
        sources.map((source) => path.relative(folder, source.path).split(path.sep)[0]).filter((name) => name !== ".."),
      ),
    ],
  };
  const folders = sourcePath.map((folder) => path.join(FOLDER, folder));
  return { source: sources[0], sources, project: new Project(loader, folders) };
}

export function diagnosticsOf(files: Files, sourcePath?: string[]): Diagnostic[] {
  const { source, project } = projectOf(files, sourcePath);
  return checkSource(source, project, (fault) => {
    throw fault;
  });
}

/** Expects the first file to get the diagnostics that are marked in it, and no others. */
export function expectMarks(name: string, marked: string, others: Files = {}): Diagnostic[] {
  const lines = marked.split("\n").filter((line) => !MARK.test(line));
  // A snippet for another check need not be a whole program.
  const compiles = /\^ \w+ (compile|unsupported)/.test(marked);
  const diagnostics = diagnosticsOf({ [name]: lines.join("\n"), ...others }).filter(
    ({ code }) => compiles || (code !== "compile" && code !== "unsupported"),
  );
  const remarked = lines.flatMap((line, index) => [
    line,
    ...diagnostics.flatMap(({ span: { source, start, end }, severity, code }) => {
      const at = source.positionAt(start);
      const carets = "^".repeat(Math.max(1, Math.min(end - start, line.length - at.column + 1)));
      return at.line === index + 1 ? [`${" ".repeat(at.column - 1)}${carets} ${severity} ${code}`] : [];
    }),
  ]);
  const expected = marked.split("\n").map((line) => (MARK.test(line) ? line.replace("//", "  ") : line));
  expect(remarked.join("\n")).toBe(expected.join("\n"));
  return diagnostics;
}

export const expectChapel = (marked: string, others?: Files) => expectMarks("test.chpl", marked, others);

/** `members` are those of a class `Main`, which knows a `Ref` to a cell and a class `Tally`. */
export const expectX10 = (members: string, others?: Files) => expectMarks("Main.x10", x10Class(members), others);

export function x10Class(members: string): string {
  return `import x10.io.*; import x10.util.*; import x10.util.concurrent.*; import x10.regionarray.Dist;
    public class Main {
      static type Ref = GlobalRef[Cell[Long]];
      static class Tally { var count:Long; var total:Long; def bump() { count++; } }
      ${members}
    }`;
}

export function applied({ edits }: Fix, text: string): string {
  return edits
    .toSorted((a, b) => b.span.start - a.span.start)
    .reduce(
      (result, { span, text: inserted }) => result.slice(0, span.start) + inserted + result.slice(span.end),
      text,
    );
}
