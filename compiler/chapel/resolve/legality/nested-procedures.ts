// A procedure that is declared in an initializer sees its fields, but cannot be called while one that it uses has no value.
import { structureOf } from "../declarations/aggregates";
import type { Instance, Local, Routine, Stmt } from "../../model/typed";
import { type Node, partsOf } from "../../model/typed-walk";
import type { Breach } from "./exemption";

/** The slot of the field of `self` that a node stands for. */
const slotOf = (node: Node, self: Local): number | undefined =>
  node.kind === "field" && node.object.kind === "local" && node.object.local === self ? node.slot : undefined;

const nodesOf = (node: Node): Node[] => [...partsOf(node).flatMap(nodesOf), node];

export function earlyUsesOfFields(body: readonly Stmt[], routine: Routine): Breach[] {
  const { initialization: state, instance } = routine;
  const isNested = (callee: Instance): boolean =>
    callee !== instance && instance !== undefined && callee.scope.isWithin(instance.scope);
  if (!state || !routine.needs.some((need) => typeof need !== "function" && isNested(need))) return [];
  const initializedBy = (node: Node): number[] =>
    node.kind === "store" && node.target.kind === "field" && node.target.raw
      ? [slotOf(node.target, state.self) ?? []].flat()
      : [];
  const nodes = body.flatMap(nodesOf);
  const unset = new Set(nodes.flatMap(initializedBy));
  const { fields } = structureOf(state.composite.aggregate);
  return nodes.flatMap((node) => {
    for (const slot of initializedBy(node)) unset.delete(slot);
    if (node.kind !== "call" || !node.span || !isNested(node.target)) return [];
    const reached = new Set([node.target]);
    for (const callee of reached) {
      for (const part of callee.body.flatMap(nodesOf)) {
        if (part.kind === "call" && isNested(part.target)) reached.add(part.target);
        const field = fields.find(({ slot }) => slot === slotOf(part, state.self) && unset.has(slot));
        if (field)
          return {
            span: node.span,
            message: `the field '${field.name.text}' is used by '${callee.name}' before it is initialized`,
          };
      }
    }
    return [];
  });
}
