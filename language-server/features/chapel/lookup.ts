// What one name in the source means, going by scopes and sketches alone.
import type * as ast from "../../chapel/ast";
import { fieldsOf } from "./definitions";
import type { Names } from "./names";
import { type Declaration, declaredAt, declares, insideOf, type Place, type Scope } from "./scopes";
import type { Site } from "./sites";

export interface Found {
  readonly declarations: Declaration[];
  /** The receiver's type is not known, so these are just the members of that name. */
  readonly isGuess?: boolean;
}

/** The call or `new` that a node is the subject of. */
export function callOf({ node, parent }: Place): ast.Call | ast.New | undefined {
  const above = parent?.node;
  if (above?.kind === "call" && above.callee === node) return above;
  return above?.kind === "new" && above.type === node ? above : undefined;
}

/** The `use` or `import` clause that a node is a part of. */
export function clauseAround({ node, parent }: Place): ast.UseClause | undefined {
  if (node.kind === "use-clause") return node;
  return parent && ["identifier", "member", "rename"].includes(node.kind) ? clauseAround(parent) : undefined;
}

/** Without `thorough`, overloads are not told apart and nothing is guessed. */
export function lookUp(site: Site, names: Names, thorough: boolean): Found {
  const found = candidatesAt(site, names, thorough);
  const { declarations } = found;
  const call = callOf(site.place);
  if (thorough && call?.kind === "new" && declarations.at(0)?.node.kind === "aggregate") {
    const { scope } = site.place;
    const initializers = names.inference.calls.fitting(initializersOf(declarations[0], scope, names), call.args, scope);
    return initializers.length === 1 ? { declarations: initializers } : found;
  }
  if (!thorough || declarations.length < 2 || site.place.node.kind === "argument") return found;
  if (call) return { ...found, declarations: names.inference.calls.fitting(declarations, call.args, site.place.scope) };
  const values = declarations.filter(({ node }) => node.kind !== "procedure" || node.parenless);
  return { ...found, declarations: values.length > 0 ? values : declarations };
}

export function candidatesAt({ place, name, declares }: Site, names: Names, guesses: boolean): Found {
  const { node, scope, parent } = place;
  if (declares) return { declarations: [declaredAt(place, name) ?? []].flat() };
  const clause = clauseAround(place);
  if (clause) return { declarations: inClause(place, clause, names) };
  switch (node.kind) {
    case "member": {
      const members = names.inference.memberOf(names.inference.of(node.object, scope), name.text, scope);
      if (members) return { declarations: members };
      return { declarations: guesses ? names.membersNamed(name.text, scope) : [], isGuess: true };
    }
    case "argument":
      return parent ? formalsOfCall(parent, names, guesses, name.text) : { declarations: [] };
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

function inClause({ node, scope }: Place, clause: ast.UseClause, { modules }: Names): Declaration[] {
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
export function formalsOfCall(call: Place, names: Names, guesses: boolean, name?: string): Found {
  const { node, scope } = call;
  const callee = node.kind === "call" ? node.callee : node.kind === "new" ? node.type : undefined;
  if ((node.kind !== "call" && node.kind !== "new") || (callee?.kind !== "identifier" && callee?.kind !== "member")) {
    return { declarations: [] };
  }
  const calleeName = callee.kind === "member" ? callee.name : { text: callee.name, span: callee.span };
  const site = { place: { node: callee, scope, parent: call }, name: calleeName, declares: false };
  const { declarations, isGuess } = candidatesAt(site, names, guesses);
  const target = names.inference.of(callee, scope);
  const type = target?.isType && target.declaration?.node.kind === "aggregate" ? target.declaration : undefined;
  const procedures = !type ? declarations : node.kind === "new" ? initializersOf(type, scope, names) : [];
  const fitting = name === undefined ? procedures : names.inference.calls.fitting(procedures, node.args, scope);
  const formals =
    type && procedures.length === 0
      ? fieldsOf(type, names)
      : fitting.filter(declares("procedure")).flatMap((each) => insideOf(each).all().filter(declares("formal")));
  return { declarations: formals.filter((formal) => name === undefined || formal.name.text === name), isGuess };
}
