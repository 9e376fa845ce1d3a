import type { Expression, Location, Statement } from "./ir";

export type Node = Expression | Statement | Location;

/** The direct parts of a node. The body of a function that it names is not among them. */
export function partsOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case "constant":
    case "closure":
    case "variable":
    case "step":
    case "break":
    case "continue":
      return [];
    case "field":
      return [node.object];
    case "element":
      return [node.storage, node.offset];
    case "referent":
      return [node.reference];
    case "read":
      return [node.from];
    case "reference":
      return [node.to];
    case "arithmetic":
    case "compare":
      return [node.left, node.right];
    case "negate":
    case "complement":
    case "convert":
    case "not":
      return [node.operand];
    case "choose":
      return [node.test, node.then, node.otherwise];
    case "sequence":
      return [...node.body, node.value];
    case "new":
      return node.fields;
    case "list":
      return node.items;
    case "property":
      return [node.object, node.key];
    case "call":
    case "primitive":
      return node.args;
    case "invoke":
      return [node.closure, ...node.args];
    case "resume":
    case "close":
      return [node.coroutine];
    case "declare":
    case "evaluate":
    case "yield":
    case "throw":
      return [node.value];
    case "assign":
      return [node.to, node.value];
    case "if":
      return [node.test, ...node.then, ...node.otherwise];
    case "block":
      return node.body;
    case "loop":
      return [...node.body, ...node.next];
    case "return":
      return node.value ? [node.value] : [];
    case "try":
      return [...node.body, ...node.handler];
    case "finally":
      return [...node.body, ...node.cleanup];
  }
}
