// No code may see an object before it is built. So in constructors, in field initializers and in the methods that they
// call, `this` serves only to reach fields and to call methods that cannot be overridden.
import type { Expression } from "../../model/bound";
import type { ClassSymbol, FieldSymbol, MethodSymbol } from "../../model/symbols";
import { builtinName } from "../../model/types";
import type { Notes } from "../../model/world";
import type * as ast from "../../syntax/ast";
import { childrenOf, walk } from "../../syntax/ast-walk";
import { findAnnotation } from "../declarations/annotations";

const UNBUILT = "while the object is being constructed";
const NOT_CODE = new Set<ast.Node["kind"]>([
  "namedType",
  "functionType",
  "annotation",
  "constraint",
  "typedef",
  "class",
  "method",
  "field",
]);
const CAPTORS = new Map<ast.Node["kind"], string>([
  ["closure", "A closure"],
  ["at", "An at"],
  ["atExpression", "An at"],
  ["ateach", "An ateach"],
]);

function isMarked({ declaration }: MethodSymbol, annotation: string): boolean {
  return findAnnotation(declaration.annotations, annotation) !== undefined;
}

class Escapes {
  private readonly followed = new Set<MethodSymbol>();

  constructor(
    private readonly owner: ClassSymbol,
    private readonly notes: Notes,
  ) {}

  method(method: MethodSymbol): void {
    if (this.followed.has(method) || !method.declaration.body) return;
    this.followed.add(method);
    this.code(method.declaration.body);
  }

  /** The initializers run in order, before a constructor assigns anything. */
  initializer(field: FieldSymbol): void {
    const syntax = field.declaration?.initializer;
    if (!syntax || findAnnotation(field.modified.annotations, "NonEscaping") || this.isRefToThis(syntax)) return;
    this.code(syntax);
    for (const use of this.usesOfThis(syntax)) {
      const read = this.boundOf(use);
      if (read?.kind !== "field" || read.field.owner !== this.owner || read.field.mutable) continue;
      const { name, span, declaration, modified } = read.field;
      const isSet = read.field.has("property") || (declaration?.initializer && span.start < field.span.start);
      if (declaration && !isSet && modified.annotations.length === 0)
        this.reject(use, `${name} has no value yet when this initializer runs`);
    }
  }

  /** The expressions that mention `this`, or imply it. */
  usesOfThis(root: ast.Node): ast.Node[] {
    const uses: ast.Node[] = [];
    walk(root, (node) => {
      const value = this.boundOf(node);
      const holder = value?.kind === "field" ? value.object : value?.kind === "call" ? value.receiver : value;
      if (this.isThis(holder) || this.givesThis(value)) uses.push(node);
      return uses.at(-1) !== node && !NOT_CODE.has(node.kind);
    });
    return uses;
  }

  reject({ span }: ast.Node, message: string): void {
    this.owner.scope.reject(span, message);
  }

  private boundOf(node: ast.Node): Expression | undefined {
    // A map has no entry for a key of another kind.
    return this.notes.expressions.get(node as ast.Expression);
  }

  private isThis(value: Expression | undefined): boolean {
    if (value?.kind === "upcast") return this.isThis(value.operand);
    return value?.kind === "local" && value.local.role === "this" && value.local.scope.parent === this.owner.scope;
  }

  /** An inner class is given the object as its enclosing instance. */
  private givesThis(value: Expression | undefined): boolean {
    return value?.kind === "new" && value.construction.hidden.some((each) => this.isThis(each.value));
  }

  /** The one way out that the language allows: a field that holds `GlobalRef(this)`. */
  private isRefToThis(node: ast.Expression): boolean {
    if (node.kind !== "call" && node.kind !== "new") return false;
    const type = this.boundOf(node)?.type;
    const isRef = !type || type.kind === "unknown" || builtinName(type) === "GlobalRef";
    return isRef && node.args.length === 1 && node.args[0].kind === "this";
  }

  private code(root: ast.Node): void {
    const allowed = new Set<ast.Node>();
    walk(root, (node) => {
      const value = this.boundOf(node);
      const captor = CAPTORS.get(node.kind);
      if (captor) {
        const [use] = this.usesOfThis(node);
        if (use) this.reject(use, `${captor} cannot use this or its members ${UNBUILT}; copy what it needs to a val`);
        return false;
      }
      if (node.kind === "assign" && this.isRefToThis(node.value)) return false;
      if (node.kind === "member") allowed.add(node.target);
      if (node.kind === "constructorCall" || node.kind === "propertyCall") this.tooEarly(node);
      if (value?.kind === "call" && this.isThis(value.receiver)) {
        for (const part of childrenOf(node)) if (part.span === value.receiver?.span) allowed.add(part);
        this.call(node, value.method);
      } else if (node.kind === "call") allowed.add(node.callee);
      else if (this.givesThis(value)) {
        this.reject(node, `An instance of an inner class holds this, so it cannot be made ${UNBUILT}`);
        return false;
      } else if (node.kind === "this" && this.isThis(value) && !allowed.has(node))
        this.reject(node, `this cannot be handed on ${UNBUILT}`);
      return !NOT_CODE.has(node.kind);
    });
  }

  /** Definite assignment sees to the vals that the constructor itself sets. */
  private tooEarly(call: ast.ConstructorCall | ast.PropertyCall): void {
    const name = call.kind === "propertyCall" ? "property" : call.target;
    for (const use of call.args.flatMap((arg) => this.usesOfThis(arg))) {
      const value = this.boundOf(use);
      if (value?.kind !== "field") continue;
      const { owner, mutable, declaration } = value.field;
      if (owner === this.owner ? mutable || declaration?.initializer : name !== "property")
        this.reject(use, `${value.field.name} has no value until ${name}(…) has run`);
    }
  }

  private call(node: ast.Node, method: MethodSymbol): void {
    const { owner, name } = method;
    // Our library does not carry X10's annotations.
    if (method.has("property") || isMarked(method, "NoThisAccess") || method.span.source.library) return;
    const isOwn = owner === this.owner;
    const isFinal =
      method.has("private") || method.has("final") || owner.has("final") || owner.form === "struct" || !owner.name;
    if (isOwn && isFinal) this.method(method);
    else if (!isMarked(method, "NonEscaping")) {
      const cure = isOwn ? "private or final" : "@NonEscaping";
      this.reject(node, `${name} must be ${cure} to be called ${UNBUILT}`);
    }
  }
}

/** For a class of the user's whose members have been resolved. */
export function checkConstruction(owner: ClassSymbol, notes: Notes): void {
  const escapes = new Escapes(owner, notes);
  for (const field of owner.instanceFields) escapes.initializer(field);
  for (const constructor of owner.members.constructors) escapes.method(constructor);
  for (const method of [...owner.members.methods.values()].flat()) {
    const { body } = method.declaration;
    if (body && isMarked(method, "NoThisAccess")) {
      for (const use of escapes.usesOfThis(body))
        escapes.reject(use, `${method.name} is @NoThisAccess, so it cannot use this, super or their members`);
    } else if (isMarked(method, "NonEscaping")) escapes.method(method);
  }
}
