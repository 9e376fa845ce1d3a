// Scopes, and the rules by which a name is found.
import type * as ast from "../syntax/ast";
import type { Module } from "./module";
import type { Match } from "./passing";
import type { Expr, Instance, Label, Local, Routine, Stmt } from "./typed";
import { type Aggregate, type Field, type Type } from "./types";
import type { World } from "./world";

export type NamedSymbol = ValueSymbol | ProcedureSymbol;

/** A variable, a type or a module. */
export interface ValueSymbol {
  readonly kind: "value";
  readonly name: ast.Name;
  /** What declares it, where that has attributes or documentation. */
  readonly node?: ast.Declaration | ast.EnumConstant | ast.Formal;
  readonly private?: boolean;
  /** Resolves the declaration if need be, for code in the scope `from`. */
  get(from: Scope): Expr;
  split?: SplitInitialization;
  /** It is imported from a module that is absent, so `get` fails. */
  readonly absent?: boolean;
  /** For the shadow variable of a reduce intent, the reduction's object. */
  readonly reduction?: Expr;
}

export interface ProcedureSymbol {
  readonly kind: "procedure";
  readonly name: ast.Name;
  readonly node: ast.Procedure;
  readonly private: boolean;
  readonly scope: Scope;
  /** The type that it is declared inside. */
  readonly owner?: Aggregate;
  receiverType?: Type;
  matches?: Map<string, Match | undefined>;
  instances?: Map<string, Instance>;
}

/** A source of names that is absent. */
export interface Lack {
  readonly what: string;
  /** It is the user's own module, which was not found. Anything else is our limit. */
  readonly missing?: boolean;
  /** Without this, it may declare any. */
  readonly names?: RegExp;
}

/** What one clause of a `use` or an `import` brings in. */
export interface Import {
  readonly public: boolean;
  /** Finds what it names. */
  resolve(): void;
  /** `from` lets a module see its own private symbols. `seen` stops cycles. */
  find(name: string, seen: Set<Scope>): readonly NamedSymbol[];
  /** A name that it gives to the module itself, which the module's contents hide. */
  findModule(name: string): readonly NamedSymbol[];
  names(seen: Set<Scope>): string[];
  /** What we lack, and it would have brought this name from. */
  lacking(name: string, seen: Set<Scope>): Lack[];
}

/** Declares the names of library source when they are first asked for. */
export interface LazyNames {
  declare(name: string): void;
  names(): Iterable<string>;
}

export interface LoopLabels {
  readonly name: string | undefined;
  readonly break: Label | undefined;
  readonly continue: Label;
  /** An unrolled round is a block, which `continue` breaks out of. */
  readonly unrolled?: boolean;
}

const NONE: readonly NamedSymbol[] = [];

/** Methods are kept under their name with a dot before it. */
export const methodKey = (name: string): string => `.${name}`;

export class Scope {
  private symbols: Map<string, NamedSymbol[]> | undefined;
  private importedNames: Map<string, readonly NamedSymbol[]> | undefined;
  imports: Import[] | undefined;
  lazy: LazyNames | undefined;
  /** In a method: `this`, whose members are in scope. */
  receiver: (() => Expr) | undefined;
  /** In a generic procedure: where it was first called, whose procedures it may call too. */
  caller: Scope | undefined;
  /** In the body of a task construct: what a variable from outside means inside. */
  shadow: ((outer: Local) => Local) | undefined;
  loop: LoopLabels | undefined;
  /** In a block of the user's: its statements, whose variables are entered here only as they are reached. */
  statements: readonly ast.Statement[] | undefined;
  /** A block that declares procedures, which may use its variables. */
  nests = false;
  /** Its expression is wanted for its type alone, so it changes nothing. */
  typeOnly = false;
  /** In the type or the default of a field: that field. */
  field: Field | undefined;
  /** What would declare more names here, if we had it. */
  lacks: Lack | undefined;

  constructor(
    readonly world: World,
    readonly parent: Scope | undefined,
    readonly routine: Routine,
    readonly module: Module | undefined,
    readonly library: boolean,
  ) {}

  child(routine: Routine = this.routine): Scope {
    return new Scope(this.world, this, routine, this.module, this.library);
  }

  /** For code that the compiler writes beside a declaration of the user's. */
  asLibrary(routine: Routine): Scope {
    return new Scope(this.world, this, routine, this.module, true);
  }

  /** For code that is typed and never run: what it calls does not become part of the program. */
  aside(): Scope {
    return this.child({ needs: [], initialization: this.routine.initialization, instance: this.routine.instance });
  }

  add(name: string, symbol: NamedSymbol): void {
    this.symbols ??= new Map();
    const known = this.symbols.get(name);
    if (known) known.push(symbol);
    else this.symbols.set(name, [symbol]);
  }

  define(name: ast.Name, value: Expr, node?: ValueSymbol["node"]): void {
    if (name.text === "_") return;
    const symbol: ValueSymbol = { kind: "value", name, node, get: () => value };
    this.add(name.text, symbol);
    if (!this.library) this.world.index?.declare(symbol, value);
  }

  own(name: string): readonly NamedSymbol[] {
    this.lazy?.declare(name);
    return this.symbols?.get(name) ?? NONE;
  }

  ownNames(): string[] {
    return [...(this.symbols?.keys() ?? []), ...(this.lazy?.names() ?? [])];
  }

  /** What its `use` and `import` statements bring in. */
  imported(name: string): readonly NamedSymbol[] {
    if (!this.imports) return NONE;
    const found = this.importedNames?.get(name) ?? this.searchImports(name, false, new Set([this]));
    // A clause that is still being resolved brings in nothing yet.
    if (this.world.openClauses === 0) (this.importedNames ??= new Map()).set(name, found);
    return found;
  }

  private searchImports(name: string, onlyPublic: boolean, seen: Set<Scope>): readonly NamedSymbol[] {
    if (!this.imports) return NONE;
    let found = NONE;
    for (const entry of this.imports) {
      if (onlyPublic && !entry.public) continue;
      const more = entry.find(name, seen);
      if (more.length > 0) found = found.length === 0 ? more : [...new Set([...found, ...more])];
    }
    if (found.length > 0) return found;
    for (const entry of this.imports) {
      const modules = onlyPublic && !entry.public ? NONE : entry.findModule(name);
      if (modules.length > 0) return modules;
    }
    return NONE;
  }

  /** What a module shows to its users. */
  exported(name: string, seen: Set<Scope>, withPrivate = false): readonly NamedSymbol[] {
    if (seen.has(this)) return NONE;
    const all = this.own(name);
    const own = withPrivate || all.length === 0 ? all : all.filter((symbol) => !symbol.private);
    if (!this.imports || own.some((symbol) => symbol.kind === "value")) return own;
    seen.add(this);
    const passedOn = this.searchImports(name, !withPrivate || own.length > 0, seen);
    seen.delete(this);
    return own.length === 0 ? passedOn : [...own, ...passedOn.filter((symbol) => symbol.kind === "procedure")];
  }

  /** What we lack that may declare a name here, or, `fromOutside`, for the users of this module. */
  lacking(name: string, seen: Set<Scope>, fromOutside: boolean): Lack[] {
    if (seen.has(this)) return [];
    seen.add(this);
    const passedOn = (this.imports ?? []).flatMap((entry) =>
      entry.public || !fromOutside ? entry.lacking(name, seen) : [],
    );
    return this.lacks && (this.lacks.names?.test(name) ?? true) ? [this.lacks, ...passedOn] : passedOn;
  }

  isWithin(outer: Scope): boolean {
    return this === outer || (this.parent?.isWithin(outer) ?? false);
  }
}

/** The nearest declarations of a name, leaving aside the members of `this`. */
export function lookup(from: Scope, name: string): readonly NamedSymbol[] {
  for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
    const own = scope.own(name);
    if (own.length > 0) return own;
    const imported = scope.imported(name);
    if (imported.length > 0) return imported;
  }
  return NONE;
}

/** Candidates for a call, each with its distance: a nearer one hides a farther one that is no better. */
export type Visible = Map<ProcedureSymbol, number>;

export function addVisible(found: Visible, symbols: readonly NamedSymbol[], distance: number): void {
  for (const symbol of symbols) if (symbol.kind === "procedure" && !found.has(symbol)) found.set(symbol, distance);
}

export function visibleProcedures(from: Scope, name: string, found: Visible = new Map()): Visible {
  let distance = 0;
  for (let scope: Scope | undefined = from; scope; scope = scope.parent, distance += 2) {
    addVisible(found, scope.own(name), distance);
    if (scope.imports) addVisible(found, scope.imported(name), distance + 1);
  }
  return found;
}

/** The point of instantiation of the generic procedure around a scope. */
export function callerOf(from: Scope): Scope | undefined {
  for (let scope: Scope | undefined = from; scope; scope = scope.parent) if (scope.caller) return scope.caller;
  return undefined;
}

/** A variable that gets its first value from a later assignment. */
export interface SplitInitialization {
  /** Assignments, and actuals of `out` formals. */
  readonly assignments: readonly ast.Node[];
  readonly give: (scope: Scope, value: Expr, out: Stmt[]) => void;
}
