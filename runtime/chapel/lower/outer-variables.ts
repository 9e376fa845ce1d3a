// The variables of enclosing procedures that a nested procedure uses, itself or through those that it calls.
import type { Scope } from "../../../compiler/chapel/model/scope";
import type { Instance, Local } from "../../../compiler/chapel/model/typed";
import { declaredBy, type Node, partsOf } from "../../../compiler/chapel/model/typed-walk";
import { isScalar, type Type } from "../../../compiler/chapel/model/types";

export interface OuterVariable {
  readonly local: Local;
  /** It can change, so it is passed as a reference. */
  readonly shared: boolean;
}

interface Uses {
  readonly used: Set<Local>;
  readonly declared: Set<Local>;
  readonly callees: Set<Instance>;
}

function isLocal(own: Scope): boolean {
  for (let scope: Scope | undefined = own.parent; scope; scope = scope.parent) if (scope.nests) return true;
  return false;
}

function holdsLocalType(type: Type): boolean {
  if (type.kind !== "record") return type.kind === "tuple" && type.elements.some(holdsLocalType);
  const { aggregate, args } = type.composite;
  return isLocal(aggregate.scope) || args.some((argument) => argument && holdsLocalType(argument.type));
}

/** A generic procedure that is given a local record may call its methods. */
function isNested({ scope, parameters, overrider }: Instance): boolean {
  return isLocal(scope) || (!overrider && parameters.some(({ type }) => holdsLocalType(type)));
}

function usesOf({ parameters, body }: Instance): Uses {
  const uses: Uses = { used: new Set(), declared: new Set(parameters), callees: new Set() };
  const visit = (node: Node): void => {
    if ((node.kind === "local" || node.kind === "move") && !node.local.global) uses.used.add(node.local);
    else if (node.kind === "call" && isNested(node.target)) uses.callees.add(node.target);
    for (const local of declaredBy(node)) uses.declared.add(local);
    partsOf(node).forEach(visit);
  };
  body.forEach(visit);
  return uses;
}

const known = new WeakMap<Instance, readonly OuterVariable[]>();

export function outerVariablesOf(root: Instance): readonly OuterVariable[] {
  const found = known.get(root);
  if (found) return found;
  if (!isNested(root)) return [];
  const all = new Map([[root, usesOf(root)]]);
  for (const { callees } of all.values())
    for (const callee of callees) if (!all.has(callee)) all.set(callee, usesOf(callee));
  const freeIn = ({ used, declared }: Uses): Local[] => [...used].filter((local) => !declared.has(local));
  // Nested procedures may call each other, so this goes round until nothing is added.
  for (let changed = true; changed;) {
    changed = false;
    for (const { used, callees } of all.values()) {
      const before = used.size;
      for (const [callee, uses] of all) if (callees.has(callee)) for (const local of freeIn(uses)) used.add(local);
      changed ||= used.size > before;
    }
  }
  for (const [instance, uses] of all) {
    const variables = freeIn(uses).map((local) => ({
      local,
      shared: isScalar(local.type) && (!local.constant || (local.ref === true && local.span !== undefined)),
    }));
    if (!known.has(instance)) known.set(instance, variables);
  }
  return outerVariablesOf(root);
}
