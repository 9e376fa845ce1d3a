// Makes a renaming on copies of the files, and sees that the new name neither hides another nor is hidden.
import path from "node:path";
import type { Edit } from "../../compiler/source/diagnostic";
import { pathKey } from "../../compiler/source/path-key";
import type { Project } from "../../compiler/project";
import { languageOf, Source, type Span } from "../../compiler/source";
import { isSame, type OutlineItem } from "./language";
import { languageFor } from "./languages";
import type { Codebase } from "./navigation";

export interface Renaming {
  readonly edits: readonly Edit[];
  /** A file that is found by the name of the module or class in it. */
  readonly file?: { readonly from: Source; readonly to: string };
}

/** The first name whose meaning would change, in an edited file or in one that already holds the new name. */
export function firstClash(renaming: Renaming, newName: string, codebase: Codebase): Span | undefined {
  const { project } = codebase;
  const renamed = new Renamed(renaming, project);
  const edited = renaming.edits.map(({ span }) => span.source);
  const language = languageOf(edited[0].path);
  const others = codebase
    .allSources()
    .filter((each) => languageOf(each.path) === language && each.text.includes(newName));
  for (const source of new Set([...edited, ...others])) {
    const features = languageFor(source);
    const now = features.mentions(renamed.copyOf(source), renamed.project);
    const changed = features.mentions(source, project).find((old, index) => {
      if (now[index]?.name !== newName) return false;
      const [was, is] = [old.meanings().map(({ span }) => ({ span: renamed.moved(span) })), now[index].meanings()];
      return was.length !== is.length || !was.every((each) => is.some((other) => isSame(each, other)));
    });
    const clash = changed?.span ?? twinAmong(features.outline(source), renaming, newName);
    if (clash) return clash;
  }
  return undefined;
}

/** A declaration of the new name beside the renamed one. It clashes even if nothing uses either, unless both overload. */
function twinAmong(items: readonly OutlineItem[], renaming: Renaming, newName: string): Span | undefined {
  const renamed = items.find((item) => renaming.edits.some((edit) => isSame(edit, item)));
  const overloads = ({ kind }: OutlineItem): boolean => kind === "procedure" || kind === "method";
  const twin =
    renamed &&
    items.find((item) => item !== renamed && item.name === newName && !overloads(item) && !overloads(renamed));
  return twin?.span ?? items.map(({ children }) => twinAmong(children, renaming, newName)).find((span) => span);
}

/** The files as a renaming would leave them. */
class Renamed {
  readonly project: Project;
  private readonly copies = new Map<string, Source>();

  constructor(
    private readonly renaming: Renaming,
    before: Project,
  ) {
    const { edits, file } = renaming;
    for (const source of new Set([...edits.map(({ span }) => span.source), ...(file ? [file.from] : [])])) {
      const text = this.editsOf(source).reduceRight(
        (result, { span, text }) => result.slice(0, span.start) + text + result.slice(span.end),
        source.text,
      );
      this.copies.set(source.path, new Source(source.path === file?.from.path ? file.to : source.path, text));
    }
    const written = new Map([...this.copies.values()].map((copy) => [pathKey(copy.path), copy]));
    const isMoved = (each: string): boolean => file !== undefined && pathKey(each) === pathKey(file.from.path);
    this.project = before.over({
      read: (each) => written.get(pathKey(each)) ?? (isMoved(each) ? undefined : before.read(each)),
      list: (folder) =>
        before.list(folder).map((name) => (file && isMoved(path.join(folder, name)) ? path.basename(file.to) : name)),
    });
  }

  copyOf(source: Source): Source {
    return this.copies.get(source.path) ?? source;
  }

  moved({ source, start, end }: Span): Span {
    const shift = (offset: number): number =>
      this.editsOf(source)
        .filter(({ span }) => span.end <= offset)
        .reduce((sum, { span, text }) => sum + text.length - (span.end - span.start), offset);
    return this.copyOf(source).span(shift(start), shift(end));
  }

  private editsOf(source: Source): Edit[] {
    return this.renaming.edits.filter(({ span }) => span.source.path === source.path);
  }
}
