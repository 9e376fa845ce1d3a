// What one name in the source may mean. Scopes give the candidates, and the types that they are given narrow them.
import type * as ast from "../../../compiler/chapel/syntax/ast";
import { fitting } from "./calls";
import { fieldsOf } from "./definitions";
import type { Names } from "./names";
import { type Declaration, declaredAt, declares, insideOf, type Spot, type Scope } from "./scopes";
import type { Site } from "./sites";
import type { Sketch } from "./sketch";

export type TypeOf = (node: ast.Expression, scope: Scope) => Sketch | undefined;

export interface Found {
  readonly declarations: Declaration[];
  /** The receiver's type is not known, so these are just the members of that name. */
  readonly isGuess?: boolean;
}

/** The call or `new` that a node is the subject of. */
export function callOf({ node, parent }: Spot): ast.Call | ast.New | undefined {
  const above = parent?.node;
  if (above?.kind === "call" && above.callee === node) return above;
  return above?.kind === "new" && above.type === node ? above : undefined;
}

/** The `use` or `import` clause that a node is a part of. */
export function clauseAround({ node, parent }: Spot): ast.UseClause | undefined {
  if (node.kind === "use-clause") return node;
  return parent && ["identifier", "member", "rename"].includes(node.kind) ? clauseAround(parent) : undefined;
}

/** Overloads are told apart only by the number and names of the actuals. */
export function lookUp(site: Site, names: Names, typeOf: TypeOf): Declaration[] {
  const { declarations } = candidatesAt(site, names, typeOf);
  const call = callOf(site.spot);
  if (declarations.length < 2 || site.spot.node.kind === "argument") return declarations;
  if (call) return fitting(declarations, call.args);
  const values = declarations.filter(({ node }) => node.kind !== "procedure" || node.parenless);
  return values.length > 0 ? values : declarations;
}

/** Without `typeOf`, only the types that are written count, and nothing is guessed. */
export function candidatesAt({ spot, name, declares }: Site, names: Names, typeOf?: TypeOf): Found {
  const { node, scope, parent } = spot;
  if (declares) return { declarations: [declaredAt(spot, name) ?? []].flat() };
  const clause = clauseAround(spot);
  if (clause) return { declarations: inClause(spot, clause, names) };
  switch (node.kind) {
    case "member": {
      const members = names.memberOf(
        typeOf ? typeOf(node.object, scope) : names.written.of(node.object, scope),
        name.text,
        scope,
      );
      if (members) return { declarations: members };
      return { declarations: typeOf ? names.membersNamed(name.text, scope) : [], isGuess: true };
    }
    case "argument":
      return parent ? formalsOfCall(parent, names, typeOf, name.text) : { declarations: [] };
    case "break":
    case "continue":
      return {
        declarations: labelsIn(scope)
          .filter((label) => label.name.text === name.text)
          .slice(0, 1),
      };
    case "rename":
      return { declarations: [] };
    default: {
      // The receiver of `proc R.f()` stands outside the procedure, where `R` is no member of itself.
      const from = parent?.node.kind === "procedure" && parent.node.receiver === node ? parent.scope : scope;
      return { declarations: name.text === "this" ? [] : names.lookUp(name.text, from) };
    }
  }
}

export function labelsIn(scope: Scope): Declaration[] {
  return scope.chain().flatMap((each) => (each.node.kind === "label" ? each.all() : []));
}

function inClause({ node, scope }: Spot, clause: ast.UseClause, { modules }: Names): Declaration[] {
  const named = modules.resolvePath(node.kind === "identifier" || node.kind === "member" ? node : clause.path, scope);
  return node.kind === "rename" ? named.flatMap((module) => modules.memberOf(module, node.name.text, scope)) : named;
}

export function initializersOf(type: Declaration, from: Scope, names: Names): Declaration<ast.Procedure>[] {
  return names
    .membersOf({ name: type.name.text, declaration: type }, from, "init")
    .filter(declares("procedure"))
    .filter((init) => names.receiverIn(insideOf(init))?.name === type.name.text);
}

/** What the actuals of a call can be named after: all of it, or what is called `name`. */
export function formalsOfCall(call: Spot, names: Names, typeOf?: TypeOf, name?: string): Found {
  const { node, scope } = call;
  const callee = node.kind === "call" ? node.callee : node.kind === "new" ? node.type : undefined;
  if ((node.kind !== "call" && node.kind !== "new") || (callee?.kind !== "identifier" && callee?.kind !== "member")) {
    return { declarations: [] };
  }
  const calleeName = callee.kind === "member" ? callee.name : { text: callee.name, span: callee.span };
  const site = { spot: { node: callee, scope, parent: call }, name: calleeName, declares: false };
  const { declarations, isGuess } = candidatesAt(site, names, typeOf);
  const target = names.written.of(callee, scope);
  const type = target?.isType && target.declaration?.node.kind === "aggregate" ? target.declaration : undefined;
  const procedures = !type ? declarations : node.kind === "new" ? initializersOf(type, scope, names) : [];
  const called = name === undefined ? procedures : fitting(procedures, node.args);
  const formals =
    type && procedures.length === 0
      ? fieldsOf(type, names)
      : called.filter(declares("procedure")).flatMap((each) => insideOf(each).all().filter(declares("formal")));
  return { declarations: formals.filter((formal) => name === undefined || formal.name.text === name), isGuess };
}
