// Modules: finding their files, and what `use` and `import` bring into a scope.
import path from "node:path";
import { directivesOf } from "../../../project/directives";
import { packageFolderOf } from "../../../project/mason";
import { Source } from "../../../source";
import { UnreadableSource } from "../../../source/loader";
import type * as ast from "../../syntax/ast";
import { parseChapel } from "../../syntax/parser";
import { declareAll, isOperatorName } from "../declarations/declarations";
import { Failure, fail, tolerate } from "../../model/failure";
import { isInternalName, isLackingModule, namesLackingIn } from "./lacking";
import { declareLibrary, standardSources } from "./library";
import { Module } from "../../model/module";
import { type Import, type Lack, type NamedSymbol, Scope, type ValueSymbol, lookup } from "../../model/scope";
import type { Expr } from "../../model/typed";
import { failOnName, lacksInSight } from "./undeclared";
import type { World } from "../../model/world";

export class SourceModule extends Module {
  protected declare(scope: Scope): void {
    if (scope.library && !this.node) declareLibrary(scope, standardSources(this.name.text));
    else declareAll(scope, this.statements, true);
    const names = scope.library && namesLackingIn(this.name.text);
    if (names) scope.lacks = { what: `the module '${this.name.text}'`, names };
  }
}

/** The top-level modules of a file. A file with anything else at its top level is itself a module. */
export function loadFile(world: World, source: Source): Module[] {
  const implicitName = { text: source.name.replace(/\.[^.]*$/, ""), span: source.span(0, 0) };
  const statements = source.library ? [] : parseStatements(world, source);
  const explicit = statements.filter((statement) => statement.kind === "module");
  const modules =
    explicit.length > 0 && statements.every(({ kind }) => kind === "module" || kind === "empty")
      ? explicit.map((node) => new SourceModule(world.root, node.name, node, node.statements))
      : [new SourceModule(world.root, implicitName, undefined, statements)];
  for (const module of modules) if (!world.modules.get(module.name.text)) world.modules.set(module.name.text, module);
  return modules;
}

/** A file's name as the compiler would be given it: in full by Mason, and else from the file's own folder. */
export function compiledName({ options }: World, source: Source): string {
  return packageFolderOf(path.dirname(source.path), options.loader) === undefined ? source.name : source.path;
}

function parseStatements(world: World, source: Source): readonly ast.Statement[] {
  const { tree, diagnostics } = parseChapel(source);
  for (const diagnostic of diagnostics) {
    if (world.tolerant || (world.options.recovers && diagnostic.severity === "error")) break;
    if (diagnostic.severity === "error") throw new Failure("syntax", diagnostic.message, diagnostic.span);
    world.warn(diagnostic);
  }
  return tree.statements;
}

function read(scope: Scope, file: string): Source | undefined {
  try {
    return scope.world.options.loader.read(file);
  } catch (error) {
    if (!(error instanceof UnreadableSource)) throw error;
    return fail(scope, error.message, "missing-file");
  }
}

const libraryModules = new WeakMap<World, Map<string, Module>>();

export function standardModule(world: World, name: string): Module | undefined {
  const known = libraryModules.get(world) ?? new Map<string, Module>();
  libraryModules.set(world, known);
  if (!known.has(name)) {
    const [source] = standardSources(name);
    if (source) known.set(name, new SourceModule(world.root, { text: name, span: source.span(0, 0) }, undefined, []));
  }
  return known.get(name);
}

/** The library never sees a user's module, whatever its name. */
function topLevelModule(scope: Scope, name: string): Module | undefined {
  const { world } = scope;
  if (scope.library) return standardModule(world, name);
  if (!world.modules.has(name)) {
    world.modules.set(name, undefined);
    const folders = [path.dirname(scope.module?.source.path ?? "."), ...world.options.sourcePath];
    for (const folder of folders) {
      const source = read(scope, path.join(folder, `${name}.chpl`));
      if (source) loadFile(world, source);
      if (world.modules.get(name)) break;
    }
    for (const file of world.modules.get(name) ? [] : (world.options.files ?? [])) {
      const source = read(scope, file);
      if (source && directivesOf(source).modules.includes(name)) loadFile(world, source);
    }
  }
  const found = world.modules.get(name);
  // A file named after a standard module may still use that module.
  return found && (found.node || found !== scope.module) ? found : (standardModule(world, name) ?? found);
}

/** `include module M;` reads M from the folder named after the module around it. */
export function includeModule(scope: Scope, node: ast.Include): Module {
  const file = path.join(path.dirname(node.span.source.path), scope.module?.name.text ?? "", `${node.name.text}.chpl`);
  const source = read(scope, file) ?? fail(scope, `cannot find ${file}`, "missing-file");
  const statements = parseStatements(scope.world, source);
  const found = statements.find((statement) => statement.kind === "module" && statement.name.text === node.name.text);
  if (found?.kind !== "module")
    return new SourceModule(scope, { text: node.name.text, span: source.span(0, 0) }, undefined, statements);
  return new SourceModule(scope, found.name, found, found.statements);
}

/** `require "M.chpl";` makes that file's modules known. */
export function requireFiles(scope: Scope, node: ast.Require): void {
  for (const value of node.values) {
    if (value.kind !== "string" || !value.value.endsWith(".chpl")) continue;
    const source = read(scope, path.resolve(path.dirname(node.span.source.path), value.value));
    if (source) loadFile(scope.world, source);
  }
}

/** The symbols that `container.name` means, where the container is a module or an enum. */
export function membersOf(from: Scope, container: Expr, name: string, seen = new Set<Scope>()): readonly NamedSymbol[] {
  if (container.type.kind === "enum") return container.type.scope.own(name);
  if (container.kind !== "module") return [];
  const { scope } = container.module;
  const found = scope.exported(name, seen, from.isWithin(scope));
  // Part of `IO`, `Math` and `Types` is automatic, and is declared with the rest that is.
  return found.length === 0 && scope.library && seen.size === 0 ? scope.world.root.own(name) : found;
}

/** Whether Chapel ships a module of this name. */
export function isStandardModule(name: string): boolean {
  return isLackingModule(name) || standardSources(name).length > 0;
}

/** It stands empty, so that only the code that needs something from it is affected. */
function absentModule({ world }: Scope, name: string, missing?: boolean): Module {
  const span = new Source(`${name}.chpl`, "", true).span(0, 0);
  const module = new SourceModule(world.root, { text: name, span }, undefined, []);
  module.scope.lacks = { what: `the module '${name}'`, missing };
  return module;
}

/** A launch needs all of the user's modules. The checker goes on without. */
function unfoundModule(scope: Scope, { name, span }: ast.Identifier): Module {
  const { world } = scope;
  if (isLackingModule(name)) return absentModule(scope, name);
  if (scope.library || !(world.tolerant || world.options.recovers)) {
    fail(
      scope,
      `cannot find the module '${name}': it is not on the source path, and not one that Homeplace provides`,
      "missing-file",
    );
  }
  world.missing.push(span);
  return absentModule(scope, name, true);
}

/** What a path names in a module that is absent, wholly or in part: to `use` it, it is such a module too. */
function absentMember(scope: Scope, container: Expr | undefined, name: ast.Name, isModule: boolean): ValueSymbol {
  const within = container?.kind === "module" ? container.module.scope : undefined;
  const get = (from: Scope): Expr => failOnName(from, name.text, `cannot find '${name.text}' in the module`, within);
  const lacks = within ? lacksInSight(scope, name.text, within) : [];
  if (lacks.length === 0 && !isInternalName(name.text)) get(scope);
  const missing = lacks.some((lack) => lack.missing);
  return isModule ? absentModule(scope, name.text, missing).symbol() : { kind: "value", name, get, absent: true };
}

function resolvePath(scope: Scope, node: ast.Expression, isModule = true): readonly NamedSymbol[] {
  if (node.kind === "member") {
    const container = valueOf(scope, resolvePath(scope, node.object));
    if (node.name.text === "super" && container?.kind === "module" && container.module.parent) {
      return [container.module.parent.symbol()];
    }
    if (container?.kind === "module") scope.module?.dependOn(container.module, node.object.span);
    let found = container ? membersOf(scope, container, node.name.text) : [];
    // Naming a type that the module only sees brings in the methods that it declares on that type.
    if (found.length === 0 && container?.kind === "module")
      found = lookup(container.module.scope, node.name.text).filter(({ node }) => node?.kind === "aggregate");
    if (found.length === 0) return [absentMember(scope, container, node.name, isModule)];
    scope.world.index?.refer(node.name.span, found[0]);
    return found;
  }
  if (node.kind !== "identifier") return fail(scope, "'use' and 'import' take the name of a module or an enum");
  const relative = node.name === "this" ? scope.module : node.name === "super" ? scope.module?.parent : undefined;
  if (relative) return [relative.symbol()];
  const near = lookup(scope, node.name).filter(({ node }) => node?.kind !== "procedure" && node?.kind !== "aggregate");
  const usable = near.filter((symbol) => symbol.node?.kind !== "variables" || symbol.node.storage === "type");
  const found = usable[0] ?? topLevelModule(scope, node.name)?.symbol();
  if (!found) return [unfoundModule(scope, node).symbol()];
  scope.world.index?.refer(node.span, found);
  return [found];
}

function valueOf(scope: Scope, symbols: readonly NamedSymbol[]): Expr | undefined {
  const [first] = symbols;
  return first?.kind === "value" ? first.get(scope) : undefined;
}

/** One clause. It is resolved when first searched, since modules may use each other. */
export class Clause implements Import {
  readonly public: boolean;
  private symbols: readonly NamedSymbol[] | undefined;
  private container: Expr | undefined;
  /** The module before the last dot of an `import`. */
  private qualifier: Expr | undefined;
  private readonly ownName: string | undefined;

  constructor(
    private readonly scope: Scope,
    private readonly statement: ast.Use,
    private readonly node: ast.UseClause,
  ) {
    this.public = statement.visibility === "public";
    const last =
      node.path.kind === "member" ? node.path.name.text : node.path.kind === "identifier" ? node.path.name : "";
    this.ownName = statement.kind === "import" && node.limit ? undefined : (node.alias?.text ?? last);
  }

  resolve(): readonly NamedSymbol[] {
    if (this.symbols) return this.symbols;
    this.symbols = [];
    const { scope, node } = this;
    scope.world.openClauses++;
    tolerate(scope, undefined, () => {
      const outer = scope.world.enter(scope, node.span);
      // A clause sees only those before it.
      const { imports = [] } = scope;
      scope.imports = imports.slice(0, imports.indexOf(this));
      let symbols: readonly NamedSymbol[];
      try {
        symbols = resolvePath(scope, node.path, this.statement.kind === "use" || node.limit !== undefined);
        if (node.path.kind === "member") this.qualifier = valueOf(scope, resolvePath(scope, node.path.object));
      } finally {
        scope.imports = imports;
      }
      if (this.statement.kind === "use" || node.limit || symbols[0].node?.kind !== "variables") {
        if (symbols[0].kind !== "value" || !symbols[0].absent) this.container = valueOf(scope, symbols);
      }
      this.symbols = symbols;
      if (this.container?.kind === "module") scope.module?.dependOn(this.container.module, node.span);
      else if (this.statement.kind === "use" && this.container?.type.kind !== "enum") {
        fail(scope, "'use' takes the name of a module or an enum");
      }
      scope.world.leave(outer);
    });
    scope.world.openClauses--;
    return this.symbols;
  }

  find(name: string, seen: Set<Scope>): readonly NamedSymbol[] {
    const { limit } = this.node;
    const belongsToType = name.startsWith(".") || (isOperatorName(name) && limit?.mode !== "except");

    if (this.statement.kind === "import" && !limit) {
      if (!belongsToType || this.resolve()[0]?.node?.kind !== "aggregate")
        return name === this.ownName ? this.resolve() : [];
      return this.qualifier ? membersOf(this.scope, this.qualifier, name, seen) : [];
    }
    let original = name;
    // Methods come with their module, whatever the list says: their type may have come by another way.
    if (limit && !(belongsToType && (name.startsWith(".") || limit.names.length > 0))) {
      const listed = limit.names.find((rename) => (rename.alias ?? rename.name).text === name);
      if ((limit.mode === "only") !== (listed !== undefined)) return [];
      original = listed?.name.text ?? name;
    }
    this.resolve();
    return this.container
      ? membersOf(
          this.scope,
          this.container,
          original,
          limit?.mode === "only" &&
            this.container.kind === "module" &&
            this.container.module.scope.library &&
            !name.startsWith(".")
            ? undefined
            : seen,
        )
      : [];
  }

  lacking(name: string, seen: Set<Scope>): Lack[] {
    const { limit } = this.node;
    const listed = limit?.names.find((rename) => (rename.alias ?? rename.name).text === name);
    if (limit ? (limit.mode === "only") !== (listed !== undefined) : this.statement.kind === "import") return [];
    const { container } = this;
    return container?.kind === "module" ? container.module.scope.lacking(listed?.name.text ?? name, seen, true) : [];
  }

  findModule(name: string): readonly NamedSymbol[] {
    return name === this.ownName ? this.resolve() : [];
  }

  names(seen: Set<Scope>): string[] {
    this.resolve();
    const { container, node } = this;
    const own = this.ownName === undefined ? [] : [this.ownName];
    if (node.limit?.mode === "only")
      return [...own, ...node.limit.names.map((rename) => (rename.alias ?? rename.name).text)];
    if (this.statement.kind === "import") return own;
    if (container?.type.kind === "enum") return container.type.scope.ownNames();
    return container?.kind === "module" ? [...own, ...exportedNames(container.module.scope, seen)] : own;
  }
}

export function exportedNames(scope: Scope, seen: Set<Scope>): string[] {
  if (seen.has(scope)) return [];
  seen.add(scope);
  return [...scope.ownNames(), ...(scope.imports ?? []).flatMap((entry) => (entry.public ? entry.names(seen) : []))];
}
