// The last resort for a type, where the resolver has none: in a generic body that nothing instantiates, in a branch that
// is folded away, or beside a missing module. It reads the type that a declaration spells out, and infers nothing.
import type * as ast from "../../../compiler/chapel/syntax/ast";
import { textOf } from "../../../compiler/source";
import { abridged } from "../../../compiler/source/wording";
import type { Names } from "./names";
import { type Declaration, insideOf, type Scope } from "./scopes";
import { agreed, ARRAY, DOMAIN, LIBRARY_NAMES, SCALARS, type Sketch, TUPLE, valueOf } from "./sketch";

const LONGEST_TYPE = 80;

/** In `var a, b: int;`, `a` takes its type or value from `b`. */
export function declaredWith({ node, statement }: Declaration<ast.Variable>): ast.Variable {
  const variables = statement?.variables ?? [node];
  return variables.slice(variables.indexOf(node)).find(({ type, init }) => type ?? init) ?? node;
}

export class WrittenTypes {
  private readonly known = new Map<ast.Name, Sketch | undefined>();

  constructor(private readonly names: Names) {}

  of(node: ast.Expression | undefined, scope: Scope): Sketch | undefined {
    const { names } = this;
    switch (node?.kind) {
      case "bool":
      case "int":
        return { name: node.kind, text: node.kind };
      case "string":
        return { name: node.type };
      case "range":
        return names.builtIn("range");
      case "domain":
        return names.builtIn(DOMAIN);
      case "identifier":
        return this.ofName(node.name, scope);
      case "member":
        return this.ofMentioned(names.memberOf(this.of(node.object, scope), node.name.text, scope) ?? [], false);
      case "call":
        return this.ofCall(node, scope);
      case "new":
      case "cast":
        return this.ofType(node.type, scope);
      case "array-type":
        return names.builtIn(ARRAY, { isType: true, args: [this.of(node.element, scope)] });
      case "decorated":
        return LIBRARY_NAMES.has(node.decorator)
          ? names.builtIn(node.decorator, { isType: true, args: [this.of(node.operand, scope)] })
          : this.of(node.operand, scope);
      case "postfix":
      case "try-expression":
        return this.of(node.operand, scope);
      default:
        return undefined;
    }
  }

  /** What mentioning a declaration gives; for a procedure, what calling it does. */
  ofDeclared(declaration: Declaration): Sketch | undefined {
    const { name } = declaration;
    if (!this.known.has(name)) {
      // Declarations may go round in a circle.
      this.known.set(name, undefined);
      this.known.set(name, this.read(declaration));
    }
    return this.known.get(name);
  }

  private read(declaration: Declaration): Sketch | undefined {
    const { name, node, scope, statement } = declaration;
    switch (node.kind) {
      case "file":
      case "module":
      case "include":
      case "aggregate":
      case "interface":
      case "enum":
        return { name: name.text, declaration, isType: true };
      case "variable": {
        const { type, init } = declaredWith({ ...declaration, node });
        // A generic field's default holds only for some instances.
        const isGenericField = statement?.storage === "type" && scope.node.kind === "aggregate";
        if (isGenericField || node.pattern.kind !== "binding") return undefined;
        return type ? this.ofType(type, scope) : this.of(init, scope);
      }
      case "formal":
        if (node.variadic) return { name: TUPLE };
        if (node.intent === "type" || node.pattern.kind !== "binding") return undefined;
        return node.type ? this.ofType(node.type, scope) : this.of(node.init, scope);
      case "catch":
        return node.type ? this.ofType(node.type, scope) : valueOf(this.ofName("Error", scope));
      case "procedure":
        return node.returnType && node.keyword !== "iter"
          ? this.ofType(node.returnType, insideOf(declaration))
          : undefined;
      default:
        return undefined;
    }
  }

  private ofName(name: string, scope: Scope): Sketch | undefined {
    const { names } = this;
    if (name === "this") return names.receiverIn(scope);
    if (name === "super") {
      const type = names.receiverIn(scope)?.declaration;
      const declaration = type && names.ancestorsOf(type).at(0);
      return declaration && { name: declaration.name.text, declaration };
    }
    if (SCALARS.has(name)) return { name, text: name, isType: true };
    if (LIBRARY_NAMES.has(name)) return names.builtIn(name, { isType: true });
    return this.ofMentioned(names.lookUp(name, scope), false);
  }

  /** Overloads have a type only if all agree. */
  private ofMentioned(declarations: readonly Declaration[], isCalled: boolean): Sketch | undefined {
    const meant = declarations.filter(({ node }) => (node.kind === "procedure" && !node.parenless) === isCalled);
    return agreed(meant.map((each) => this.ofDeclared(each)));
  }

  private ofCall({ callee, span }: ast.Call, scope: Scope): Sketch | undefined {
    const target = this.of(callee, scope);
    if (target?.isType)
      return SCALARS.has(target.name) ? { ...target, text: abridged(textOf(span), LONGEST_TYPE) } : target;
    if (callee.kind === "identifier") return this.ofMentioned(this.names.lookUp(callee.name, scope), true);
    if (callee.kind !== "member") return undefined;
    return this.ofMentioned(this.names.memberOf(this.of(callee.object, scope), callee.name.text, scope) ?? [], true);
  }

  /** A type that nothing in reach declares has no members, which is better than a guess at them. */
  private ofType(node: ast.Expression, scope: Scope): Sketch | undefined {
    const named = node.kind === "call" ? node.callee : node;
    const isMissing =
      named.kind === "identifier" &&
      this.names.lookUp(named.name, scope).length === 0 &&
      !/^(owned|shared|borrowed|unmanaged|class|record|enum|integral|numeric)$/.test(named.name);
    return valueOf(this.of(node, scope)) ?? (isMissing ? { name: named.name } : undefined);
  }
}
