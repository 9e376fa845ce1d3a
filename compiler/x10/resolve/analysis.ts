// The resolver's face to the checker and the editor. Nothing here throws on a faulty program: what cannot be resolved
// has the unknown type.
import type { Source } from "../../source";
import type { SourceLoader } from "../../source/loader";
import type * as ast from "../syntax/ast";
import type { Captures, Constant, Expression } from "../model/bound";
import { resolveUnit } from "./declarations/classes";
import { constantOf } from "../model/constants";
import { classesOf, findMethods, isAccessible } from "./names/members";
import { openWorld } from "./program";
import type { Scope } from "../model/scope";
import type { Declared, FieldSymbol, MethodSymbol } from "../model/symbols";
import { type Container, imported } from "./types/type-names";
import { type Type, UNKNOWN } from "../model/types";
import { Notes, type Problem, type Unit, type World } from "../model/world";

/** Resolves all of `source`, and of other files only what it needs. */
export function analyzeX10(source: Source, loader: SourceLoader, sourcePath: readonly string[]): X10Analysis {
  const world = openWorld(source, loader, sourcePath);
  resolveUnit(world.main);
  return new X10Analysis(world);
}

/** The questions about nodes work for the other files of the program too, within each method whose `body` was read. */
export class X10Analysis {
  readonly unit: Unit;
  readonly syntax: ast.ParsedX10;
  /** Every name, expression and class of the file. */
  readonly notes: Notes;

  constructor(readonly world: World) {
    this.unit = world.main;
    this.syntax = world.main.syntax;
    this.notes = world.main.notes ?? new Notes();
  }

  /** What would stop a launch, in this file and in what was resolved of the others. */
  get problems(): readonly Problem[] {
    return this.world.problems;
  }

  /** The user's files that were read. */
  get sources(): Source[] {
    return [...this.world.units.keys()].filter((source) => !source.library);
  }

  declarationOf(name: ast.Name): Declared | undefined {
    return this.world.notesOn(name.span)?.names.get(name);
  }

  /** The typed form of an expression: a call has its `method`, `receiver` and converted `args`. */
  boundOf(node: ast.Expression): Expression | undefined {
    return this.world.notesOn(node.span)?.expressions.get(node);
  }

  typeOf(node: ast.Expression): Type {
    return this.boundOf(node)?.type ?? UNKNOWN;
  }

  constantOf(node: ast.Expression): Constant | undefined {
    return constantOf(this.boundOf(node));
  }

  /** What an `at`, `ateach` or closure takes with it. `this` is the local whose `role` says so. */
  capturesOf(node: ast.Node): Captures | undefined {
    return this.world.notesOn(node.span)?.captures.get(node);
  }

  scopeAt(offset: number): Scope {
    return this.unit.scopeAt(offset);
  }

  /** The locals, members and types that can be named at `offset`, nearest first, but for those of `importedTypes`. */
  namesAt(offset: number): Declared[] {
    const inScopes = this.scopeAt(offset)
      .chain()
      .flatMap(({ locals, types, traits: { owner } }): Declared[] => [
        ...[...locals.values()].filter((local) => local.span.end <= offset),
        ...[...types.values()]
          .flat()
          .flatMap<Declared>((entry) =>
            entry.kind === "declared" ? entry.symbol : entry.type.kind === "parameter" ? entry.type : [],
          ),
        ...(owner ? [...this.membersOf(owner.type, offset), ...[...owner.members.types.values()].flat()] : []),
      ]);
    return [...inScopes, ...[...this.unit.declarations.values()].flat()];
  }

  /** The names of the types that the file's package and imports bring in. Their files are not read. */
  importedTypes(): string[] {
    const { world, unit } = this;
    const namesIn = (container: Container): string[] =>
      container.kind === "package"
        ? world.namesIn(container.name).types
        : container.type.kind === "class"
          ? [...container.type.symbol.members.types.keys()]
          : [];
    const named = unit.syntax.tree.imports.flatMap(({ path, onDemand }) =>
      onDemand ? namesIn(imported(path, world)) : (path.at(-1)?.text ?? []),
    );
    return [
      ...new Set([...named, ...world.namesIn(unit.packageName).types, ...world.namesIn("x10.lang").types, "Console"]),
    ].filter((name) => name !== "_");
  }

  /** The fields and methods of a type, static ones included, that code at `offset` may use. */
  membersOf(type: Type, offset: number): (FieldSymbol | MethodSymbol)[] {
    const scope = this.scopeAt(offset);
    const members = classesOf(type, scope).map(({ symbol }) => symbol.members);
    const names = new Set(members.flatMap(({ methods }) => [...methods.keys()]));
    return [
      ...members.flatMap(({ fields }) => [...fields.values()].filter((field) => isAccessible(field, scope))),
      ...[...names].flatMap((name) => findMethods(type, name, undefined, scope).map(({ method }) => method)),
    ];
  }
}
