// The files of one program and of the library, read as their names come up, and what resolving them found.
import path from "node:path";
import type { Diagnostic } from "../../source/diagnostic";
import type { Source, Span } from "../../source";
import { libraryFolder, libraryLoader, type SourceLoader, UnreadableSource } from "../../source/loader";
import type * as ast from "../syntax/ast";
import { parseX10 } from "../syntax/parser";
import type { Captures, Expression } from "./bound";
import { DEEPEST_DEMAND } from "./limits";
import { Scope } from "./scope";
import { append, ClassSymbol, type Declared, type Resolver, TypeDefinitionSymbol } from "./symbols";
import { type ClassType, classType, type Type } from "./types";

export type Help = Pick<Diagnostic, "fixes" | "related">;

export interface Problem extends Help {
  readonly code: "syntax" | "invalid-program" | "unsupported" | "limit";
  readonly span: Span;
  readonly message: string;
  /** Real X10 may have what is missing: in a file that is not on the source path, or in its larger library. */
  readonly isDoubtful?: boolean;
}

export type TopLevel = ClassSymbol | TypeDefinitionSymbol;

/** What resolving learns about one of the user's files, for the editor and the debugger. */
export class Notes {
  /** What each name means, where it is declared as well as where it is used. */
  readonly names = new Map<ast.Name, Declared>();
  readonly expressions = new Map<ast.Expression, Expression>();
  readonly captures = new Map<ast.Node, Captures>();
  readonly scopes: { readonly span: Span; readonly scope: Scope }[] = [];
  readonly steps: { readonly span: Span; readonly scope: Scope }[] = [];
  /** Local and anonymous classes too, once the bodies around them are resolved. */
  readonly classes: ClassSymbol[] = [];
}

const parsed = new WeakMap<Source, ast.ParsedX10>();

export class Unit {
  readonly syntax: ast.ParsedX10;
  readonly packageName: string;
  readonly scope: Scope;
  readonly declarations = new Map<string, TopLevel[]>();
  readonly notes?: Notes;

  constructor(
    world: World,
    readonly source: Source,
  ) {
    this.syntax = parsed.get(source) ?? parseX10(source);
    parsed.set(source, this.syntax);
    this.packageName = dotted(this.syntax.tree.packageName);
    this.scope = new Scope(world, this);
    if (!source.library) this.notes = new Notes();
  }

  /** The innermost of the scopes that resolving has opened so far. */
  scopeAt(offset: number): Scope {
    const around = (this.notes?.scopes ?? []).filter(({ span }) => span.start <= offset && offset <= span.end);
    const depths = around.map(({ scope }) => scope.chain().length);
    return around[depths.lastIndexOf(Math.max(...depths))]?.scope ?? this.scope;
  }
}

export function dotted(names: readonly ast.Name[]): string {
  return names.map((name) => name.text).join(".");
}

export class World {
  readonly problems: Problem[] = [];
  /** In the order in which they were read. */
  readonly units = new Map<Source, Unit>();
  readonly main: Unit;
  private readonly roots: readonly string[];
  private readonly packages = new Map<string, TopLevel[]>();
  private readonly searched = new Set<string>();
  private readonly listings = new Map<string, ReadonlySet<string>>();
  private sink: Problem[] = this.problems;
  private keys = 0;
  private demands = 0;

  constructor(
    source: Source,
    private readonly loader: SourceLoader,
    sourcePath: readonly string[],
    readonly resolver: Resolver,
  ) {
    this.main = this.load(source);
    const folder = path.dirname(source.path);
    const packageRoot = path.resolve(folder, ...this.main.syntax.tree.packageName.map(() => ".."));
    this.roots = [...new Set([folder, packageRoot, ...sourcePath])];
  }

  newKey(): string {
    return (this.keys++).toString(36);
  }

  report(problem: Problem): void {
    this.sink.push(problem);
  }

  /** Does `work` and holds back its problems, which are the caller's to report or drop. */
  tentatively<Result>(work: () => Result): { result: Result; problems: Problem[] } {
    const problems: Problem[] = [];
    return { result: this.reportingTo(problems, work), problems };
  }

  /** For work that is done only once, whose problems count even when a tentative look set it off. */
  firmly<Result>(work: () => Result): Result {
    return this.reportingTo(this.problems, work);
  }

  /** As `firmly`, for a type that is worked out when another needs it. Undefined past the limit on such chains. */
  onDemand<Result>(span: Span, work: () => Result): Result | undefined {
    if (this.demands >= DEEPEST_DEMAND) {
      const chain = `more than ${DEEPEST_DEMAND} inferred types or supertypes`;
      this.problems.push({ code: "limit", span, message: `This ends a chain of ${chain}, which is Homeplace's limit` });
      return undefined;
    }
    this.demands++;
    try {
      return this.firmly(work);
    } finally {
      this.demands--;
    }
  }

  notesOn(span: Span): Notes | undefined {
    return span.source.library ? undefined : this.units.get(span.source)?.notes;
  }

  refer(name: ast.Name, symbol: Declared): void {
    this.notesOn(name.span)?.names.set(name, symbol);
  }

  /** The classes and type definitions of this name in a package. */
  find(packageName: string, name: string): readonly TopLevel[] {
    const key = `${packageName}.${name}`;
    if (!this.searched.has(key)) {
      this.searched.add(key);
      const file = `${name}.x10`;
      for (const folder of this.foldersOf(packageName)) {
        if (this.listing(folder).has(file)) this.read(folder, file);
        if (this.packages.has(key)) break;
      }
    }
    return this.packages.get(key) ?? [];
  }

  /** A class that is not public can stand in any file of its package, so a last resort is to look in them all. */
  searchPackage(packageName: string, name: string): readonly TopLevel[] {
    const mentions = new RegExp(`\\b(class|struct|interface|type)\\s+${name.replace(/\W/g, ".")}(?!\\w)`);
    // A file with only a local or a member of that name is no part of the program, and neither are its mistakes.
    const declares = (source: Source): boolean =>
      mentions.test(source.text) && parseX10(source).tree.declarations.some((each) => each.name.text === name);
    for (const folder of this.foldersOf(packageName)) {
      for (const file of this.listing(folder)) {
        if (this.packages.has(`${packageName}.${name}`)) break;
        if (file.endsWith(".x10")) this.read(folder, file, declares);
      }
    }
    return this.find(packageName, name);
  }

  /** The types that a package has files for, and its subpackages. */
  namesIn(packageName: string): { types: string[]; packages: string[] } {
    const names = this.foldersOf(packageName).flatMap((folder) => [...this.listing(folder)]);
    return {
      types: names.filter((name) => name.endsWith(".x10")).map((name) => path.basename(name, ".x10")),
      packages: names.filter((name) => !name.includes(".")),
    };
  }

  /** A class that the language itself relies on, such as `x10.lang.Long`. */
  libraryClass(qualifiedName: string): ClassSymbol {
    const dot = qualifiedName.lastIndexOf(".");
    const found = this.find(qualifiedName.slice(0, dot), qualifiedName.slice(dot + 1));
    const symbol = found.find((each) => each.kind === "class");
    if (!symbol) throw new UnreadableSource(`${qualifiedName} is missing from Homeplace's X10 library`);
    return symbol;
  }

  /** A type of `x10.lang`. */
  builtin(name: string, ...args: Type[]): ClassType {
    const symbol = this.libraryClass(`x10.lang.${name}`);
    return args.length === 0 ? symbol.type : classType(symbol, args);
  }

  private reportingTo<Result>(sink: Problem[], work: () => Result): Result {
    const outer = this.sink;
    this.sink = sink;
    try {
      return work();
    } finally {
      this.sink = outer;
    }
  }

  private foldersOf(packageName: string): string[] {
    const parts = packageName.split(".");
    const roots = parts[0] === "x10" || packageName === "" ? [libraryFolder("x10"), ...this.roots] : this.roots;
    const folders = roots.map((root) => path.join(root, ...parts));
    return packageName === this.main.packageName ? [...new Set([...folders, this.roots[0]])] : folders;
  }

  /** Listing, unlike opening, tells `Int.x10` from `int.x10` on every file system. */
  private listing(folder: string): ReadonlySet<string> {
    let names = this.listings.get(folder);
    if (!names) this.listings.set(folder, (names = new Set(this.loaderFor(folder).list(folder))));
    return names;
  }

  private loaderFor(folder: string): SourceLoader {
    return folder.startsWith(libraryFolder("x10")) ? libraryLoader : this.loader;
  }

  private read(folder: string, name: string, mustMatch?: (source: Source) => boolean): void {
    const file = path.join(folder, name);
    if (path.resolve(file) === path.resolve(this.main.source.path)) return;
    try {
      const source = this.loaderFor(folder).read(file);
      if (source && !this.units.has(source) && (mustMatch?.(source) ?? true)) this.load(source);
    } catch (error) {
      if (!(error instanceof UnreadableSource)) throw error;
      if (!mustMatch)
        this.problems.push({ code: "invalid-program", span: this.main.source.span(0, 0), message: error.message });
    }
  }

  private load(source: Source): Unit {
    const unit = new Unit(this, source);
    this.units.set(source, unit);
    for (const { severity, span, message } of unit.syntax.diagnostics) {
      if (severity === "error") this.problems.push({ code: "syntax", span, message });
    }
    for (const declaration of unit.syntax.tree.declarations) {
      const symbol =
        declaration.kind === "class"
          ? new ClassSymbol(declaration, unit.scope)
          : new TypeDefinitionSymbol(declaration, unit.scope);
      append(unit.declarations, symbol.name, symbol);
      append(this.packages, `${unit.packageName}.${symbol.name}`, symbol);
    }
    return unit;
  }
}
