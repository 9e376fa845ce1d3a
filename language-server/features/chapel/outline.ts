import { type Source, textOf } from "../../../compiler/source";
import { abridged } from "../../../compiler/source/wording";
import type { OutlineItem } from "../language";
import { formalName } from "./calls";
import { isConstant, kindOf, writtenWith } from "./definitions";
import { type Declaration, fileScope, insideOf, spotsIn, type Scope } from "./scopes";

export function outline(source: Source): OutlineItem[] {
  return itemsIn(fileScope(source));
}

function itemsIn(scope: Scope, isLocal = false): OutlineItem[] {
  return scope
    .all()
    .filter(({ node }) => !isLocal || node.kind !== "variable")
    .sort((a, b) => a.name.span.start - b.name.span.start)
    .map(itemOf);
}

function itemOf(declaration: Declaration): OutlineItem {
  const { node, name, statement } = declaration;
  const receiver = node.kind === "procedure" && node.receiver ? `${abridged(textOf(node.receiver.span))}.` : "";
  return {
    name: receiver + name.text,
    kind: kindOf(declaration),
    detail: detailOf(declaration),
    isConstant: isConstant(declaration),
    span: name.span,
    extent: statement?.variables.length === 1 ? statement.span : node.span,
    children: childrenOf(declaration),
  };
}

function childrenOf(declaration: Declaration): OutlineItem[] {
  const { node } = declaration;
  if (["module", "aggregate", "interface", "enum"].includes(node.kind)) return itemsIn(insideOf(declaration));
  if (node.kind !== "procedure" || !node.body) return [];
  const [first] = spotsIn({ node: node.body, scope: insideOf(declaration) });
  return first ? itemsIn(first.scope, true) : [];
}

export function detailOf(declaration: Declaration): string {
  const { node } = declaration;
  const type = node.kind === "procedure" ? node.returnType : writtenWith(declaration).type;
  const text = type ? abridged(textOf(type.span)) : "";
  if (node.kind !== "procedure" || node.parenless) return text;
  const formals = node.formals.map((formal) => formalName(formal) + (formal.variadic ? "..." : ""));
  return `(${formals.join(", ")})${text && `: ${text}`}`;
}
