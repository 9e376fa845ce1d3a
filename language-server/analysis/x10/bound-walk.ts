import type { Construction, Expression, Statement } from "../../../compiler/x10/model/bound";

export type BoundNode = Expression | Statement;

/** The nodes and all inside them, parents first. `enters` can keep the walk out of a node. */
export function nodesUnder(
  roots: readonly BoundNode[],
  enters: (node: BoundNode) => boolean = () => true,
): BoundNode[] {
  const found: BoundNode[] = [];
  const pending = roots.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    found.push(node);
    if (enters(node)) for (const part of partsOf(node).toReversed()) pending.push(part);
  }
  return found;
}

function operandsOf({ args, hidden }: Construction): Expression[] {
  return [...args, ...hidden.map(({ value }) => value)];
}

/** In the order in which they run. */
export function partsOf(node: BoundNode): readonly BoundNode[] {
  switch (node.kind) {
    case "error":
    case "literal":
    case "here":
    case "local":
    case "static":
    case "typeTest":
    case "step":
    case "break":
    case "continue":
      return [];
    case "field":
    case "initialize":
      return [node.object];
    case "assign":
      return [node.target, node.value];
    case "sequence":
      return [...node.statements, node.value];
    case "conditional":
      return [node.test, node.then, node.otherwise];
    case "call":
      return node.receiver ? [node.receiver, ...node.args] : node.args;
    case "apply":
      return [node.callee, ...node.args];
    case "new":
      return operandsOf(node.construction);
    case "construct":
      return [node.object, ...operandsOf(node.construction)];
    case "rail":
      return node.elements;
    case "arithmetic":
    case "compare":
    case "equals":
    case "concatenate":
      return [node.left, node.right];
    case "negate":
    case "complement":
    case "not":
    case "number":
    case "upcast":
    case "downcast":
    case "instanceof":
      return [node.operand];
    case "closure":
      return node.body.statements;
    case "at":
      return [node.place, ...node.statements];
    case "collect":
      return node.statements;
    case "declare":
    case "evaluate":
    case "throw":
    case "offer":
    case "return":
      return node.value ? [node.value] : [];
    case "raise":
      return [node.message];
    case "if":
      return [node.test, ...node.then, ...node.otherwise];
    case "block":
    case "async":
    case "finish":
      return node.body;
    case "atomic":
      return node.test ? [node.test, ...node.body] : node.body;
    case "loop":
      return [...node.body, ...node.next];
    case "try":
      return [...node.body, ...node.catches.flatMap(({ body }) => body)];
    case "finally":
      return [...node.body, ...node.cleanup];
  }
}

/** An expression without the conversions around it. */
export function unconverted(value: Expression): Expression {
  return value.kind === "upcast" || value.kind === "downcast" ? unconverted(value.operand) : value;
}
