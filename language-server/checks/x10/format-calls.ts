// Finds the calls that take a format, with its text and what is known of their arguments.
import { type FormatArgument, INTEGER_CLASSES } from "../../../compiler/formats/x10/arguments";
import { oncePerSource } from "../../../compiler/project";
import { type Span, textOf } from "../../../compiler/source";
import { sourceOffsetIn } from "../../../compiler/x10/syntax/lexer-literals";
import type { Call, Expression } from "../../../compiler/x10/model/bound";
import { constantOf, initialValueOf } from "../../../compiler/x10/model/constants";
import { builtinName, showType, type Type } from "../../../compiler/x10/model/types";
import { type FormatPiece, FormatText } from "../format-text";
import { boundNodesOf } from "../../analysis/x10/analysis";
import { unconverted } from "../../analysis/x10/bound-walk";

export interface FormatCall {
  readonly format: FormatText;
  /** Undefined for a rail that was built elsewhere. */
  readonly args: readonly (FormatArgument & { readonly span: Span })[] | undefined;
}

const TAKE_A_FORMAT = new Set(["x10.io.Printer.printf", "x10.io.Printer.printfRail", "x10.lang.String.format"]);
const CLASSES = [...INTEGER_CLASSES, "Float", "Double", "Char", "Boolean", "String"] as const;
const DEEPEST_CONSTANT = 32;

export const formatCallsOf = oncePerSource((source, project): FormatCall[] =>
  boundNodesOf(source, project).flatMap((node) => {
    if (node.kind !== "call" || !TAKE_A_FORMAT.has(`${node.method.owner.qualifiedName}.${node.method.name}`)) return [];
    const pieces = piecesOf(node.args[0], 0);
    return pieces
      ? [{ format: new FormatText(node.args[0].span, pieces), args: valuesOf(node)?.map(argumentFor) }]
      : [];
  }),
);

function valuesOf({ method, args }: Call): readonly Expression[] | undefined {
  const [, ...values] = args;
  if (values.length !== 1 || builtinName(method.parameterTypes[1]) !== "Rail") return values;
  const rail = unconverted(values[0]);
  if (rail.kind === "rail") return rail.elements;
  // A rail in a variable keeps its size, but may have been given other elements since.
  const initial = rail.kind === "local" && rail.local.value ? unconverted(rail.local.value) : undefined;
  return initial?.kind === "rail" ? initial.elements.map(() => rail) : undefined;
}

function piecesOf(value: Expression | undefined, depth: number): FormatPiece[] | undefined {
  if (!value || depth > DEEPEST_CONSTANT) return undefined;
  const { span } = value;
  if (value.kind === "literal" && typeof value.value === "string" && textOf(span).startsWith('"')) {
    const literal = { kind: "string", span, value: value.value } as const;
    return [{ text: literal.value, literal: { span, sourceOffset: (offset) => sourceOffsetIn(literal, offset) } }];
  }
  if (value.kind === "concatenate") {
    const [left, right] = [piecesOf(value.left, depth + 1), piecesOf(value.right, depth + 1)];
    return left && right && [...left, ...right];
  }
  if (value.kind === "local") return piecesOf(value.local.value, depth + 1);
  if (value.kind === "upcast") return piecesOf(value.operand, depth + 1);
  if (value.kind === "field" || value.kind === "static") return piecesOf(initialValueOf(value.field), depth + 1);
  const constant = constantOf(value);
  const isText =
    typeof constant === "string" ||
    (constant !== undefined && INTEGER_CLASSES.some((name) => name === builtinName(value.type)));
  return isText ? [{ text: String(constant) }] : undefined;
}

function argumentFor(boxed: Expression): FormatArgument & { span: Span } {
  const value = unconverted(boxed);
  const known = constantOf(value);
  const constant = known === null || typeof known === "boolean" ? undefined : known;
  const isElement = value.kind === "local" && builtinName(value.type) === "Rail" && boxed.type === value.type;
  return {
    class: isElement ? "unknown" : classOf(value.type),
    typeName: showType(value.type),
    constant,
    span: value.span,
  };
}

function classOf(type: Type): FormatArgument["class"] {
  if (type.kind === "function") return "object";
  if (type.kind !== "class" || type.symbol.form === "interface") return "unknown";
  return CLASSES.find((name) => name === builtinName(type)) ?? "object";
}
