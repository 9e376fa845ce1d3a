// Works out the text of a format from the expression that gives it.
import type * as ast from "../../../compiler/chapel/syntax/ast";
import type { SourceIndex } from "../../../compiler/chapel/model/source-index";
import type { Expr } from "../../../compiler/chapel/model/typed";
import { sourceOffset } from "../../../compiler/chapel/syntax/string-literal";
import type { FormatPiece } from "../format-text";
import { lastingValueOf, targetOf } from "./declarations";

/** Constants that are built from each other can double in length with each one. */
const MOST_PARTS = 500;

/** The formal of a procedure, with the text that one call gives it. */
export interface GivenText {
  readonly formal: string;
  readonly pieces: readonly FormatPiece[];
}

/** Undefined if any part of the text is known only at run time. */
export function piecesOf(format: ast.Expression, index: SourceIndex, given?: GivenText): FormatPiece[] | undefined {
  const pieces: FormatPiece[] = [];
  const pending = [format];
  for (let parts = 0, node = pending.pop(); node; node = pending.pop()) {
    if (++parts > MOST_PARTS) return undefined;
    if (node.kind === "string") pieces.push(literalPiece(node));
    else if (node.kind === "identifier" && node.name === given?.formal) pieces.push(...given.pieces);
    else if (node.kind === "binary" && node.operator === "+") pending.push(node.right, node.left);
    else if (isJoin(node))
      pending.push(
        ...node.args
          .flatMap(({ value }) => [node.callee.object, value])
          .slice(1)
          .reverse(),
      );
    else {
      const definition = lastingValueOf(node, index) ?? returnedBy(node, index);
      const text = computedText(node, index);
      // The literals behind a param are worth more than its value: they can be pointed at and mended.
      if (definition && (text === undefined || isSpeltOut(definition))) pending.push(definition);
      else if (text === undefined) return undefined;
      else pieces.push({ text });
    }
  }
  return pieces;
}

/** `"".join("a", "b")` */
function isJoin(node: ast.Expression): node is ast.Call & { readonly callee: ast.Member } {
  const { callee } = node.kind === "call" ? node : {};
  return callee?.kind === "member" && callee.name.text === "join" && callee.object.kind === "string";
}

function literalPiece(literal: ast.StringLiteral): FormatPiece {
  return { text: literal.value, literal: { span: literal.span, sourceOffset: (at) => sourceOffset(literal, at) } };
}

function isSpeltOut(node: ast.Expression): boolean {
  return node.kind === "string" || node.kind === "identifier" || (node.kind === "binary" && node.operator === "+");
}

export function paramText(value: Expr | undefined): string | undefined {
  return value?.kind === "param" && typeof value.value === "string" ? value.value : undefined;
}

function computedText(node: ast.Expression, index: SourceIndex): string | undefined {
  if (node.kind === "cast" && node.type.kind === "identifier" && node.type.name === "string") {
    const width = lastingValueOf(node.value, index);
    if (width?.kind === "int" && index.values.get(node.value)?.[0].type.kind === "int") return String(width.value);
  }
  const texts = new Set(index.values.get(node)?.map(paramText));
  return texts.size === 1 ? [...texts][0] : undefined;
}

/** The value of a procedure that takes no arguments and only returns. A method may be overridden, so is left out. */
function returnedBy(node: ast.Expression, index: SourceIndex): ast.Expression | undefined {
  const called = node.kind === "call" ? index.calls.get(node)?.[0] : undefined;
  const procedure = node.kind === "identifier" ? targetOf(node, index)?.node : called?.chosen?.node;
  if (procedure?.kind !== "procedure" || procedure.span.source.library || procedure.formals.length > 0)
    return undefined;
  const isMethod = called ? called.receiver !== undefined : procedure.returnIntent !== "param";
  const [first] = procedure.body?.statements ?? [];
  return !isMethod && first?.kind === "return" ? first.value : undefined;
}
