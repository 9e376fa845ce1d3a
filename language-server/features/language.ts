// What the editor features need to know of a language. They are written once, against these types.
import type { Edit } from "../../compiler/source/diagnostic";
import type { Project } from "../../compiler/project";
import type { Source, Span } from "../../compiler/source";

// prettier-ignore
export type DefinitionKind =
  | "module" | "class" | "record" | "interface" | "enum" | "enum constant" | "type" | "type parameter"
  | "procedure" | "method" | "constructor" | "operator" | "field" | "variable" | "parameter" | "label";

/** Something that has a name. Each analysis makes its own objects, so compare them with `isSame`. */
export interface Definition {
  readonly name: string;
  readonly kind: DefinitionKind;
  /** The name in its declaration. Empty for a module that is named after its file. */
  readonly span: Span;
  /** The whole declaration, which its doc comment stands before. */
  readonly extent: Span;
  /** The module, package or type that it is a member of. Empty for what is local. */
  readonly container: string;
  /** Whether another file could name it. */
  readonly isShared: boolean;
  readonly isConstant: boolean;
  /** For a constructor that `new` names by its class, that class. */
  readonly constructs?: Definition;
  /** Its declaration without a body, as code. */
  heading(): string;
  /** All the types that it extends, or all the methods that it overrides. */
  inherits(): Definition[];
}

export interface Parameter {
  readonly name: string;
  readonly text: string;
  readonly isVariadic?: boolean;
}

/** Shown as `before`, the parameters in brackets, and `after`. */
export interface Signature {
  readonly before: string;
  readonly parameters: readonly Parameter[];
  readonly after: string;
  readonly definition: Definition;
}

/** One name in the source. */
export interface Mention {
  readonly name: string;
  readonly span: Span;
  readonly role: "declaration" | "read" | "write" | "call";
  /** What it names: several things where it is not known which, or where that differs between instantiations. */
  meanings(): Definition[];
  /** The same as far as is quick to find, for colouring every name after each key. */
  roughMeanings(): Definition[];
  /** The headings of its meanings, with the types that they have here. */
  headings(): string[];
  /** The declarations of its type. */
  types(): Definition[];
  /** The ways in which it can be called. */
  signatures(): Signature[];
}

export interface OutlineItem {
  readonly name: string;
  readonly kind: DefinitionKind;
  readonly detail: string;
  readonly isConstant: boolean;
  readonly span: Span;
  readonly extent: Span;
  readonly children: readonly OutlineItem[];
}

export interface Completion {
  readonly name: string;
  readonly kind: DefinitionKind | "keyword";
  /** Lower ones come first. */
  readonly rank: number;
  readonly detail?: string;
  /** Found only for the item that the user looks at. */
  readonly definition?: () => Definition | undefined;
  /** Adds the `import` or `use` that the name needs. */
  readonly imports?: Edit;
}

/** The ranks of completions. */
export const RANK = { argument: 0, local: 1, member: 2, file: 3, imported: 4, keyword: 5, library: 6, elsewhere: 7 };

export interface Hint {
  readonly topic: "place" | "captures" | "type";
  readonly offset: number;
  /** A part with a `target` is a link. */
  readonly parts: readonly { readonly text: string; readonly target?: Span }[];
  readonly tooltip?: string;
}

export interface Token {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

export interface Language {
  readonly keywords: ReadonlySet<string>;
  /** What the keywords of concurrency and distribution do. */
  readonly keywordNotes: ReadonlyMap<string, string>;
  tokens(source: Source): readonly Token[];
  comments(source: Source): readonly Span[];
  /** Runs of imports, and what else folds besides brackets and comments. */
  folds(source: Source): { readonly span: Span; readonly kind?: "imports" }[];
  /** The syntax that holds an offset, outermost first. */
  spansAround(source: Source, offset: number): Span[];
  outline(source: Source): OutlineItem[];
  /** In source order. */
  mentions(source: Source, project: Project): readonly Mention[];
  /** What could stand in place of the name that ends at `offset`. */
  completions(source: Source, project: Project, offset: number): Completion[];
  /** With `within`, those elsewhere may be left out. */
  hints(source: Source, project: Project, topics: ReadonlySet<Hint["topic"]>, within?: Span): Hint[];
}

export function isSame({ span: first }: { span: Span }, { span: second }: { span: Span }): boolean {
  return first.start === second.start && first.end === second.end && first.source.path === second.source.path;
}

/** Keeps the first of those that stand at one place. */
export function distinct<Item extends { span: Span }>(items: readonly Item[]): Item[] {
  const seen = new Set<string>();
  return items.filter(({ span }) => {
    const key = `${span.start} ${span.end} ${span.source.path}`;
    return !seen.has(key) && seen.add(key);
  });
}

export function signatureText({ before, parameters, after }: Signature): string {
  return `${before}(${parameters.map(({ text }) => text).join(", ")})${after}`;
}
