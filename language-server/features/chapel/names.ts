// What a name means in a scope, and which members a type has.
import type * as ast from "../../../compiler/chapel/syntax/ast";

import { oncePerSource, type Project } from "../../../compiler/project";
import type { Source } from "../../../compiler/source";

import { isSame } from "../language";
import { WrittenTypes } from "./written-types";
import { automaticScope, isContainer, Modules, siblingsOf } from "./modules";
import { append, type Declaration, declares, insideOf, type Scope } from "./scopes";
import { ARRAY, LIBRARY_NAMES, publicName, type Sketch, valueOf } from "./sketch";

export const namesOf = oncePerSource((source: Source, project: Project) => new Names(new Modules(source, project)));

type Method = Declaration<ast.Procedure>;

const isProcedure = declares("procedure");

/** Generic receivers: `proc domain.f()` is a method of every kind of domain. */
function receiverNames({ name }: Sketch): string[] {
  if (name.startsWith("chpl_")) return [name, publicName(name)];
  if (name === "int" || name === "uint") return [name, "integral", "numeric"];
  return name.endsWith("Dist") ? [name, "record"] : [name];
}

function receiverName(node: ast.Expression | undefined): string | undefined {
  if (node?.kind === "call") return receiverName(node.callee);
  if (node?.kind === "decorated" || node?.kind === "postfix") return receiverName(node.operand);
  return node?.kind === "identifier" ? node.name : node?.kind === "member" ? node.name.text : undefined;
}

export class Names {
  readonly written: WrittenTypes = new WrittenTypes(this);
  private readonly found = new Map<Scope, Map<string, Declaration[]>>();
  private readonly lineages = new Map<ast.Node, Declaration[]>();
  private readonly methodTables = new Map<Scope, Map<string, Method[]>>();

  constructor(readonly modules: Modules) {}

  /** The nearest declaration, or all the overloads of a procedure with the nearest first. */
  lookUp(name: string, scope: Scope): Declaration[] {
    const hasMembers = scope.node.kind === "aggregate" || (scope.node.kind === "procedure" && scope.node.receiver);
    if (!hasMembers && scope.parent && scope.uses.length === 0 && !scope.names.has(name)) {
      return this.lookUp(name, scope.parent);
    }
    const known = this.found.get(scope) ?? new Map<string, Declaration[]>();
    this.found.set(scope, known);
    let found = known.get(name);
    if (!found) {
      // Finding a method's receiver looks names up from here too.
      known.set(name, []);
      known.set(name, (found = this.search(name, scope)));
    }
    return found;
  }

  /** The type of `this` in a scope. */
  receiverIn(scope: Scope): Sketch | undefined {
    return scope.chain().reduce((found: Sketch | undefined, each) => found ?? this.receiverOf(each), undefined);
  }

  /** What `object.name` means. Undefined where the object's type is not known. */
  memberOf(object: Sketch | undefined, name: string, scope: Scope): Declaration[] | undefined {
    const container = object?.declaration;
    if (container && container.node.kind !== "enum" && isContainer(container)) {
      return this.modules.memberOf(container, name, scope);
    }
    const found = object && this.membersOf(object, scope, name);
    // The members of its elements are promoted over an array.
    return object?.name === ARRAY && found?.length === 0 ? this.memberOf(object.args?.[0], name, scope) : found;
  }

  /** The fields, methods and nested types of a type or the constants of an enum: those called `name`, or else all. */
  membersOf(type: Sketch, from: Scope, name?: string, forwarded = 0): Declaration[] {
    const { declaration } = type;
    const lineage = declaration ? [declaration, ...this.ancestorsOf(declaration)] : [undefined];
    const members: Declaration[] = [];
    for (const owner of lineage) {
      const inside = owner && insideOf(owner);
      const receivers = owner && owner !== declaration ? [owner.name.text] : receiverNames(type);
      const own = [
        ...((name === undefined ? inside?.all() : inside?.names.get(name)) ?? []),
        ...this.methodsVisibleIn(from, owner?.scope, name).filter(
          (method) => receivers.includes(receiverName(method.node.receiver) ?? "") && this.isFor(method, owner),
        ),
      ];
      members.push(...own.filter((member) => !members.some((nearer) => hides(nearer, member))));
    }
    if ((name !== undefined && members.length > 0) || !declaration || forwarded > 2) return members;
    const inside = insideOf(declaration);
    const targets = inside.forwardings.flatMap((target) => this.written.of(target, inside) ?? []);
    return [...members, ...targets.flatMap((target) => this.membersOf(target, from, name, forwarded + 1))];
  }

  /** The members of this name in every type within reach, for a receiver whose type is not known. */
  membersNamed(name: string, from: Scope): Declaration[] {
    const types = this.scopesReachedFrom(from).flatMap((scope) => scope.all().filter(declares("aggregate")));
    const all = [
      ...types.flatMap((type) => insideOf(type).names.get(name) ?? []),
      ...this.methodsVisibleIn(from, undefined, name),
    ];
    // An override adds nothing to the method that it overrides.
    return all.filter((member) => !isProcedure(member) || !member.node.override || all.length === 1);
  }

  /** The parent classes and interfaces, nearest first. */
  ancestorsOf(type: Declaration): Declaration[] {
    const { node, scope } = type;
    let ancestors = this.lineages.get(node);
    if (!ancestors) {
      this.lineages.set(node, []);
      const parents = node.kind === "aggregate" ? node.parents : [];
      ancestors = parents
        .flatMap((parent) => this.written.of(parent, scope)?.declaration ?? [])
        .flatMap((parent) => [parent, ...this.ancestorsOf(parent)])
        .filter((ancestor) => ancestor.node !== node);
      this.lineages.set(node, ancestors);
    }
    return ancestors;
  }

  /** The methods of the ancestors that a method overrides or implements. */
  overriddenBy(method: Declaration): Declaration[] {
    const type = this.receiverIn(insideOf(method))?.declaration;
    if (!type || /^(post|de)?init=?$/.test(method.name.text)) return [];
    return this.ancestorsOf(type)
      .flatMap((declaration) =>
        this.membersOf({ name: declaration.name.text, declaration }, method.scope, method.name.text),
      )
      .filter((other) => isProcedure(other) && hides(method, other));
  }

  /** A type that the language or the automatic modules provide. */
  builtIn(name: string, details: Partial<Sketch> = {}): Sketch {
    const declared = LIBRARY_NAMES.get(name) ?? name;
    const declaration = automaticScope().names.get(declared)?.find(declares("aggregate"));
    return { name: declared, declaration, ...details };
  }

  private search(name: string, scope: Scope): Declaration[] {
    const own =
      scope.node.kind === "aggregate" ? [] : (scope.names.get(name) ?? []).filter(({ node }) => node.kind !== "label");
    const levels = [
      () => own,
      () => {
        const receiver = this.receiverOf(scope);
        return receiver && name !== receiver.name ? this.membersOf(receiver, scope, name) : [];
      },
      () => this.modules.imported(scope, name),
      () => (scope.parent ? this.lookUp(name, scope.parent) : this.outsideFile(name, scope)),
    ];
    const found: Declaration[] = [];
    for (const level of levels) {
      const more = level();
      if (found.length === 0 && !more.every(isProcedure)) return more;
      found.push(...more.filter(isProcedure));
    }
    return withoutRepeats(found);
  }

  private outsideFile(name: string, file: Scope): Declaration[] {
    const siblings = siblingsOf(file.source);
    const inModule = siblings.flatMap((each) => [
      ...(each.names.get(name) ?? []),
      ...this.modules.imported(each, name),
    ]);
    const found = [...inModule, ...(automaticScope().names.get(name) ?? [])];
    return found.length === 0 && file.owner?.name.text === name ? [file.owner] : found;
  }

  private receiverOf(scope: Scope): Sketch | undefined {
    const { node, parent, owner } = scope;
    if (node.kind === "aggregate" && owner) return { name: owner.name.text, declaration: owner };
    return node.kind === "procedure" && node.receiver && parent
      ? valueOf(this.written.of(node.receiver, parent))
      : undefined;
  }

  /** Two modules may each have a type of one name. */
  private isFor({ node, scope }: Method, type: Declaration | undefined): boolean {
    if (!type || !node.receiver || scope.source.path === type.scope.source.path) return true;
    if (scope.source.library) return type.scope.source.library;
    const named = this.written.of(node.receiver, scope)?.declaration;
    return (
      !named ||
      (isContainer(named) && named.node.kind !== "enum") ||
      named.name.span.source.path === type.scope.source.path
    );
  }

  /** The methods declared outside their types, as seen from one scope and from the `home` of a type. */
  private methodsVisibleIn(from: Scope, home: Scope | undefined, name: string | undefined): Method[] {
    const tables = [from, home ?? from].map((scope) => this.methodTable(scope));
    return withoutRepeats(
      tables.flatMap((table) => (name === undefined ? [...table.values()].flat() : (table.get(name) ?? []))),
    );
  }

  private methodTable(scope: Scope): Map<string, Method[]> {
    const start = scope.chain().find((each) => each.uses.length + each.methods.size > 0 || !each.parent) ?? scope;
    let table = this.methodTables.get(start);
    if (!table) {
      this.methodTables.set(start, (table = new Map()));
      for (const { methods } of this.scopesReachedFrom(start)) {
        for (const [name, all] of methods) for (const method of all) append(table, name, method);
      }
    }
    return table;
  }

  private scopesReachedFrom(from: Scope): Scope[] {
    const around = [...from.chain(), ...siblingsOf(from.source)];
    return [...new Set([...around, ...around.flatMap((scope) => this.modules.reachedFrom(scope)), automaticScope()])];
  }
}

/** An override must have the same names for its formals. */
function hides(nearer: Declaration, farther: Declaration): boolean {
  if (nearer.name.text !== farther.name.text) return false;
  if (!isProcedure(nearer) || !isProcedure(farther)) return true;
  const formalsOf = ({ formals }: ast.Procedure): string =>
    formals.map(({ pattern }) => (pattern.kind === "binding" ? pattern.name.text : "")).join();
  return nearer.name.text.startsWith("init") || formalsOf(nearer.node) === formalsOf(farther.node);
}

/** A library file that the user has open is parsed a second time, so this goes by position. */
function withoutRepeats<Item extends Declaration>(all: readonly Item[]): Item[] {
  return all.filter((item, index) => all.findIndex((other) => isSame(other.name, item.name)) === index);
}
