import type { Node, Signature } from "./ast";

type Child = Node | readonly Node[] | undefined;

/** The nodes directly inside `node`, in source order but for `T :> S` and the order of a signature's clauses. */
export function childrenOf(node: Node): Node[] {
  return partsOf(node).flatMap((part) => part ?? []);
}

/** Visits `root` and all inside it, parents first. Returning false skips what is inside a node. */
export function walk(root: Node, visit: (node: Node) => boolean | undefined): void {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    const children = childrenOf(node);
    for (let index = children.length - 1; index >= 0; index--) pending.push(children[index]);
  }
}

/** The nodes that hold `offset`, outermost first. The end of a node counts, since a cursor sits there. */
export function pathTo(root: Node, offset: number): Node[] {
  const path: Node[] = [];
  for (let node: Node | undefined = root; node;) {
    path.push(node);
    node = childrenOf(node).findLast(({ span }) => span.start <= offset && offset <= span.end);
  }
  return path;
}

function signatureParts(signature: Signature): Child[] {
  return [signature.parameters, signature.guard, signature.offers, signature.throws, signature.returnType];
}

function partsOf(node: Node): Child[] {
  switch (node.kind) {
    case "unit":
      return [node.imports, node.declarations];
    case "annotation":
    case "typeTest":
    case "typeExpression":
      return [node.type];
    case "constraint":
      return [node.terms];
    case "class":
      return [node.annotations, node.properties, node.guard, node.superclass, node.interfaces, node.members];
    case "typedef":
      return [node.annotations, node.parameters, node.guard, node.type];
    case "field":
    case "local":
      return [node.annotations, node.variables];
    case "variable":
      return [node.annotations, node.type, node.initializer];
    case "method":
    case "constructor":
      return [node.annotations, ...signatureParts(node), node.body];
    case "closure":
      return [...signatureParts(node), node.body];
    case "namedType":
      return [node.qualifier, node.typeArguments, node.args, node.constraint, node.annotations];
    case "functionType":
      return [node.parameters, node.guard, node.returnType];
    case "block":
      return [node.statements];
    case "expression":
      return [node.expression];
    case "if":
    case "conditional":
      return [node.test, node.then, node.otherwise];
    case "while":
    case "when":
      return [node.test, node.body];
    case "doWhile":
      return [node.body, node.test];
    case "for":
      return [node.init, node.test, node.update, node.body];
    case "forIn":
      return [node.index, node.iterable, node.body];
    case "ateach":
      return [node.index, node.iterable, node.clocks, node.body];
    case "labeled":
    case "atomic":
    case "finish":
      return [node.body];
    case "return":
    case "throw":
    case "offer":
      return [node.value];
    case "try":
      return [node.body, node.catches, node.finally];
    case "catch":
      return [node.parameter, node.body];
    case "switch":
      return [node.value, node.cases];
    case "case":
      return [node.value, node.statements];
    case "assert":
      return [node.test, node.message];
    case "async":
      return [node.clocks, node.body];
    case "at":
    case "atExpression":
      return [node.place, node.body];
    case "constructorCall":
      return [node.outer, node.typeArguments, node.args];
    case "propertyCall":
      return [node.args];
    case "annotatedStatement":
      return [node.annotations, node.body];
    case "annotatedExpression":
      return [node.annotations, node.value];
    case "this":
    case "super":
      return [node.qualifier];
    case "member":
    case "increment":
      return [node.target];
    case "call":
      return [node.callee, node.conversionTo, node.typeArguments, node.args];
    case "new":
      return [node.outer, node.type, node.args, node.members];
    case "rail":
      return [node.elements];
    case "unary":
      return [node.operand];
    case "binary":
      return [node.left, node.right];
    case "assign":
      return [node.target, node.value];
    case "cast":
    case "instanceof":
      return [node.value, node.type];
    case "finishExpression":
      return [node.reducer, node.body];
    case "subtype":
      return [node.subtype, node.supertype];
    case "import":
    case "voidType":
    case "empty":
    case "break":
    case "continue":
    case "integer":
    case "real":
    case "boolean":
    case "char":
    case "string":
    case "null":
    case "here":
    case "self":
    case "identifier":
    case "error":
      return [];
  }
}
