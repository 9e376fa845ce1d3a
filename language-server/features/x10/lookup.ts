// Finds what a name means where the resolver has not said: in the constraints that it erases, in annotations and
// imports, and in calls that are half typed.
import type * as ast from "../../../compiler/x10/syntax/ast";
import type { X10Analysis } from "../../../compiler/x10/resolve/analysis";
import { errorAt } from "../../../compiler/x10/model/bound";
import { APPLY } from "../../../compiler/x10/resolve/calls/calls";
import { type Candidate, findMethods } from "../../../compiler/x10/resolve/names/members";
import { enclosingClasses, type Meaning, resolveMeaning } from "../../../compiler/x10/resolve/names/names";
import type { Scope } from "../../../compiler/x10/model/scope";
import type { Declared } from "../../../compiler/x10/model/symbols";
import {
  asTypeSyntax,
  findEntry,
  imported,
  resolveGenericName,
  resolveType,
} from "../../../compiler/x10/resolve/types/type-names";
import { type Type, UNKNOWN } from "../../../compiler/x10/model/types";

export interface Place {
  readonly node: ast.Node;
  readonly parent?: Place;
}

/** A name, with the node that holds it and the nodes around that. */
export interface Site extends Place {
  readonly name: ast.Name;
  readonly declares: boolean;
}

export function lookUp(site: Site, analysis: X10Analysis): Declared[] {
  const { name, node, parent } = site;
  const noted = analysis.declarationOf(name);
  if (noted || site.declares) return noted ? [noted] : [];
  if (node.kind === "import") {
    const container = imported(node.path.slice(0, node.path.indexOf(name) + 1), analysis.world);
    return container.kind === "type" && container.type.kind === "class" ? [container.type.symbol] : [];
  }
  const found = inspecting(site, analysis, (scope) => {
    if (node.kind === "namedType") resolveGenericName(node, scope);
    else if (node.kind === "identifier" || node.kind === "member") resolveMeaning(node, scope);
    return analysis.declarationOf(name);
  });
  if (parent?.node.kind !== "call" || parent.node.callee !== node) return found ? [found] : [];
  const arity = parent.node.args.length;
  const methods = candidatesAt(site, analysis).map(({ method }) => method);
  const fitting = methods.filter(({ declaration }) => declaration.parameters.length === arity);
  return fitting.length > 0 ? fitting : found ? [found] : methods;
}

/** The methods or constructors that a name could call, whatever its arguments. */
export function candidatesAt(site: Site, analysis: X10Analysis): Candidate[] {
  const { name, node, parent } = site;
  return inspecting(site, analysis, (scope) => {
    if (node.kind === "namedType") {
      return parent?.node.kind === "new" ? constructorsOf(resolveGenericName(node, scope).type) : [];
    }
    if (node.kind !== "identifier" && node.kind !== "member") return [];
    const receivers =
      node.kind === "member"
        ? [typeMeant(meaningOf(node.target, scope, analysis))]
        : enclosingClasses(scope).map(({ type }) => type);
    const methods = receivers.map((type) => findMethods(type, name.text, undefined, scope)).find((all) => all.length);
    const syntax = asTypeSyntax(node);
    if (methods || syntax?.kind !== "namedType" || !findEntry(syntax, scope)) return methods ?? [];
    // A type's name calls its static `operator this`, or a struct's constructor.
    const { type } = resolveGenericName(syntax, scope);
    const factories = findMethods(type, APPLY, undefined, scope).filter(({ method }) => method.isStatic);
    return [...factories, ...(type.kind === "class" && type.symbol.form === "struct" ? constructorsOf(type) : [])];
  });
}

function constructorsOf(owner: Type): Candidate[] {
  return owner.kind === "class" ? owner.symbol.members.constructors.map((method) => ({ method, owner })) : [];
}

export function meaningOf(node: ast.Expression, scope: Scope, analysis: X10Analysis): Meaning {
  const value = analysis.boundOf(node);
  return value && value.type.kind !== "unknown" ? { kind: "value", value } : resolveMeaning(node, scope);
}

export function typeMeant(meaning: Meaning): Type {
  return meaning.kind === "package" ? UNKNOWN : meaning.kind === "type" ? meaning.type : meaning.value.type;
}

/** Resolves code as the debugger does a watch, so that nothing is reported and no `at` captures more. */
export function inspecting<Result>(site: Place, analysis: X10Analysis, work: (scope: Scope) => Result): Result {
  const { span } = site.node;
  return analysis.world.tentatively(() => {
    const around = analysis.scopeAt(span.start);
    // The type of a field may mention the other fields.
    const scope = (around.traits.owner?.initializerScope ?? around).child({ inspecting: span });
    let constraint: Place | undefined = site;
    while (constraint && constraint.node.kind !== "constraint") constraint = constraint.parent;
    const { node: constrained, parent: holder } = constraint?.parent ?? {};
    if (constrained?.kind !== "namedType") return work(scope);
    const self = errorAt(span, resolveType(constrained, scope));
    const selfName = holder?.node.kind === "variable" ? holder.node.name?.text : undefined;
    return work(scope.child({ self, selfName }));
  }).result;
}
