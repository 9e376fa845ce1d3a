// What each region of a Chapel file declares. The resolver has scopes only for code that it instantiates, so the editor
// reads its own from the syntax: they cover uncalled procedures and folded branches, and last as long as the file's text.
import type { Source, Span } from "../../../compiler/source";
import type * as ast from "../../../compiler/chapel/syntax/ast";
import { bindingsOf, childrenOf, pathTo, walk } from "../../../compiler/chapel/syntax/ast-walk";
import { parseChapel } from "../../../compiler/chapel/syntax/parser";

// prettier-ignore
export type DeclaringNode =
  | ast.SourceFile | ast.Module | ast.Include | ast.Aggregate | ast.Interface | ast.Enum | ast.EnumConstant
  | ast.Procedure | ast.Variable | ast.Formal | ast.Query | ast.Loop | ast.LoopExpression | ast.TaskIntent | ast.Catch
  | ast.Manager | ast.DeclarationExpression | ast.Labeled;

export interface Declaration<Node extends DeclaringNode = DeclaringNode> {
  readonly name: ast.Name;
  readonly node: Node;
  /** The scope that it is declared in. */
  readonly scope: Scope;
  /** The statement of a variable or field. */
  readonly statement?: ast.Variables;
}

export function declares<Kind extends DeclaringNode["kind"]>(
  kind: Kind,
): (declaration: Declaration) => declaration is Declaration<Extract<DeclaringNode, { kind: Kind }>> {
  return (declaration): declaration is Declaration<Extract<DeclaringNode, { kind: Kind }>> =>
    declaration.node.kind === kind;
}

export function modifiersOf({ node, statement }: Declaration): Partial<ast.Modifiers> {
  return statement ?? ("attributes" in node ? node : {});
}

export class Scope {
  readonly names = new Map<string, Declaration[]>();
  /** The methods that are declared outside their type. */
  readonly methods = new Map<string, Declaration<ast.Procedure>[]>();
  readonly uses: ast.Use[] = [];
  /** Some `use` or `import` of it is public. */
  passesOn = false;
  readonly requires: ast.Require[] = [];
  readonly forwardings: ast.Expression[] = [];
  private outwards: readonly Scope[] | undefined;

  constructor(
    readonly node: ast.Node,
    readonly parent: Scope | undefined,
  ) {}

  get source(): Source {
    return this.node.span.source;
  }

  get isModule(): boolean {
    return this.node.kind === "file" || this.node.kind === "module";
  }

  /** This scope and those around it, innermost first. */
  chain(): readonly Scope[] {
    return (this.outwards ??= [this, ...(this.parent?.chain() ?? [])]);
  }

  all(): Declaration[] {
    return [...this.names.values(), ...this.methods.values()].flat();
  }

  /** The declaration of the module, type or procedure that this is the inside of. */
  get owner(): Declaration | undefined {
    const { node, parent, source } = this;
    if (node.kind !== "file")
      return "name" in node && typeof node.name === "object" ? parent?.declarationOf(node.name) : undefined;
    return { name: { text: source.name.replace(/\.[^.]*$/, ""), span: source.span(0, 0) }, node, scope: this };
  }

  declarationOf({ text, span }: ast.Name): Declaration | undefined {
    const isIt = ({ name }: Declaration): boolean => name.span.start === span.start;
    return this.names.get(text)?.find(isIt) ?? this.methods.get(text)?.find(isIt);
  }

  declare(name: ast.Name | undefined, node: DeclaringNode, statement?: ast.Variables): void {
    if (!name || name.text === "" || name.text === "_") return;
    if (node.kind === "procedure" && node.receiver) append(this.methods, name.text, { name, node, scope: this });
    else append(this.names, name.text, { name, node, scope: this, statement });
  }
}

export function append<Item>(map: Map<string, Item[]>, key: string, item: Item): void {
  const items = map.get(key);
  if (items) items.push(item);
  else map.set(key, [item]);
}

const scopes = new WeakMap<ast.Node, Scope>();

export function fileScope(source: Source): Scope {
  return opened(parseChapel(source).tree, undefined);
}

export function insideOf({ node, scope }: Declaration): Scope {
  return node.kind === "file" ? scope : opened(node, scope);
}

// prettier-ignore
const OPENS_SCOPE: ReadonlySet<ast.Node["kind"]> = new Set([
  "file", "module", "aggregate", "enum", "interface", "implements", "procedure", "block", "loop", "loop-expression",
  "let", "catch", "manage", "begin", "cobegin", "label",
]);

/** A node, with the scope that it stands in and the nodes around it. */
export interface Spot {
  readonly node: ast.Node;
  readonly scope: Scope;
  readonly parent?: Spot;
}

export function rootOf(source: Source): Spot {
  const scope = fileScope(source);
  return { node: scope.node, scope };
}

export function spotsIn(parent: Spot): Spot[] {
  return childrenOf(parent.node).map((node) => ({ node, scope: scopeOfChild(parent, node), parent }));
}

/** Visits `root` and all inside it in source order. Returning false skips what is inside a node. */
export function visitSpots(root: Spot, visit: (spot: Spot) => unknown): void {
  const pending = [root];
  for (let spot = pending.pop(); spot; spot = pending.pop()) {
    if (visit(spot) !== false) for (const child of spotsIn(spot).reverse()) pending.push(child);
  }
}

export function spotAt(source: Source, offset: number): Spot {
  const root = rootOf(source);
  return pathTo(root.node, offset)
    .slice(1)
    .reduce((parent: Spot, node) => ({ node, scope: scopeOfChild(parent, node), parent }), root);
}

/** The declaration that a name inside this node makes. */
export function declaredAt({ node, scope }: Spot, name: ast.Name): Declaration | undefined {
  const own = node.kind === "catch" || node.kind === "label" ? opened(node, scope) : scope;
  return own.chain().reduce((found: Declaration | undefined, each) => found ?? each.declarationOf(name), undefined);
}

export function declarationNamed(text: string, span: Span): Declaration | undefined {
  return declaredAt(spotAt(span.source, span.start), { text, span });
}

function scopeOfChild({ node, scope, parent }: Spot, child: ast.Node): Scope {
  switch (node.kind) {
    case "loop":
    case "loop-expression":
      return child === node.iterand ? scope : opened(node, scope);
    case "aggregate":
      return node.parents.some((each) => each === child) ? scope : opened(node, scope);
    case "if":
    case "while":
      return node.test.kind === "declaration-expression" ? opened(node, scope) : scope;
    case "declaration-expression":
      return parent?.scope ?? scope;
    case "do-while":
      return child === node.test ? opened(node.body, scope) : scope;
    case "block":
      return parent?.node.kind === "try" && parent.node.unscoped ? scope : opened(node, scope);
    default:
      return OPENS_SCOPE.has(node.kind) ? opened(node, scope) : scope;
  }
}

function opened(node: ast.Node, parent: Scope | undefined): Scope {
  let scope = scopes.get(node);
  if (!scope) {
    scopes.set(node, (scope = new Scope(node, parent)));
    fill(scope, node);
  }
  return scope;
}

function fill(scope: Scope, node: ast.Node): void {
  switch (node.kind) {
    case "file":
    case "module":
    case "block":
      return declareStatements(scope, node.statements);
    case "aggregate":
    case "interface":
    case "implements":
      return declareStatements(scope, node.members);
    case "enum":
      return node.constants.forEach((constant) => scope.declare(constant.name, constant));
    case "procedure":
      return declareFormals(scope, node);
    case "loop":
    case "loop-expression":
      declarePattern(scope, node.index, node);
      return declareTaskPrivate(scope, node.intents);
    case "begin":
    case "cobegin":
      return declareTaskPrivate(scope, node.intents);
    case "let":
      return node.variables.forEach((variable) => declarePattern(scope, variable.pattern, variable));
    case "manage":
      return node.managers.forEach((manager) => scope.declare(manager.name, manager));
    case "catch":
    case "label":
      return scope.declare(node.name, node);
    case "if":
    case "while":
      if (node.test.kind === "declaration-expression") scope.declare(node.test.name, node.test);
  }
}

function declareStatements(scope: Scope, statements: readonly ast.Statement[]): void {
  for (const node of statements) {
    switch (node.kind) {
      case "module":
      case "include":
      case "aggregate":
      case "interface":
      case "enum":
      case "procedure":
        scope.declare(node.name, node);
        break;
      case "variables":
        for (const variable of node.variables) declarePattern(scope, variable.pattern, variable, node);
        break;
      case "forwarding":
        if (node.to.kind === "variables") declareStatements(scope, [node.to]);
        scope.forwardings.push(...(node.to.kind === "variables" ? node.to.variables.flatMap(asIdentifier) : [node.to]));
        break;
      case "use":
      case "import":
        scope.uses.push(node);
        scope.passesOn ||= node.visibility === "public";
        break;
      case "require":
        scope.requires.push(node);
        break;
      case "try":
        if (node.unscoped) declareStatements(scope, node.body.statements);
    }
  }
}

function asIdentifier({ pattern }: ast.Variable): ast.Identifier[] {
  return bindingsOf(pattern).map(({ name, span }) => ({ kind: "identifier", name: name.text, span }));
}

function declarePattern(
  scope: Scope,
  pattern: ast.Pattern | undefined,
  node: DeclaringNode,
  statement?: ast.Variables,
): void {
  for (const { name } of pattern ? bindingsOf(pattern) : []) scope.declare(name, node, statement);
}

function declareFormals(scope: Scope, { formals, receiver }: ast.Procedure): void {
  for (const formal of formals) declarePattern(scope, formal.pattern, formal);
  for (const part of receiver ? [receiver, ...formals] : formals) {
    walk(part, (node) => (node.kind === "query" ? scope.declare(node.name, node) : undefined));
  }
}

/** Any other intent mentions the outer variable, and the name inside counts as that one. */
export function isTaskPrivate(item: ast.WithItem): item is ast.TaskIntent {
  return item.kind === "task-intent" && (item.intent === "var" || item.type !== undefined || item.init !== undefined);
}

function declareTaskPrivate(scope: Scope, intents: readonly ast.WithItem[]): void {
  for (const item of intents) if (isTaskPrivate(item)) scope.declare(item.name, item);
}
