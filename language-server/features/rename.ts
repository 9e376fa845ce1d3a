import path from "node:path";
import type { Edit } from "../diagnostic";
import { Project } from "../project";
import { lineOf, Source, type Span } from "../source";
import { type Definition, isSame, type Mention } from "./language";
import { languageFor } from "./languages";
import { type Codebase, familyOf, isAmong, means, namesakesOf, subjectsOf } from "./navigation";

/** Says why a renaming would break the program, or might. */
export class CannotRename extends Error {}

export interface Renaming {
  readonly edits: readonly Edit[];
  /** A file that is found by the name of the module or class in it. */
  readonly file?: { readonly from: Source; readonly to: string };
}

const NAME = /^[\p{L}_][\p{L}\p{N}_$]*$/u;

const lineAndFile = (span: Span): string => `line ${lineOf(span)} of ${span.source.name}`;

/** What renaming from this mention would rename. */
export function renamable(mention: Mention): Definition {
  const [target, ...others] = subjectsOf(mention);
  if (!target) throw new CannotRename(`Homeplace cannot find the declaration of ${mention.name}.`);
  if (others.length > 0) throw new CannotRename(`Several things are called ${mention.name}. Start from a declaration.`);
  if (target.span.source.library) throw new CannotRename(`${target.name} belongs to the standard library.`);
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
  const inherited = family.find((each) => each.span.source.library);
  if (inherited) throw new CannotRename(`${name} overrides a method of the library's ${inherited.container}.`);
  const mentions = namesakesOf(family, codebase).filter((each) => means(each, family));
  const doubtful = mentions.find((each) => !subjectsOf(each).every((meaning) => isAmong(meaning, family)));
  if (doubtful) throw new CannotRename(`On ${lineAndFile(doubtful.span)}, ${name} may mean this one or another.`);
  const edits = mentions.map((each) => ({ span: each.span, text: newName }));
  const { dir, name: stem, ext } = path.parse(span.source.path);
  if (stem === name && ["module", "class", "record", "interface"].includes(kind)) {
    const to = path.join(dir, newName + ext);
    if (to !== span.source.path && codebase.project.list(dir).includes(newName + ext)) {
      throw new CannotRename(`There is already a file ${newName + ext}.`);
    }
    if (kind === "module" || ext === ".x10") return { edits, file: { from: span.source, to } };
  }
  checkMeaningsKept(edits, newName, codebase.project);
  return { edits };
}

function isName(text: string, source: Source): boolean {
  return NAME.test(text) && !languageFor(source).keywords.has(text);
}

/** Makes the edits on copies, and sees that the new name neither hides another nor is hidden. */
function checkMeaningsKept(edits: readonly Edit[], newName: string, project: Project): void {
  const sources = [...new Set(edits.map(({ span }) => span.source))];
  const copies = new Map(sources.map((source) => [source.path, edited(source, edits)]));
  const loader = {
    read: (file: string) => copies.get(file) ?? project.read(file),
    list: (folder: string) => project.list(folder),
  };
  const after = new Project(loader, [...new Set(sources.flatMap((source) => project.searchPath(source)))]);
  const moved = ({ source, start, end }: Span): { span: Span } => {
    const shift = (offset: number): number =>
      edits
        .filter(({ span }) => span.source.path === source.path && span.end <= offset)
        .reduce((sum, { span, text }) => sum + text.length - (span.end - span.start), offset);
    return { span: source.span(shift(start), shift(end)) };
  };
  for (const source of sources) {
    const language = languageFor(source);
    const before = language.mentions(source, project);
    const now = language.mentions(copies.get(source.path) ?? source, after);
    const changed = before.find((old, index) => {
      if (now[index]?.name !== newName) return false;
      const [was, is] = [old.meanings().map(({ span }) => moved(span)), now[index].meanings()];
      return was.length !== is.length || !was.every((each) => is.some((other) => isSame(each, other)));
    });
    if (changed) throw new CannotRename(`${newName} would clash with another name on ${lineAndFile(changed.span)}.`);
  }
}

function edited(source: Source, edits: readonly Edit[]): Source {
  const text = edits
    .filter(({ span }) => span.source === source)
    .reduceRight((result, { span, text }) => result.slice(0, span.start) + text + result.slice(span.end), source.text);
  return new Source(source.path, text);
}
