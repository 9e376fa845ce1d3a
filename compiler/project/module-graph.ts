// The files that make up a Chapel program, found as the compiler finds them before it resolves anything.
import path from "node:path";
import { isStandardModule } from "../chapel/resolve/names/modules";
import type { Source, Span } from "../source";
import { oncePerSource } from ".";
import { directivesOf } from "./directives";

export interface MissingModule {
  readonly name: string;
  /** Where it is used. */
  readonly span: Span;
  /** What leads there from the program's own file. */
  readonly through: Span;
}

export interface ModuleGraph {
  /** The program's own first. */
  readonly sources: readonly Source[];
  /** Names that a `use` or `import` starts with, and that nothing declares. */
  readonly missing: readonly MissingModule[];
}

export const moduleGraphOf = oncePerSource((start, project): ModuleGraph => {
  const { searchPath, files } = project.buildOf(start);
  const named = files.flatMap((file) => project.read(file) ?? []);
  const reached = new Map<Source, Span | undefined>([[start, undefined]]);
  const sought: MissingModule[] = [];
  for (const [source, origin] of reached) {
    const reach = (found: Source | undefined, span: Span): void => {
      if (found && found.path !== start.path && !reached.has(found)) reached.set(found, origin ?? span);
    };
    const { uses, includes, requires } = directivesOf(source);
    for (const { file, span } of [...includes, ...requires]) reach(project.read(file), span);
    for (const { text: name, span } of uses) {
      const folder = [path.dirname(source.path), ...searchPath].find((each) =>
        project.list(each).includes(`${name}.chpl`),
      );
      const found =
        folder === undefined
          ? named.find((each) => directivesOf(each).modules.includes(name))
          : project.read(path.join(folder, `${name}.chpl`));
      reach(found, span);
      if (!found && !isStandardModule(name)) sought.push({ name, span, through: origin ?? span });
    }
  }
  const sources = [...reached.keys()];
  const declared = new Set(sources.map(directivesOf).flatMap(({ modules, usable }) => [...modules, ...usable]));
  return { sources, missing: sought.filter(({ name }) => !declared.has(name)) };
});
