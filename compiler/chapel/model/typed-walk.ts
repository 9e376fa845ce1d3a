import type { Expr, Local, Stmt } from "./typed";

function nestedIn(statement: Stmt): readonly Stmt[] {
  switch (statement.kind) {
    case "if":
      return [...statement.then, ...statement.otherwise];
    case "try":
      return [statement.body, ...statement.handlers.map(({ body }) => body)].flat();
    default:
      return "body" in statement ? statement.body : [];
  }
}

/** Looks into nested statements, but not into expressions. */
export function someStatement(statements: readonly Stmt[], test: (statement: Stmt) => boolean): boolean {
  return statements.some((statement) => test(statement) || someStatement(nestedIn(statement), test));
}

export type Node = Expr | Stmt;

/** The direct parts of a node. The body of a procedure that it calls is not among them. */
export function partsOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case "call":
    case "intrinsic":
      return node.args;
    case "invoke":
      return [node.closure, ...node.args];
    case "field":
      return [node.object];
    case "component":
      return [node.tuple, node.index];
    case "element":
      return [node.storage, node.offset];
    case "tuple":
      return node.items;
    case "construct":
      return node.fields.filter((field) => field !== undefined);
    case "held":
      return [node.iterator];
    case "arithmetic":
    case "compare":
      return [node.left, node.right];
    case "unary":
    case "convert":
    case "retype":
      return [node.operand];
    case "choose":
      return [node.test, node.then, node.otherwise];
    case "sequence":
      return [...node.body, node.value];
    case "temporary":
      return [node.value, ...node.cleanup];
    case "closure":
      return node.body;
    case "declare":
    case "initialize":
    case "evaluate":
    case "return":
    case "yield":
    case "throw":
      return node.value ? [node.value] : [];
    case "store":
      return [node.target, node.value];
    case "iterate":
      return [...node.sources.map(({ iterator }) => iterator), ...(node.perTask ?? []), ...node.body];
    case "count":
      return [node.low, node.high, ...node.body];
    case "on":
      return [node.locale, ...node.body];
    case "if":
    case "serial":
      return [node.test, ...nestedIn(node)];
    case "block":
    case "loop":
    case "try":
    case "defer":
    case "spawn":
    case "join":
      return nestedIn(node);
    default:
      return [];
  }
}

export function declaredBy(node: Node): readonly Local[] {
  switch (node.kind) {
    case "declare":
    case "temporary":
      return [node.local];
    case "closure":
      return node.parameters;
    case "count":
      return [node.index];
    case "iterate":
      return node.sources.flatMap(({ index }) => index);
    case "try":
      return node.handlers.map(({ error }) => error);
    default:
      return [];
  }
}
