// The names that the resolver makes no symbols for: labels, and the parameters of type definitions and function types.
import { type Span, textOf } from "../../../compiler/source";
import { abridged } from "../../../compiler/source/wording";
import type * as ast from "../../../compiler/x10/syntax/ast";
import type { Definition, DefinitionKind } from "../language";
import type { Place, Site } from "./lookup";

export function syntacticMeaningOf(site: Site): Definition | undefined {
  const { name, node } = site;
  const isLabel = node.kind === "labeled" || node.kind === "break" || node.kind === "continue";
  const isValue = node.kind === "identifier" || node.kind === "variable";
  const isType =
    node.kind === "identifier" || (node.kind === "namedType" && !node.qualifier) || node.kind === "typedef";
  for (let place: Place | undefined = site; place; place = place.parent) {
    const outer = place.node;
    if (isLabel && outer.kind === "labeled" && outer.label.text === name.text) {
      return named(outer.label, "label", outer.label.span);
    }
    if (outer.kind !== "typedef" && outer.kind !== "functionType") continue;
    const parameter = isValue && outer.parameters.find((each) => each.name?.text === name.text);
    if (parameter && parameter.name) return named(parameter.name, "parameter", parameter.span);
    const type = isType && outer.kind === "typedef" && outer.typeParameters.find(({ text }) => text === name.text);
    if (type) return named(type, "type parameter", type.span);
  }
  return undefined;
}

function named({ text, span }: ast.Name, kind: DefinitionKind, extent: Span): Definition {
  const heading = (): string => abridged(textOf(extent), Infinity);
  return {
    name: text,
    kind,
    span,
    extent,
    container: "",
    isShared: false,
    isConstant: false,
    heading,
    inherits: () => [],
  };
}
