// Sketches the type of an expression from the declarations that it mentions.
import type * as ast from "../../chapel/ast";
import { textOf } from "../../source";
import { abridged } from "../../wording";
import { CallInference } from "./call-inference";
import { isContainer } from "./modules";
import type { Names } from "./names";
import { type Declaration, type Scope } from "./scopes";
import {
  agreed,
  ARRAY,
  ASSOCIATIVE_DOMAIN,
  type Bindings,
  componentFor,
  DOMAIN,
  isCollection,
  ITERATOR,
  LIBRARY_NAMES,
  RECURSION,
  SCALARS,
  SOME_TYPE,
  SPARSE_DOMAIN,
  type Sketch,
  TUPLE,
  typeOf,
  UNBOUND,
  valueOf,
} from "./sketch";

/** Of the expressions that one question may look at. It also ends the chase of a recursive procedure. */
const BUDGET = 400;
const LONGEST_TYPE = 80;

/** In `var a, b: int;`, `a` takes its type or value from `b`. */
export function declaredWith({ node, statement }: Declaration<ast.Variable>): ast.Variable {
  const variables = statement?.variables ?? [node];
  return variables.slice(variables.indexOf(node)).find(({ type, init }) => type ?? init) ?? node;
}

export class Inference {
  private readonly known = new Map<ast.Name, Sketch | undefined>();
  private depth = 0;
  private steps = 0;

  readonly calls: CallInference;

  constructor(private readonly names: Names) {
    this.calls = new CallInference(this, names);
  }

  get isExhausted(): boolean {
    return this.depth > 0 && this.steps > BUDGET;
  }

  of(node: ast.Expression | undefined, scope: Scope, bindings: Bindings = UNBOUND): Sketch | undefined {
    if (this.depth === 0) this.steps = 0;
    if (!node || ++this.steps > BUDGET) return undefined;
    this.depth++;
    try {
      return this.ofExpression(node, scope, bindings);
    } finally {
      this.depth--;
    }
  }

  /** What mentioning a declaration gives. */
  ofDeclared(declaration: Declaration, bindings: Bindings = UNBOUND): Sketch | undefined {
    const { name, node } = declaration;
    if (bindings.get(node)) return bindings.get(node);
    if (bindings.size > 0 && (node.kind === "procedure" || !declaration.scope.isModule))
      return this.ofDeclaration(declaration, bindings);
    if (this.known.has(name)) return this.known.get(name);
    this.known.set(name, undefined);
    const sketch = this.ofDeclaration(declaration, UNBOUND);
    if (sketch ? sketch.name !== RECURSION.name : this.steps <= BUDGET) this.known.set(name, sketch);
    else this.known.delete(name);
    return sketch;
  }

  /** What `object.name` means. Undefined where the object's type is not known. */
  memberOf(object: Sketch | undefined, name: string, scope: Scope): Declaration[] | undefined {
    if (object?.name === SOME_TYPE.name) return undefined;
    const container = object?.declaration;
    if (container && container.node.kind !== "enum" && isContainer(container)) {
      return this.names.modules.memberOf(container, name, scope);
    }
    const found = object && this.names.membersOf(object, scope, name);
    // The members of its elements are promoted over an array.
    return object?.name === ARRAY && found?.length === 0 ? this.memberOf(object.args?.[0], name, scope) : found;
  }

  /** What a loop over this gives. */
  elementOf(iterand: ast.Expression, scope: Scope, bindings: Bindings = UNBOUND): Sketch | undefined {
    if (iterand.kind === "call" && iterand.callee.kind === "identifier" && iterand.callee.name === "zip") {
      return { name: TUPLE, args: iterand.args.map(({ value }) => this.elementOf(value, scope, bindings)) };
    }
    const whole = this.of(iterand, scope, bindings);
    if (whole?.name === ARRAY || whole?.name === ITERATOR) return valueOf(whole.args?.[0]);
    if (whole?.name === "range") return { name: "int" };
    const iterator = whole?.declaration && !isCollection(whole) && this.memberOf(whole, "these", scope)?.slice(0, 1);
    return iterator ? valueOf(this.calls.resultOf(iterator, [], whole, scope, bindings)?.args?.[0]) : undefined;
  }

  private ofExpression(node: ast.Expression, scope: Scope, bindings: Bindings): Sketch | undefined {
    const of = (part: ast.Expression | undefined): Sketch | undefined => this.of(part, scope, bindings);
    const builtIn = (name: string, details?: Partial<Sketch>): Sketch => this.names.builtIn(name, details);
    switch (node.kind) {
      case "bool":
      case "int":
      case "real":
        return node.kind === "real" && node.imaginary ? undefined : { name: node.kind, text: node.kind };
      case "string":
        return { name: node.type };
      case "identifier":
        return this.ofName(node.name, scope, bindings);
      case "member":
        return this.ofMember(of(node.object), node.name.text, scope, bindings);
      case "call":
        return this.calls.ofCall(node, scope, bindings);
      case "new":
        return (
          valueOf(this.calls.instantiated(of(node.type), node.args, scope, bindings)) ??
          this.missingType(node.type, scope)
        );
      case "cast":
        return isCollection(of(node.value)) ? undefined : this.ofType(node.type, scope, bindings);
      case "decorated":
        return LIBRARY_NAMES.has(node.decorator)
          ? builtIn(node.decorator, { isType: true, args: [of(node.operand)] })
          : of(node.operand);
      case "postfix": {
        const operand = of(node.operand);
        return operand && { ...operand, text: undefined };
      }
      case "try-expression":
        return of(node.operand);
      case "if-expression":
        return agreed([of(node.then), of(node.otherwise ?? node.then)]);
      case "tuple": {
        const args = node.items.map(of);
        return { name: TUPLE, args, isType: args.some((arg) => arg?.isType) };
      }
      case "range":
        return builtIn("range");
      case "domain":
        return builtIn(SCALARS.has(of(node.items[0])?.name ?? "") ? ASSOCIATIVE_DOMAIN : DOMAIN);
      case "sparse-subdomain":
        return builtIn(SPARSE_DOMAIN, { isType: true });
      case "dmapped":
        return { ...(of(node.domain) ?? builtIn(DOMAIN)), distribution: of(node.distribution)?.name };
      case "array":
        return builtIn(ARRAY, { args: [agreed(node.items.slice(0, 3).map(of))] });
      case "array-type": {
        const element = of(node.element);
        const distribution = node.domain.length === 1 ? of(node.domain[0])?.distribution : undefined;
        return builtIn(ARRAY, { isType: element?.isType ?? true, args: [element], distribution });
      }
      case "loop-expression":
        return builtIn(ARRAY, { distribution: node.loop === "for" ? undefined : of(node.iterand)?.distribution });
      case "binary": {
        const left = of(node.left);
        if (["by", "#", "align"].includes(node.operator)) return left;
        const isText = node.operator === "+" && (left?.name === "string" || left?.name === "bytes");
        return isText && !isCollection(of(node.right)) ? left : undefined;
      }
      default:
        return undefined;
    }
  }

  /** A value of a written type. */
  ofType(node: ast.Expression, scope: Scope, bindings: Bindings): Sketch | undefined {
    const type = this.of(node, scope, bindings);
    if (!type) return this.missingType(node, scope);
    // What is written may mention generic names that mean nothing elsewhere, so only a number keeps its spelling.
    return valueOf(
      SCALARS.has(type.name) && node.kind === "call"
        ? { ...type, text: abridged(textOf(node.span), LONGEST_TYPE) }
        : type,
    );
  }

  /** A type that nothing in reach declares has no members, which is better than a guess at them. */
  private missingType(node: ast.Expression, scope: Scope): Sketch | undefined {
    if (node.kind === "call") return this.missingType(node.callee, scope);
    const isMissing = node.kind === "identifier" && this.names.lookUp(node.name, scope).length === 0;
    return isMissing && !/^(owned|shared|borrowed|unmanaged|class|record|enum|integral|numeric)$/.test(node.name)
      ? { name: node.name }
      : undefined;
  }

  private ofName(name: string, scope: Scope, bindings: Bindings): Sketch | undefined {
    if (name === "this") return this.names.receiverIn(scope);
    if (name === "super") {
      const type = this.names.receiverIn(scope)?.declaration;
      const declaration = type && this.names.ancestorsOf(type).at(0);
      return declaration && { name: declaration.name.text, declaration };
    }
    if (SCALARS.has(name)) return { name, text: name, isType: true };
    if (LIBRARY_NAMES.has(name)) return this.names.builtIn(name, { isType: true });
    return this.ofMentioned(this.names.lookUp(name, scope), bindings);
  }

  private ofMentioned(declarations: readonly Declaration[], bindings: Bindings): Sketch | undefined {
    const values = declarations.filter(({ node }) => node.kind !== "procedure" || node.parenless);
    return agreed(values.map((each) => this.ofDeclared(each, bindings)));
  }

  private ofMember(object: Sketch | undefined, name: string, scope: Scope, bindings: Bindings): Sketch | undefined {
    if (object?.name === RECURSION.name) return undefined;
    if (name === "locale") return this.names.builtIn("locale");
    if (name === "type") return typeOf(object);
    if (name === "domain") return this.names.builtIn(DOMAIN, { distribution: object?.distribution });
    const members = this.memberOf(object, name, scope) ?? [];
    const isPromoted = object?.name === ARRAY && this.names.membersOf(object, scope, name).length === 0;
    return isPromoted ? undefined : this.ofMentioned(members, this.calls.withFields(object, bindings));
  }

  private ofDeclaration(declaration: Declaration, bindings: Bindings): Sketch | undefined {
    const { name, node, scope } = declaration;
    const typed = (type: ast.Expression | undefined, init: ast.Expression | undefined): Sketch | undefined =>
      (type && this.ofType(type, scope, bindings)) ??
      (!type || type.kind === "query" ? this.of(init, scope, bindings) : undefined);
    switch (node.kind) {
      case "file":
      case "module":
      case "include":
      case "aggregate":
      case "interface":
      case "enum":
        return { name: name.text, declaration, isType: true };
      case "enum-constant":
        return valueOf(scope.owner && this.ofDeclared(scope.owner));
      case "variable": {
        const { type, init } = declaredWith({ ...declaration, node });
        // A generic field's default holds only for some instances.
        if (declaration.statement?.storage === "type" && scope.node.kind === "aggregate") return SOME_TYPE;
        const value = typed(type, init);
        if (declaration.statement?.storage === "type") return typeOf(value);
        // A variable holds what an iterator yields as an array.
        return componentFor(
          name,
          node.pattern,
          value?.name === ITERATOR ? this.names.builtIn(ARRAY, { args: value.args }) : value,
        );
      }
      case "formal":
        if (node.variadic) return { name: TUPLE };
        return node.intent === "type" ? SOME_TYPE : componentFor(name, node.pattern, typed(node.type, node.init));
      case "query": {
        const formals = scope.node.kind === "procedure" ? scope.node.formals : [];
        return formals
          .flatMap((formal) => this.calls.queried(formal, undefined))
          .find(([query]) => query === node)?.[1];
      }
      case "task-intent":
        return typed(node.type, node.init);
      case "loop":
      case "loop-expression":
        return (
          node.index && componentFor(name, node.index, this.elementOf(node.iterand, scope.parent ?? scope, bindings))
        );
      case "catch":
        return node.type ? typed(node.type, undefined) : valueOf(this.ofName("Error", scope, bindings));
      case "declaration-expression":
        return this.of(node.value, scope.parent ?? scope, bindings);
      case "procedure": {
        const result = this.calls.returnedBy({ ...declaration, node }, bindings);
        return node.keyword === "iter" ? { name: ITERATOR, args: [result] } : result;
      }
      default:
        return undefined;
    }
  }
}
