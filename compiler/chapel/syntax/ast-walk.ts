import type { Binding, Node, Pattern } from "./ast";

const isList: (slot: Node | readonly Node[]) => slot is readonly Node[] = Array.isArray;

/** The nodes directly inside `node`, in source order. */
export function childrenOf(node: Node): Node[] {
  // Every check walks every node, and `flat` is several times slower than this.
  const children: Node[] = [];
  for (const slot of slotsOf(node)) {
    if (!slot) continue;
    if (isList(slot)) for (const child of slot) children.push(child);
    else children.push(slot);
  }
  return children;
}

/** Visits `node` and all below it, parents first. Returning false skips a node's children. */
export function walk(node: Node, visit: (node: Node) => unknown): void {
  // A long chain of operators is a deep tree, so this keeps its own stack.
  const pending = [node];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (visit(next) === false) continue;
    const slots = slotsOf(next);
    for (let at = slots.length - 1; at >= 0; at--) {
      const slot = slots[at];
      if (!slot) continue;
      if (isList(slot)) for (let item = slot.length - 1; item >= 0; item--) pending.push(slot[item]);
      else pending.push(slot);
    }
  }
}

/** The nodes whose spans hold `offset`, outermost first. */
export function pathTo(root: Node, offset: number): Node[] {
  const path: Node[] = [];
  for (let node: Node | undefined = root; node;) {
    path.push(node);
    node = childrenOf(node).findLast(({ span }) => span.start <= offset && offset <= span.end);
  }
  return path;
}

export function bindingsOf(pattern: Pattern): Binding[] {
  return pattern.kind === "binding" ? [pattern] : pattern.items.flatMap(bindingsOf);
}

function slotsOf(node: Node): (Node | readonly Node[] | undefined)[] {
  switch (node.kind) {
    case "error":
    case "identifier":
    case "bool":
    case "int":
    case "real":
    case "string":
    case "query":
    case "binding":
    case "error-statement":
    case "empty":
    case "break":
    case "continue":
    case "init-this":
    case "rename":
    case "extern-block":
      return [];
    case "file":
    case "block":
      return [node.statements];
    case "tuple":
    case "array":
    case "domain":
    case "tuple-pattern":
      return [node.items];
    case "constraint":
      return [node.types];
    case "expand":
      return [node.tuple];
    case "associative-array":
      return node.keys.map((key, position) => [key, node.values[position]]);
    case "range":
      return [node.low, node.high];
    case "unary":
    case "postfix":
    case "decorated":
    case "try-expression":
      return [node.operand];
    case "binary":
      return [node.left, node.right];
    case "cast":
      return [node.value, node.type];
    case "member":
      return [node.object];
    case "argument":
    case "declaration-expression":
    case "return":
    case "yield":
    case "throw":
    case "manager":
      return [node.value];
    case "call":
      return [node.callee, node.args];
    case "new":
      return [node.type, node.args];
    case "array-type":
      return [node.domain, node.element];
    case "sparse-subdomain":
    case "attribute":
      return [node.args];
    case "dmapped":
      return [node.domain, node.distribution];
    case "reduce":
      return [node.operator, node.operand];
    case "if":
    case "if-expression":
      return [node.test, node.then, node.otherwise];
    case "loop":
      return [node.attributes, node.index, node.iterand, node.intents, node.body];
    case "loop-expression":
      return [node.index, node.iterand, node.intents, node.body];
    case "let":
      return [node.variables, node.body];
    case "procedure-expression":
      return [node.procedure];
    case "procedure-type":
      return [node.formals, node.returnType];
    case "task-intent":
      return [node.type, node.init];
    case "reduce-intent":
      return [node.operator];
    case "expression":
      return [node.expression];
    case "assignment":
      return [node.target, node.value];
    case "select":
      return [node.subject, node.cases];
    case "when":
      return [node.values, node.body];
    case "while":
    case "serial":
    case "local":
      return [node.test, node.body];
    case "do-while":
      return [node.body, node.test];
    case "label":
    case "defer":
    case "sync":
    case "atomic":
      return [node.body];
    case "try":
      return [node.body, node.catches];
    case "catch":
      return [node.type, node.body];
    case "delete":
    case "require":
      return [node.values];
    case "on":
      return [node.target, node.body];
    case "begin":
    case "cobegin":
      return [node.intents, node.body];
    case "manage":
      return [node.managers, node.body];
    case "use":
    case "import":
      return [node.clauses];
    case "use-clause":
      return [node.path, node.limit?.names];
    case "module":
      return [node.attributes, node.statements];
    case "include":
      return [node.attributes];
    case "variables":
      return [node.attributes, node.on, node.linkageName, node.variables];
    case "variable":
      return [node.pattern, node.type, node.init];
    case "formal":
      return [node.attributes, node.pattern, node.type, node.count, node.init];
    case "procedure":
      return [node.attributes, node.linkageName, node.receiver, node.formals, node.returnType, node.where, node.body];
    case "aggregate":
      return [node.attributes, node.linkageName, node.parents, node.members];
    case "enum":
      return [node.attributes, node.constants];
    case "enum-constant":
      return [node.attributes, node.value];
    case "forwarding":
      return [node.attributes, node.to, node.limit?.names];
    case "interface":
      return [node.attributes, node.members];
    case "implements":
      return [node.types, node.members];
  }
}
