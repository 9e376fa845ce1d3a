// The resolver's symbols, as the editor shows them.
import { type Span, textOf } from "../../../compiler/source";
import { abridged } from "../../../compiler/source/wording";
import type * as ast from "../../../compiler/x10/syntax/ast";
import type { MethodUse } from "../../../compiler/x10/model/bound";
import { classesOf, overrides } from "../../../compiler/x10/resolve/names/members";
import type { ClassSymbol, Declared, FieldSymbol, Local, MethodSymbol } from "../../../compiler/x10/model/symbols";
import { bindingsOf, showType, substitute, type Type } from "../../../compiler/x10/model/types";
import { type Definition, type DefinitionKind, type Signature, signatureText } from "../language";

const LONGEST_CLAUSE = 120;

export function classKind({ form }: ast.ClassDeclaration): DefinitionKind {
  return form === "struct" ? "record" : form;
}

type Routine = ast.MethodDeclaration | ast.ConstructorDeclaration;

export function methodKind(routine: Routine): DefinitionKind {
  return routine.kind === "constructor" ? "constructor" : routine.isOperator ? "operator" : "method";
}

export function methodName({ name }: Routine): string {
  return name.text.replace("operator()", "operator this").replace(/^(?:inverse_)?operator_(?:implicit_)?/, "operator ");
}

export function definitionOf(symbol: Declared): Definition {
  const { name, span } = symbol;
  const plain = { name, span, extent: span, container: "", isShared: true, isConstant: false, inherits: () => [] };
  const base = { ...plain, heading: () => headingOf(symbol) };
  switch (symbol.kind) {
    case "class": {
      const container = symbol.outer?.qualifiedName ?? symbol.scope.unit.packageName;
      const inherits = (): Definition[] => ancestorsOf(symbol).map((each) => definitionOf(each.symbol));
      return { ...base, kind: classKind(symbol.declaration), extent: symbol.declaration.span, container, inherits };
    }
    case "typedef":
      return { ...base, kind: "type", extent: symbol.declaration.span };
    case "method": {
      const { declaration, owner } = symbol;
      const constructs = symbol.isConstructor ? definitionOf(owner) : undefined;
      const method = { kind: methodKind(declaration), extent: declaration.span, container: owner.qualifiedName };
      return { ...base, ...method, constructs, inherits: () => overriddenBy(symbol).map(definitionOf) };
    }
    case "field": {
      const { owner, declaration, mutable } = symbol;
      const statement = owner.declaration.members.find((member) => member === symbol.modified);
      const extent = (statement ?? declaration ?? symbol).span;
      return { ...base, kind: "field", extent, container: owner.qualifiedName, isConstant: !mutable };
    }
    case "local": {
      const kind = symbol.role === "parameter" ? "parameter" : "variable";
      return { ...base, kind, extent: localExtent(symbol), isShared: false, isConstant: !symbol.mutable };
    }
    case "parameter":
      return { ...base, kind: "type parameter", isShared: false };
  }
}

/** From the `val` or `var`, which is no part of the variable's own syntax. */
function localExtent({ declaration, span }: Local): Span {
  const { source, start, end } = declaration?.span ?? span;
  const keyword = /va[lr]\s+$/.exec(source.text.slice(Math.max(0, start - 12), start));
  return source.span(start - (keyword?.[0].length ?? 0), end);
}

function ancestorsOf(symbol: ClassSymbol): ReturnType<typeof classesOf> {
  return classesOf(symbol.type, symbol.scope).filter((each) => each.symbol !== symbol);
}

function overriddenBy(method: MethodSymbol): MethodSymbol[] {
  if (method.isStatic || method.isConstructor) return [];
  return ancestorsOf(method.owner).flatMap((owner) =>
    (owner.symbol.members.methods.get(method.name) ?? []).filter(
      (other) => !other.has("private") && overrides({ method, owner: method.owner.type }, { method: other, owner }),
    ),
  );
}

const written = (node: { span: Span }): string => abridged(textOf(node.span), LONGEST_CLAUSE);

function listed(open: string, items: readonly string[], close: string): string {
  return items.length > 0 ? `${open}${items.join(", ")}${close}` : "";
}

function modifiersOf({ modifiers }: ast.Modified): string {
  return modifiers.map((modifier) => (modifier === "native" ? "" : `${modifier} `)).join("");
}

/** What the user wrote keeps its constraints, so it is shown unless the type here is another. */
function typeText(type: Type, syntax: ast.Type | undefined, declared: Type = type): string {
  return syntax && syntax.kind !== "error" && type.key === declared.key
    ? written(syntax)
    : showType(type).replace(/\bunknown\b/g, "?");
}

/** `type` is the one that a field has at some use. */
export function headingOf(symbol: Declared, type?: Type): string {
  switch (symbol.kind) {
    case "class":
      return classHeading(symbol);
    case "typedef":
      return written(symbol.declaration).replace(/;$/, "");
    case "method":
      return signatureText(signatureOf(symbol));
    case "field":
      return modifiersOf(symbol.modified) + variableHeading(symbol, type ?? symbol.type);
    case "local":
      return variableHeading(symbol, symbol.type);
    case "parameter":
      return `type ${symbol.name}`;
  }
}

function classHeading({ declaration, name, form }: ClassSymbol): string {
  const { typeParameters, properties, guard, superclass, interfaces } = declaration;
  const parameters = typeParameters.map(({ text }) => text);
  return [
    `${modifiersOf(declaration)}${form} ${name}${listed("[", parameters, "]")}`,
    listed("(", properties.map(written), ")"),
    guard ? written(guard) : "",
    superclass ? ` extends ${written(superclass)}` : "",
    listed(form === "interface" ? " extends " : " implements ", interfaces.map(written), ""),
  ].join("");
}

function variableHeading(symbol: FieldSymbol | Local, type: Type): string {
  const { declaration, name, mutable } = symbol;
  const whole = declaration?.name?.text === name && !declaration.bounded ? declaration : undefined;
  const annotation = type.kind === "unknown" && !whole?.type ? "" : `: ${typeText(type, whole?.type, symbol.type)}`;
  const value = !mutable && whole?.initializer;
  const isLiteral = value && ["integer", "real", "boolean", "char", "string"].includes(value.kind);
  return `${mutable ? "var" : "val"} ${name}${annotation}${isLiteral ? ` = ${abridged(textOf(value.span))}` : ""}`;
}

/** With a `use`, type parameters show as what they stand for there. */
export function signatureOf(method: MethodSymbol, use?: Omit<MethodUse, "method">): Signature {
  const { declaration, owner } = method;
  const bindings = use ? bindingsOf(use.owner, method.typeParameters, use.typeArguments) : new Map();
  const shown = (type: Type, syntax: ast.Type | undefined): string =>
    typeText(substitute(type, bindings), syntax, type);
  const typeParameters = method.typeParameters.map((type) => shown(type, undefined));
  const name = method.isConstructor
    ? "def this"
    : `${declaration.kind === "method" && declaration.isOperator ? "" : "def "}${methodName(declaration)}`;
  const parameters = method.parameters.map(({ name, type }, index) => ({
    name,
    text: `${name}: ${shown(type, declaration.parameters[index]?.type)}`,
  }));
  const result = method.isConstructor ? shown(owner.type, undefined) : shown(method.result, declaration.returnType);
  return {
    before: `${modifiersOf(declaration)}${name}${listed("[", typeParameters, "]")}`,
    parameters,
    after: `${declaration.guard ? written(declaration.guard) : ""}: ${result}`,
    definition: definitionOf(method),
  };
}
