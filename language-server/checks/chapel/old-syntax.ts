// The 1.x spellings that show in the syntax alone.
import type * as ast from "../../../compiler/chapel/syntax/ast";
import { isOperatorName } from "../../../compiler/chapel/resolve/declarations/declarations";
import type { Diagnostic } from "../../../compiler/source/diagnostic";
import { type Source, type Span, textOf } from "../../../compiler/source";
import { abridged } from "../../../compiler/source/wording";
import { callsOf, lastName, nodesOf } from "../../analysis/chapel/syntax";

export function oldSyntaxIn(source: Source): Diagnostic[] {
  const declares = (name: string): boolean =>
    [...nodesOf(source, "procedure"), ...nodesOf(source, "aggregate")].some((node) => node.name.text === name);
  return [
    ...(declares("complete") ? [] : callsOf(source, "complete"))
      .filter(({ span }) => /^this\s*\.\s*complete\s*\(\s*\)$/.test(textOf(span)))
      .map(({ span }) => old(span, "init this")),
    ...nodesOf(source, "procedure").flatMap(oldKeyword),
    ...nodesOf(source, "decorated")
      .filter(({ decorator }) => decorator === "single")
      .map(({ span }) => old(source.span(span.start, span.start + "single".length), "sync")),
    ...(declares("dmap") ? [] : nodesOf(source, "new"))
      .filter(({ type, args }) => lastName(type) === "dmap" && args.length === 1 && isStandardMap(args[0].value))
      .map(({ span, args }) => old(span, textOf(args[0].span))),
    ...callsOf(source, "domain", "range").flatMap(({ callee, args }) =>
      callee.kind === "identifier" ? args.filter(({ name }) => name?.text === "stridable").map(oldStrides) : [],
    ),
  ];
}

function old(span: Span, text: string): Diagnostic {
  return {
    span,
    severity: "warning",
    code: "deprecated",
    message: `'${abridged(textOf(span))}' is from Chapel 1.x; Chapel 2 says '${abridged(text, 80)}'`,
    fixes: [{ title: `Change to '${abridged(text)}'`, edits: [{ span, text }] }],
  };
}

function oldKeyword({ keyword, name, span, receiver }: ast.Procedure): Diagnostic[] {
  const { source, start } = span;
  if (/^lambda\b/.test(source.text.slice(start, start + 7))) return [old(source.span(start, start + 6), "proc")];
  if (keyword !== "proc" || receiver || name.text === "" || !isOperatorName(name.text)) return [];
  const found = /\bproc\s*$/.exec(source.text.slice(start, name.span.start));
  if (!found) return [];
  const message = `Chapel 1.x declared an operator with 'proc'; Chapel 2 says 'operator ${name.text}'`;
  return [{ ...old(source.span(start + found.index, start + found.index + 4), "operator"), message }];
}

/** A distribution of the user's own still needs its `dmap`. */
function isStandardMap(node: ast.Expression): boolean {
  return (
    node.kind === "new" &&
    /^(?:block|cyclic|blockCyc(?:lic)?|stencil|replicated)(?:Dist)?$/i.test(lastName(node.type) ?? "")
  );
}

function oldStrides({ span, value }: ast.Argument): Diagnostic {
  if (value.kind === "bool") return old(span, `strides=strideKind.${value.value ? "any" : "one"}`);
  const diagnostic = old(span, "strides=");
  return { ...diagnostic, fixes: [] };
}
