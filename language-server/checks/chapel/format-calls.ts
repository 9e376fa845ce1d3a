// Finds the calls that take a format. They are found by their form, so that code which does not resolve is checked too.
import type * as ast from "../../../compiler/chapel/syntax/ast";
import type { Actual } from "../../../compiler/chapel/model/passing";
import type { ResolvedCall, SourceIndex } from "../../../compiler/chapel/model/source-index";
import { typeName } from "../../../compiler/chapel/resolve/types/type-names";
import type { Expr } from "../../../compiler/chapel/model/typed";
import * as types from "../../../compiler/chapel/model/types";
import type { ArgumentClass, Direction, FormatArgument } from "../../../compiler/formats/chapel/arguments";
import type { Source, Span } from "../../../compiler/source";
import { contains } from "../../../compiler/source/spans";
import { type FormatPiece, FormatText } from "../format-text";
import { calledName, nodesOf } from "../../analysis/chapel/syntax";
import { isStandardCall } from "./declarations";
import { paramText, piecesOf } from "./format-pieces";

/** A call in a generic procedure gives one of these for each instantiation. */
export interface FormatCall {
  readonly node: ast.Call;
  readonly format: FormatText;
  readonly direction: Direction;
  /** Undefined when a tuple of unknown size is expanded. */
  readonly args: readonly (FormatArgument & { readonly span: Span })[] | undefined;
  /** The call that instantiated the generic procedure around it. */
  readonly instantiated?: Span;
}

/** How a call is written. */
interface Shape {
  readonly direction: Direction;
  readonly format: ast.Expression;
  readonly values: readonly ast.Argument[];
}

/** The calls that take a format, and those that seem to hand one on. */
export function possibleFormatCalls(source: Source): ast.Call[] {
  const calls = possibleCalls.get(source) ?? findPossibleCalls(source);
  possibleCalls.set(source, calls);
  return calls;
}

const possibleCalls = new WeakMap<Source, ast.Call[]>();

function findPossibleCalls(source: Source): ast.Call[] {
  const forwarders = new Set<string | undefined>(
    nodesOf(source, "procedure").flatMap((procedure) => (forwardingIn(procedure) ? [procedure.name.text] : [])),
  );
  const looksLikeFormat = ({ value }: ast.Argument): boolean => value.kind === "string" && value.value.includes("%");
  return nodesOf(source, "call").filter(
    (call) => shapeOf(call) !== undefined || forwarders.has(calledName(call)) || call.args.some(looksLikeFormat),
  );
}

export function formatCallsIn(source: Source, index: SourceIndex): FormatCall[] {
  return possibleFormatCalls(source).flatMap((node) => {
    const shape = shapeOf(node);
    if (!shape) return forwardedCalls(node, index);
    return isStandardCall(node, index) ? instantiationsOf(node, shape, piecesOf(shape.format, index), index) : [];
  });
}

function shapeOf(call: ast.Call): Shape | undefined {
  const { callee, args } = call;
  const name = calledName(call);
  if (call.square || args.some((arg) => arg.name)) return undefined;
  if (name === "format" && callee.kind === "member") return { direction: "write", format: callee.object, values: args };
  if ((name !== "writef" && name !== "readf") || args.length === 0) return undefined;
  return { direction: name === "readf" ? "read" : "write", format: args[0].value, values: args.slice(1) };
}

function instantiationsOf(
  node: ast.Call,
  { direction, format, values }: Shape,
  pieces: readonly FormatPiece[] | undefined,
  index: SourceIndex,
): FormatCall[] {
  return (index.calls.get(node) ?? [undefined]).flatMap((record): FormatCall[] => {
    const given = record?.actuals.find((actual) => actual.node?.value === format);
    const text = paramText(given?.value ?? (calledName(node) === "format" ? record?.receiver : undefined));
    const known = pieces ?? (text === undefined ? undefined : [{ text }]);
    if (!known) return [];
    const args = argumentsOf(values, record?.actuals);
    return [{ node, format: new FormatText(format.span, known), direction, args, instantiated: siteOf(record) }];
  });
}

function siteOf(record: ResolvedCall | undefined): Span | undefined {
  const isGeneric = record?.within?.slots.some(
    ({ formal }) => formal && (formal.intent === "param" || formal.type?.kind !== "identifier"),
  );
  return isGeneric ? record?.within?.site : undefined;
}

function argumentsOf(values: readonly ast.Argument[], actuals: readonly Actual[] = []): FormatCall["args"] {
  const args = values.flatMap((node) => {
    const { span } = node;
    const given = actuals.filter((actual) => actual.node === node).map(({ value }) => value);
    const isKnown = given.length > 0 && given[0].type !== types.UNKNOWN;
    if (isKnown) return given.map((value) => ({ ...argumentFor(value), span }));
    return [node.value.kind === "expand" || isHalfTyped(node) ? undefined : { class: "unknown" as const, span }];
  });
  return args.every((arg) => arg !== undefined) ? args : undefined;
}

const isHalfTyped = ({ value }: ast.Argument): boolean => value.kind === "error";

function argumentFor(value: Expr): FormatArgument {
  const kind = value.kind === "type" || value.kind === "module" ? "unknown" : classOf(value.type);
  const isConstant = value.kind === "param" && value.type.kind !== "enum";
  const constant = isConstant && typeof value.value !== "boolean" ? value.value : undefined;
  return { class: kind, typeName: kind === "unknown" ? undefined : typeName(value.type), constant };
}

function classOf(type: types.Type): ArgumentClass {
  switch (type.kind) {
    case "int":
    case "uint":
    case "real":
    case "imag":
    case "bool":
    case "string":
    case "bytes":
      return type.kind;
    case "enum":
      return type.node.constants.some(({ value }) => value) ? "enum" : "abstract-enum";
    case "record":
      if (types.isComplex(type)) return "complex";
      if (types.isLibraryType(type, "regex")) return "regex";
      // Chapel has changed its mind on whether a sync or an atomic stands for the value in it.
      return types.isMarked(type, "chpl.byRef") || types.isIterator(type) ? "unknown" : "other";
    case "class":
    case "tuple":
      return "other";
    default:
      return "unknown";
  }
}

/** The calls of a procedure that hands a format and its variadic arguments on, as if they were made directly. */
function forwardedCalls(node: ast.Call, index: SourceIndex): FormatCall[] {
  const [record] = index.calls.get(node) ?? [];
  if (!record || node.args.some(({ name }) => name)) return [];
  const possible = (record.chosen ? [record.chosen] : record.candidates).filter(({ node: { formals } }) =>
    formals.at(-1)?.variadic ? node.args.length >= formals.length : node.args.length <= formals.length,
  );
  const forwarding = possible.length === 1 && record.receiver?.type !== types.UNKNOWN && forwardingIn(possible[0].node);
  if (!forwarding) return [];
  const { call, inner, formal, position } = forwarding;
  const leading = node.args.slice(0, position + 1);
  if (leading.some(({ value }) => value.kind === "expand") || !isStandardCall(call, index)) return [];
  const format = node.args[position].value;
  const own = piecesOf(format, index);
  const pieces = own && piecesOf(inner.format, index, { formal, pieces: own });
  const shape = { direction: inner.direction, format, values: node.args.slice(position + 1) };
  return pieces ? instantiationsOf(node, shape, pieces, index) : [];
}

interface Forwarding {
  readonly call: ast.Call;
  readonly inner: Shape;
  /** The formal that holds the format, which is the last before the variadic one. */
  readonly formal: string;
  readonly position: number;
}

function forwardingIn({ formals, span }: ast.Procedure): Forwarding | undefined {
  const position = formals.length - 2;
  if (span.source.library || position < 0 || !formals[position + 1].variadic) return undefined;
  const [formal, rest] = formals
    .slice(position)
    .map(({ pattern }) => (pattern.kind === "binding" ? pattern.name.text : ""));
  const inside = <Node extends ast.Node>(nodes: readonly Node[]): Node[] =>
    nodes.filter((node) => contains(span, node.span));
  const mentions = inside(nodesOf(span.source, "identifier")).filter(({ name }) => name === formal);
  const isHidden = inside(nodesOf(span.source, "binding")).filter(({ name }) => name.text === formal).length > 1;
  const mayChange = /^(?:in|ref|inout|out)$/.test(formals[position].intent ?? "");
  if (isHidden || mayChange) return undefined;
  for (const call of inside(nodesOf(span.source, "call"))) {
    const inner = shapeOf(call);
    const passed = inner?.values.length === 1 ? inner.values[0].value : undefined;
    const passesRest = passed?.kind === "expand" && passed.tuple.kind === "identifier" && passed.tuple.name === rest;
    if (inner && passesRest && mentions.some((mention) => contains(inner.format.span, mention.span))) {
      return { call, inner, formal, position };
    }
  }
  return undefined;
}
