import path from "node:path";
import type { Project } from "../../compiler/project";
import { isDownloaded } from "../../compiler/project/mason";
import { languageOf, lineOf, type Source, type Span } from "../../compiler/source";
import { tieToFiles } from "./chapel/file-ties";
import type { Definition, Mention } from "./language";
import { languageFor } from "./languages";
import { type Codebase, familyOf, isAmong, means, namesakesOf, subjectsOf } from "./navigation";
import { firstClash, type Renaming } from "./rename-clashes";

/** Says why a renaming would break the program, or might. */
export class CannotRename extends Error {}

const NAME = /^[\p{L}_][\p{L}\p{N}_$]*$/u;

const lineAndFile = (span: Span): string => `line ${lineOf(span)} of ${span.source.name}`;

/** What renaming from this mention would rename. */
export function renamable(mention: Mention): Definition {
  const [target, ...others] = subjectsOf(mention);
  if (!target) throw new CannotRename(`Homeplace cannot find the declaration of ${mention.name}.`);
  if (others.length > 0) throw new CannotRename(`Several things are called ${mention.name}. Start from a declaration.`);
  if (target.span.source.library) throw new CannotRename(`${target.name} belongs to the standard library.`);
  if (isDownloaded(target.span.source.path))
    throw new CannotRename(`${target.name} belongs to a package that Mason downloaded.`);
  if (target.name !== mention.name) throw new CannotRename(`Rename ${target.name} where it is declared.`);
  if (target.kind === "constructor" || target.kind === "operator" || !isName(target.name, mention.span.source)) {
    throw new CannotRename(`The language fixes the name ${target.name}.`);
  }
  return target;
}

export function rename(mention: Mention, newName: string, codebase: Codebase): Renaming {
  const target = renamable(mention);
  const { name, kind, span } = target;
  if (!isName(newName, span.source)) throw new CannotRename(`'${newName}' is not a valid name.`);
  const family = familyOf([target], codebase);
  const inherited = family.find((each) => each.span.source.library || isDownloaded(each.span.source.path));
  if (inherited) throw new CannotRename(`${name} overrides a method of the library's ${inherited.container}.`);
  const mentions = namesakesOf(family, codebase).filter((each) => means(each, family));
  const doubtful = mentions.find((each) => !subjectsOf(each).every((meaning) => isAmong(meaning, family)));
  if (doubtful) throw new CannotRename(`On ${lineAndFile(doubtful.span)}, ${name} may mean this one or another.`);
  const edits = mentions.map((each) => ({ span: each.span, text: newName }));
  const file = fileToMove(target, newName, codebase.project);
  const mason = codebase.project.packageOf(span.source);
  if (file && mason?.manifest?.name === name) {
    throw new CannotRename(`Mason.toml names the package after ${file.from.name}. Rename ${name} by hand.`);
  }
  const tie = kind === "module" ? tieToFiles(target, file?.from, codebase) : undefined;
  if (tie) throw new CannotRename(`${tie.reason} on ${lineAndFile(tie.span)}. Rename ${name} by hand.`);
  const clash = firstClash({ edits, file }, newName, codebase);
  if (clash) throw new CannotRename(`${newName} would clash with another name on ${lineAndFile(clash)}.`);
  return { edits, file };
}

function isName(text: string, source: Source): boolean {
  return NAME.test(text) && !languageFor(source).keywords.has(text);
}

function fileToMove({ name, kind, span }: Definition, newName: string, project: Project): Renaming["file"] {
  const { dir, name: stem, ext } = path.parse(span.source.path);
  const kinds = languageOf(span.source.path) === "x10" ? ["class", "record", "interface"] : ["module"];
  if (stem !== name || name === newName || !kinds.includes(kind)) return undefined;
  // Where the disk ignores case, a name that differs only so is the same file.
  const taken = project
    .list(dir)
    .find((each) => each !== stem + ext && each.toLowerCase() === (newName + ext).toLowerCase());
  if (taken) throw new CannotRename(`There is already a file ${taken}.`);
  return { from: span.source, to: path.join(dir, newName + ext) };
}
