// What ties the name of a module to files and folders, besides the name of its own file.
import path from "node:path";
import { pathKey } from "../../../compiler/source/path-key";
import { directivesOf } from "../../../compiler/project/directives";
import { languageOf, type Source, type Span } from "../../../compiler/source";
import { contains } from "../../../compiler/source/spans";
import type { Definition } from "../language";
import type { Codebase } from "../navigation";

export interface Tie {
  readonly span: Span;
  readonly reason: string;
}

/** What would stop finding its file if the module were renamed, and `moved` with it. */
export function tieToFiles(module: Definition, moved: Source | undefined, codebase: Codebase): Tie | undefined {
  const home = module.span.source;
  const isHome = (file: string): boolean => pathKey(file) === pathKey(home.path);
  const naming = codebase
    .allSources()
    .filter((each) => languageOf(each.path) === "chapel" && each.text.includes(module.name));
  for (const source of new Set([home, ...naming])) {
    const { includes, requires } = directivesOf(source);
    const included = includes.find(({ file, span }) => {
      if (isHome(file)) return moved !== undefined;
      return source === home && (contains(span, module.span) || path.basename(path.dirname(file)) === module.name);
    });
    if (included) return { span: included.span, reason: "A submodule's file is found by this name" };
    const required = moved && requires.find(({ file }) => isHome(file));
    if (required) return { span: required.span, reason: `The file ${home.name} is required` };
  }
  return undefined;
}
