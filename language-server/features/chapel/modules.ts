// Finds modules, and what `use` and `import` bring into a scope.
import path from "node:path";
import type * as ast from "../../../compiler/chapel/syntax/ast";
import { internalSources, standardSources } from "../../../compiler/chapel/resolve/names/library";
import type { Project } from "../../../compiler/project";
import { languageOf, type Source } from "../../../compiler/source";
import { libraryFolder, libraryLoader } from "../../../compiler/source/loader";
import { type Declaration, declares, fileScope, insideOf, modifiersOf, Scope } from "./scopes";

/** Those named `chpl_…` are the library's own. */
export function standardModuleNames(): string[] {
  return libraryLoader
    .list(path.join(libraryFolder("chapel"), "standard"))
    .map((name) => path.parse(name).name)
    .filter((name) => !name.startsWith("chpl_"));
}

/** A standard module is one file, or a folder of them. */
export function libraryModuleOf(source: Source): string | undefined {
  if (!source.library) return undefined;
  const [folder, entry] = path.relative(libraryFolder("chapel"), source.path).split(path.sep);
  return folder === "standard" ? path.parse(entry).name : undefined;
}

/** The files that make up a standard module with this one. */
export function siblingsOf(source: Source): Scope[] {
  const module = libraryModuleOf(source);
  return module ? standardSources(module).map(fileScope) : [];
}

export function standardModule(text: string): Declaration | undefined {
  const [first] = standardSources(text);
  const owner = first && fileScope(first).owner;
  return owner && { ...owner, name: { ...owner.name, text } };
}

let automatic: Scope | undefined;

/** All the internal files as one scope, which encloses every module. */
export function automaticScope(): Scope {
  if (automatic) return automatic;
  const files = internalSources().map(fileScope);
  automatic = new Scope(files[0].node, undefined);
  for (const { names, methods } of files) {
    for (const [name, all] of names) automatic.names.set(name, [...(automatic.names.get(name) ?? []), ...all]);
    for (const [name, all] of methods) automatic.methods.set(name, [...(automatic.methods.get(name) ?? []), ...all]);
  }
  return automatic;
}

export function isContainer({ node }: Declaration): boolean {
  return node.kind === "file" || node.kind === "module" || node.kind === "include" || node.kind === "enum";
}

/** A file with anything but modules at its top level is itself a module. */
export function modulesOf(source: Source): Declaration[] {
  const scope = fileScope(source);
  const explicit = scope.all().filter(declares("module"));
  const statements = scope.node.kind === "file" ? scope.node.statements : [];
  const isModule = ({ kind }: ast.Statement): boolean => kind === "module" || kind === "empty";
  const { owner } = scope;
  return explicit.length > 0 && statements.every(isModule) ? explicit : [...(owner ? [owner] : []), ...explicit];
}

const declaredNames = new WeakMap<Source, ReadonlySet<string>>();

/** Cheaper than parsing, for a search through whole folders. */
function mayDeclareModule(source: Source, name: string): boolean {
  const names =
    declaredNames.get(source) ?? new Set(Array.from(source.text.matchAll(/\bmodule\s+(\w+)/g), (match) => match[1]));
  declaredNames.set(source, names);
  return names.has(name);
}

const finalName = (node: ast.Expression): string =>
  node.kind === "member" ? node.name.text : node.kind === "identifier" ? node.name : "";

/** The modules that one file can reach. */
export class Modules {
  private readonly topLevel = new Map<string, Declaration | undefined>();
  private readonly paths = new Map<ast.Expression, Declaration[]>();
  private files: string[] | undefined;
  private readonly contents = new Map<ast.Node, Scope[]>();
  private readonly reached = new Map<Scope, Scope[]>();

  constructor(
    private readonly home: Source,
    private readonly project: Project,
  ) {}

  /** The files in which a module is sought. */
  neighbours(): string[] {
    return (this.files ??= this.project
      .searchPath(this.home)
      .flatMap((folder) => this.project.list(folder).map((name) => path.join(folder, name)))
      .filter((file) => languageOf(file) === "chapel"));
  }

  /** The scopes that hold the contents of a module or an enum. */
  contentsOf(container: Declaration): Scope[] {
    const contents = this.contents.get(container.node) ?? this.readContents(container);
    this.contents.set(container.node, contents);
    return contents;
  }

  private readContents(container: Declaration): Scope[] {
    const { node, scope, name } = container;
    if (node.kind === "file" && scope.source.library) return standardSources(name.text).map(fileScope);
    if (node.kind !== "include") return isContainer(container) ? [insideOf(container)] : [];
    const folder = path.join(path.dirname(scope.source.path), scope.owner?.name.text ?? "");
    const source = this.project.read(path.join(folder, `${name.text}.chpl`));
    return source ? modulesOf(source).slice(0, 1).map(insideOf) : [];
  }

  /** What `container.name` means to code in `from`. Part of `IO`, `Math` and `Types` is declared as automatic. */
  memberOf(container: Declaration, name: string, from: Scope): Declaration[] {
    const found = this.exported(container, name, from, []);
    const isStandard = container.node.kind === "file" && container.scope.source.library;
    return found.length === 0 && isStandard ? (automaticScope().names.get(name) ?? []) : found;
  }

  /** What the `use` and `import` statements of one scope make of a name. `via` holds the scopes that led here. */
  imported(scope: Scope, name: string, onlyPublic = false, via: readonly Scope[] = [scope]): Declaration[] {
    const members: Declaration[] = [];
    const modules: Declaration[] = [];
    for (const { kind, visibility, clauses } of scope.uses) {
      if (onlyPublic && visibility !== "public") continue;
      for (const { path: named, alias, limit } of clauses) {
        if ((kind === "use" || !limit) && (alias?.text ?? finalName(named)) === name) {
          (kind === "use" ? modules : members).push(...this.resolvePath(named, scope));
        }
        const listed = limit?.names.find((rename) => (rename.alias ?? rename.name).text === name)?.name.text;
        if (limit ? (limit.mode === "only") !== (listed !== undefined) : kind === "import") continue;
        for (const container of this.resolvePath(named, scope)) {
          const isStandard = listed !== undefined && container.scope.source.library && !scope.source.library;
          const found = isStandard
            ? this.memberOf(container, listed, scope)
            : this.exported(container, listed ?? name, scope, via);
          for (const member of found) if (!members.includes(member)) members.push(member);
        }
      }
    }
    return members.length > 0 ? members : modules.slice(0, 1);
  }

  private exported(container: Declaration, name: string, from: Scope, via: readonly Scope[]): Declaration[] {
    let found: Declaration[] = [];
    for (const scope of this.contentsOf(container)) {
      const all = scope.names.get(name);
      if ((!all && !scope.passesOn && scope.source !== from.source) || via.includes(scope)) continue;
      const isInside = from.chain().includes(scope);
      const own = (all ?? []).filter((each) => isInside || modifiersOf(each).visibility !== "private");
      const hides = own.some(({ node }) => node.kind !== "procedure");
      found = [...found, ...own, ...(hides ? [] : this.imported(scope, name, !isInside, [...via, scope]))];
    }
    return found;
  }

  /** Every name that `imported` might know. */
  importedNames(scope: Scope): string[] {
    return [scope, ...this.reachedFrom(scope)].flatMap((each) => [
      ...(each === scope ? [] : each.names.keys()),
      ...each.uses
        .flatMap(({ clauses }) => clauses)
        .flatMap(({ path: named, alias, limit }) => [
          alias?.text ?? finalName(named),
          ...(limit?.names.map((rename) => (rename.alias ?? rename.name).text) ?? []),
        ]),
    ]);
  }

  /** The modules that a scope uses, and all that they use in turn. A value's type may come from any of them. */
  reachedFrom(start: Scope): Scope[] {
    const known = this.reached.get(start);
    if (known) return known;
    const found = new Set([start]);
    for (const scope of found) {
      const used = scope.uses
        .flatMap(({ clauses }) => clauses)
        .flatMap((clause) => this.resolvePath(clause.path, scope));
      for (const each of used)
        for (const inner of isContainer(each) ? this.contentsOf(each) : [each.scope]) found.add(inner);
    }
    const reached = [...found].slice(1);
    this.reached.set(start, reached);
    return reached;
  }

  /** What the path in a `use` or `import` names. */
  resolvePath(node: ast.Expression, scope: Scope): Declaration[] {
    let found = this.paths.get(node);
    if (!found) {
      // Modules may use each other, so this path may be met again on the way.
      this.paths.set(node, []);
      this.paths.set(node, (found = this.followPath(node, scope)));
    }
    return found;
  }

  private followPath(node: ast.Expression, scope: Scope): Declaration[] {
    if (node.kind === "member") {
      const containers = this.resolvePath(node.object, scope);
      if (node.name.text === "super") return containers.flatMap((each) => enclosingModules(each.scope).slice(0, 1));
      return containers.flatMap((container) => this.memberOf(container, node.name.text, scope));
    }
    if (node.kind !== "identifier") return [];
    if (node.name === "this") return enclosingModules(scope).slice(0, 1);
    if (node.name === "super") return enclosingModules(scope).slice(1, 2);
    const chain = scope.chain();
    const declared = chain.flatMap((each) => each.names.get(node.name) ?? []).find(isContainer);
    const found =
      declared ??
      this.findTopLevel(node.name, scope) ??
      chain.flatMap((each) => this.imported(each, node.name)).find(isContainer) ??
      (automaticScope().names.get(node.name) ?? []).find(isContainer);
    return found ? [found] : [];
  }

  private findTopLevel(name: string, from: Scope): Declaration | undefined {
    if (from.source.library) return standardModule(name);
    // A file named after a standard module may still use that module.
    if (from.source.name === `${name}.chpl`) return standardModule(name);
    if (!this.topLevel.has(name)) this.topLevel.set(name, this.search(name, from));
    return this.topLevel.get(name);
  }

  private search(name: string, from: Scope): Declaration | undefined {
    const folder = path.dirname(from.source.path);
    const required = from
      .chain()
      .flatMap(({ requires }) => requires.flatMap(({ values }) => values))
      .flatMap((value) =>
        value.kind === "string" && languageOf(value.value) ? path.resolve(folder, value.value) : [],
      );
    const named = [folder, ...this.project.searchPath(this.home)]
      .filter((each) => this.project.list(each).includes(`${name}.chpl`))
      .map((each) => path.join(each, `${name}.chpl`));
    const read = (file: string): Source[] =>
      [(file === this.home.path ? this.home : this.project.read(file)) ?? []].flat();
    const among = (sources: Source[]): Declaration | undefined =>
      sources.flatMap(modulesOf).find((module) => module.name.text === name);
    // A file with another name is found by `chpl` only when it is on the command line, so those come last.
    return (
      among([...named, ...required].flatMap(read)) ??
      standardModule(name) ??
      among(
        this.neighbours()
          .flatMap(read)
          .filter((source) => mayDeclareModule(source, name)),
      )
    );
  }
}

/** Innermost first. */
export function enclosingModules(scope: Scope): Declaration[] {
  const isImplicit = modulesOf(scope.source).at(0)?.node.kind === "file";
  return scope.chain().flatMap((each) => (each.isModule && (each.parent || isImplicit) ? (each.owner ?? []) : []));
}
