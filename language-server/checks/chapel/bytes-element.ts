import type * as ast from "../../../compiler/chapel/syntax/ast";
import type { SourceIndex } from "../../../compiler/chapel/model/source-index";
import type { Diagnostic, Fix } from "../../../compiler/source/diagnostic";
import { type Source, type Span, textOf } from "../../../compiler/source";
import { abridged } from "../../../compiler/source/wording";
import type { ChapelCheck } from "./chapel-check";
import { lastName, nodesOf } from "../../analysis/chapel/syntax";
import { lastingValueOf, targetOf, typeOf } from "./declarations";

const COMPARISONS = new Set(["==", "!=", "<", "<=", ">", ">="]);
const SPEAKS_OF_BYTES = /\bbytes\b|\bb["']|\.(?:encode|readAll|readBytes)\(/;

export const bytesElement: ChapelCheck = {
  suspectsIn: (source) => meetingsIn(source).flatMap(({ element, other }) => [element, other]),
  diagnose: (source, { index }) =>
    meetingsIn(source).flatMap(
      ({ element, other, joins, span }) =>
        (joins ? joined(element, other, index) : compared(element, other, index, span)) ?? [],
    ),
};

/** Something that looks like an element of a bytes value, and what it is joined to or compared with. */
interface Meeting {
  readonly element: ast.Expression;
  readonly other: ast.Expression;
  readonly joins: boolean;
  readonly span?: Span;
}

function meetingsIn(source: Source): Meeting[] {
  const names = namesOfBytes(source);
  if (names.size === 0) return [];
  const looksLikeElement = (node: ast.Expression): boolean =>
    node.kind === "cast"
      ? looksLikeElement(node.value)
      : names.has(lastName(node.kind === "call" ? node.callee : node));
  const meetings: Meeting[] = [
    ...nodesOf(source, "binary").flatMap(({ operator, left, right }) => {
      const joins = operator === "+";
      const both = [
        { element: left, other: right, joins },
        { element: right, other: left, joins },
      ];
      return joins || COMPARISONS.has(operator) ? both : [];
    }),
    ...nodesOf(source, "assignment").flatMap(({ operator, target, value }) =>
      operator === "+=" ? [{ element: value, other: target, joins: true }] : [],
    ),
    ...nodesOf(source, "select").flatMap(({ subject, cases }) =>
      cases.flatMap(({ values }) =>
        values.map((other) => ({ element: subject, other, joins: false, span: other.span })),
      ),
    ),
  ];
  return meetings.filter(({ element }) => looksLikeElement(element));
}

/** The names whose declarations speak of bytes, and those that take their values or their elements. */
function namesOfBytes(source: Source): Set<string | undefined> {
  const names = new Set<string | undefined>();
  const declarations = [...nodesOf(source, "formal"), ...nodesOf(source, "variable")];
  for (const { pattern, span } of declarations) {
    if (pattern.kind === "binding" && SPEAKS_OF_BYTES.test(textOf(span))) names.add(pattern.name.text);
  }
  const take = (pattern: ast.Pattern | undefined, from: ast.Expression | undefined): void => {
    const whole = from?.kind === "call" ? from.callee : from;
    const isBytes = whole?.kind === "string" ? whole.type === "bytes" : whole && names.has(lastName(whole));
    if (isBytes && pattern?.kind === "binding") names.add(pattern.name.text);
  };
  for (const { pattern, init } of nodesOf(source, "variable")) take(pattern, init);
  for (const { index, iterand } of loopsIn(source)) take(index, iterand);
  return names;
}

function loopsIn(source: Source): ast.LoopHeader[] {
  return [...nodesOf(source, "loop"), ...nodesOf(source, "loop-expression")];
}

function compared(
  element: ast.Expression,
  other: ast.Expression,
  index: SourceIndex,
  span = element.span,
): Diagnostic | undefined {
  if (!isText(other, index) || !isElement(element, index)) return undefined;
  const isOneByte = other.kind === "string" && other.value.length === 1 && other.value < "\x80";
  const text = `${textOf(other.span)}.toByte()`;
  const fixes = isOneByte ? [{ title: `Compare with ${text}`, edits: [{ span: other.span, text }] }] : [];
  return warning(span, `${about(element)}, so it cannot be compared with text`, fixes);
}

function joined(element: ast.Expression, other: ast.Expression, index: SourceIndex): Diagnostic | undefined {
  if (!isText(other, index)) return undefined;
  const isBytes = typeOf(other, index)?.kind === "bytes";
  if (isElement(element, index)) {
    const message = `${about(element)}, so it cannot be joined to text`;
    return warning(element.span, message, takeItem(element, element.span, isBytes));
  }
  if (element.kind !== "cast" || !isText(element, index) || !isElement(element.value, index)) return undefined;
  const message = `${about(element.value)}, so the cast gives its digits: "72" for an H`;
  return { ...warning(element.span, message, takeItem(element.value, element.span, isBytes)), severity: "hint" };
}

function about(element: ast.Expression): string {
  return `${abridged(textOf(element.span))} is an element of a bytes value, which is a number`;
}

function warning(span: Span, message: string, fixes: readonly Fix[]): Diagnostic {
  const cure = "item() and items() give one-byte values";
  return { span, severity: "warning", code: "bytes-element", message: `${message}. ${cure}`, fixes };
}

function takeItem(element: ast.Expression, span: Span, isBytes: boolean): Fix[] {
  if (element.kind !== "call" || !/^(?:identifier|member|call|string)$/.test(element.callee.kind)) return [];
  const text = `${textOf(element.callee.span)}.item(${textOf(element.args[0].span)})${isBytes ? "" : ".decode()"}`;
  return [{ title: `Change to ${text}`, edits: [{ span, text }] }];
}

function isText(node: ast.Expression, index: SourceIndex): boolean {
  const kind = typeOf(node, index)?.kind;
  return kind === "string" || kind === "bytes";
}

/** `data[i]`, the index of a loop over `data`, or a constant that holds either. */
function isElement(node: ast.Expression, index: SourceIndex): boolean {
  if (typeOf(node, index)?.kind !== "uint") return false;
  const value = lastingValueOf(node, index) ?? node;
  if (value.kind === "call") return value.args.length === 1 && typeOf(value.callee, index)?.kind === "bytes";
  const name = targetOf(value, index)?.name;
  const loop = loopsIn(value.span.source).find(
    ({ index: pattern }) => pattern?.kind === "binding" && pattern.name === name,
  );
  return loop !== undefined && typeOf(loop.iterand, index)?.kind === "bytes";
}
