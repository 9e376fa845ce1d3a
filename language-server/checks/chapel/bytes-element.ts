import type * as ast from "../../chapel/ast";
import type { SourceIndex } from "../../chapel/resolver/source-index";
import type { Diagnostic, Fix } from "../../diagnostic";
import { type Span, textOf } from "../../source";
import { abridged } from "../../wording";
import type { Check } from "../check";
import { analysisOf, nodesOf } from "./analysis";
import { lastingValueOf, targetOf, typeOf } from "./declarations";

const COMPARISONS = new Set(["==", "!=", "<", "<=", ">", ">="]);

export const checkBytesElement: Check = (source, project) => {
  const { index } = analysisOf(source, project);
  const either = (left: ast.Expression, right: ast.Expression, judge: Judge): Diagnostic[] =>
    [judge(left, right, index), judge(right, left, index)].flatMap((found) => found ?? []);
  return [
    ...nodesOf(source, "binary").flatMap(({ operator, left, right }) => {
      if (operator === "+") return either(left, right, joined);
      return COMPARISONS.has(operator) ? either(left, right, compared) : [];
    }),
    ...nodesOf(source, "assignment").flatMap(
      ({ operator, target, value }) => (operator === "+=" && joined(value, target, index)) || [],
    ),
    ...nodesOf(source, "select").flatMap(({ subject, cases }) =>
      cases.flatMap(({ values }) => values.flatMap((value) => compared(subject, value, index, value.span) ?? [])),
    ),
  ];
};

type Judge = (element: ast.Expression, other: ast.Expression, index: SourceIndex) => Diagnostic | undefined;

function compared(element: ast.Expression, other: ast.Expression, index: SourceIndex, span = element.span) {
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
  const { source } = value.span;
  const loop = [...nodesOf(source, "loop"), ...nodesOf(source, "loop-expression")].find(
    ({ index: pattern }) => pattern?.kind === "binding" && pattern.name === name,
  );
  return loop !== undefined && typeOf(loop.iterand, index)?.kind === "bytes";
}
