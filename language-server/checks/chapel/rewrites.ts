// The 2.x forms of old calls that take more than a new name.
import type * as ast from "../../../compiler/chapel/syntax/ast";
import type { Fix } from "../../../compiler/source/diagnostic";
import { type Span, textOf } from "../../../compiler/source";
import { abridged } from "../../../compiler/source/wording";
import { lastName, nodesOf } from "../../analysis/chapel/syntax";

/** `$0` is the receiver, and the others are the arguments. The key has their number, or none without parentheses. */
const REWRITES = new Map([
  ["aligned", "$0.isAligned()"],
  ["back/0", "$0.last"],
  ["clear/0", "$0 = nil"],
  ["front/0", "$0.first"],
  ["getBorrowed/1", "$0[$1].borrow()"],
  ["getCurrentTime/0", "timeSinceEpoch().totalSeconds()"],
  ["getReference/1", "$0[$1]"],
  ["getValue/1", "$0[$1]"],
  ["isAmbiguous/0", "(!$0.isAligned())"],
  ["isAssociativeArr/1", "$1.isAssociative()"],
  ["isAssociativeDom/1", "$1.isAssociative()"],
  ["isBounded/0", "($0.bounds == boundKind.both)"],
  ["isBoundedRange/1", "($1.bounds == boundKind.both)"],
  ["isIrregularArr/1", "$1.isIrregular()"],
  ["isIrregularDom/1", "$1.isIrregular()"],
  ["isRectangularArr/1", "$1.isRectangular()"],
  ["isRectangularDom/1", "$1.isRectangular()"],
  ["isSparseArr/1", "$1.isSparse()"],
  ["isSparseDom/1", "$1.isSparse()"],
  ["isSubset/1", "$1.contains($0)"],
  ["readbytes/2", "$0.readBytes($1, $2)"],
  ["readstring/2", "$0.readString($1, $2)"],
  ["release/0", "owned.release($0)"],
  ["seek/2", "$0.seek($1..<$2)"],
  ["stridable", "($0.strides != strideKind.one)"],
  ["sub/2", "$2.replace($0, $1)"],
]);

/** `mention` is the old name, where the resolver met it. */
export function rewriteOf(mention: Span): Fix[] {
  const isMention = (node: ast.Expression): boolean =>
    (node.kind === "member" ? node.name.span : node.span) === mention;
  const call = nodesOf(mention.source, "call").find(({ callee }) => isMention(callee));
  const named = call?.callee ?? nodesOf(mention.source, "member").find(isMention);
  const template = named && REWRITES.get(`${lastName(named)}${call ? `/${call.args.length}` : ""}`);
  if (!template || call?.args.some(({ name }) => name)) return [];
  const operands = [
    named.kind === "member" ? named.object : undefined,
    ...(call?.args.map(({ value }) => value) ?? []),
  ];
  const { span } = call ?? named;
  // Parentheses around the receiver are no part of its span, so the edit would split them.
  const [receiver] = operands;
  if (receiver ? !isPrimary(receiver) || receiver.span.start !== span.start : template.includes("$0")) return [];
  const text = template.replace(/\$(\d)/g, (_, position: string) => {
    const operand = operands[Number(position)] ?? named;
    return isPrimary(operand) ? textOf(operand.span) : `(${textOf(operand.span)})`;
  });
  return [{ title: `Change to '${abridged(text, 60)}'`, edits: [{ span, text }] }];
}

function isPrimary({ kind }: ast.Expression): boolean {
  return /^(?:identifier|member|call|int|string|domain|array)$/.test(kind);
}
