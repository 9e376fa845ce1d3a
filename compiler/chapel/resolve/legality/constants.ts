// A constant cannot be given to a procedure that changes it, even through a formal or a `this` that has no intent.
import type { Call, Expr, Instance, Local } from "../../model/typed";
import { type Node, partsOf } from "../../model/typed-walk";
import { isArray, isMarked, isScalar } from "../../model/types";
import type { Breach } from "./exemption";

const ASSIGNMENT = /^([-+*/%&|^]|\*\*|<<|>>|&&|\|\|)?=$/;

/** The variable that holds an lvalue by value. What an object holds is no part of the variable that points to it. */
export function holderOf(lvalue: Expr, aliases?: ReadonlyMap<Local, Local | undefined>): Local | undefined {
  switch (lvalue.kind) {
    case "local":
      return aliases?.has(lvalue.local) ? aliases.get(lvalue.local) : lvalue.local;
    case "field":
      return lvalue.object.type.kind === "record" ? holderOf(lvalue.object, aliases) : undefined;
    case "call": {
      const isElement = lvalue.target.scope.library && /^(this|these)$/.test(lvalue.target.name);
      return isElement && isArray(lvalue.args[0].type) ? holderOf(lvalue.args[0], aliases) : undefined;
    }
    default:
      return undefined;
  }
}

/** The actuals that a call changes. Atomic and sync variables change even within a constant. */
function changedActuals({ target, args }: Call): Expr[] {
  if (target.scope.library)
    return ASSIGNMENT.test(target.name) && !isMarked(args[0].type, "chpl.byRef") ? [args[0]] : [];
  return args.filter((_, position) => changedParameters(target).has(target.parameters[position]));
}

const changed = new WeakMap<Instance, Set<Local>>();

/** Those of its records and arrays that it certainly changes. */
function changedParameters(instance: Instance): ReadonlySet<Local> {
  const known = changed.get(instance);
  if (known) return known;
  const found = new Set<Local>();
  changed.set(instance, found);
  const shared = instance.slots.flatMap(({ local, intent, type }) =>
    local && type.kind === "record" && !isScalar(type) && (!intent || intent === "ref") ? local : [],
  );
  const aliases = new Map<Local, Local | undefined>();
  const visit = (node: Node): void => {
    if (node.kind === "declare" && node.local.ref && node.value) aliases.set(node.local, holderOf(node.value, aliases));
    for (const { index, iterator } of node.kind === "iterate" ? node.sources : [])
      if ("ref" in index && index.ref) aliases.set(index, holderOf(iterator, aliases));
    for (const lvalue of node.kind === "store" ? [node.target] : node.kind === "call" ? changedActuals(node) : []) {
      const holder = holderOf(lvalue, aliases);
      if (holder && shared.includes(holder)) found.add(holder);
    }
    partsOf(node).forEach(visit);
  };
  if (shared.length > 0 && !/^(init=?|postinit|deinit)$/.test(instance.name)) instance.body.forEach(visit);
  return found;
}

/** One that the user has declared `const`, as opposed to a formal or a task's view of a variable. */
const isDeclaredConstant = (actual: Expr): actual is Expr & { kind: "local" } =>
  actual.kind === "local" &&
  actual.mention !== undefined &&
  actual.local.constant === true &&
  !actual.local.ref &&
  actual.type.kind === "record" &&
  (actual.local.global === true || actual.local.extent !== undefined);

export function changesOfConstants(nodes: readonly Node[], breaches: Breach[] = []): Breach[] {
  for (const node of nodes) {
    if (node.kind === "call" && node.span && !node.target.scope.library && node.args.some(isDeclaredConstant)) {
      for (const { local } of changedActuals(node).filter(isDeclaredConstant))
        breaches.push({
          span: node.span,
          message: `the constant '${local.name}' cannot be given to '${node.target.name}', which changes it`,
        });
    }
    changesOfConstants(partsOf(node), breaches);
  }
  return breaches;
}
