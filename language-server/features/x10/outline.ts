import { type Source, textOf } from "../../../compiler/source";
import { abridged } from "../../../compiler/source/wording";
import type * as ast from "../../../compiler/x10/syntax/ast";
import { parseX10 } from "../../../compiler/x10/syntax/parser";
import type { OutlineItem } from "../language";
import { classKind, methodKind, methodName } from "./definitions";

export function outline(source: Source): OutlineItem[] {
  return parseX10(source).tree.declarations.flatMap(itemsOf);
}

function itemsOf(member: ast.Member): OutlineItem[] {
  if (member.kind === "field") return member.variables.flatMap(fieldItem);
  const item = { name: member.name.text, span: member.name.span, extent: member.span, isConstant: false, children: [] };
  if (item.name === "") return [];
  switch (member.kind) {
    case "class": {
      const children = [...member.properties.flatMap(fieldItem), ...member.members.flatMap(itemsOf)];
      return [{ ...item, kind: classKind(member), detail: "", children }];
    }
    case "typedef":
      return [{ ...item, kind: "type", detail: typeText(member.type) }];
    default: {
      const parameters = member.parameters.map(({ type }) => typeText(type)).join(", ");
      const detail = `(${parameters})${member.returnType ? `: ${typeText(member.returnType)}` : ""}`;
      return [{ ...item, name: methodName(member), kind: methodKind(member), detail }];
    }
  }
}

function fieldItem({ name, span, type, mutable }: ast.Variable): OutlineItem[] {
  if (!name?.text) return [];
  const item = { name: name.text, span: name.span, extent: span, children: [] };
  return [{ ...item, kind: "field", detail: typeText(type), isConstant: !mutable }];
}

function typeText(type: ast.Type | undefined): string {
  return type ? abridged(textOf(type.span)) : "";
}
