import type * as ast from "../../../compiler/chapel/syntax/ast";
import type { SourceIndex } from "../../../compiler/chapel/model/source-index";
import type { Diagnostic } from "../../../compiler/source/diagnostic";
import { judgeFormat } from "../../../compiler/formats/chapel/judge";
import type { ChapelCheck } from "./chapel-check";
import { calledName, nodesOf } from "../../analysis/chapel/syntax";
import { type FormatCall, formatCallsIn, possibleFormatCalls } from "./format-calls";
import { piecesOf } from "./format-pieces";

export const formatStrings: ChapelCheck = {
  suspectsIn: (source) => possibleFormatCalls(source).filter(needsTypes),
  diagnose: (source, { index }) => formatCallsIn(source, index).flatMap((call) => diagnose(call, index)),
};

/** `%?` takes anything. */
function needsTypes({ callee, args }: ast.Call): boolean {
  const format = callee.kind === "member" && callee.name.text === "format" ? callee.object : undefined;
  return format?.kind !== "string" || /%[^?]/.test(format.value) || args.some(({ value }) => value.kind === "expand");
}

function diagnose(call: FormatCall, index: SourceIndex): Diagnostic[] {
  const { format, direction, args, instantiated } = call;
  const spans = args?.map(({ span }) => span) ?? [];
  const problems = judgeFormat(format.text, direction, args);
  const miscount = problems.find(({ code }) => code === "format-count");
  const unbracketed = miscount && missingParentheses(call, index);
  // The arguments are meant for the whole text, so how they suit its last part says nothing.
  if (unbracketed) return [unbracketed(format.diagnose(miscount, spans))];
  return problems.map((problem) => {
    const diagnostic = format.diagnose(problem, spans);
    if (!instantiated || problem.code !== "format-type") return diagnostic;
    // Another conversion would have to suit the other instantiations too.
    const related = [...(diagnostic.related ?? []), { span: instantiated, message: "The type comes from this call" }];
    return { ...diagnostic, related, fixes: [] };
  });
}

/** In `"%s and " + "%s".format(a, b)` the method binds to the last literal alone. */
function missingParentheses(
  { node, format, args }: FormatCall,
  index: SourceIndex,
): ((miscount: Diagnostic) => Diagnostic) | undefined {
  const { source } = node.span;
  const sum = nodesOf(source, "binary").find(({ operator, right }) => operator === "+" && right === node);
  if (!sum || calledName(node) !== "format") return undefined;
  let whole = format.text;
  for (const term of termsOf(sum.left).reverse()) {
    const pieces = piecesOf(term, index);
    if (!pieces) return undefined;
    whole = pieces.map(({ text }) => text).join("") + whole;
    if (judgeFormat(whole, "write", args).some(({ code }) => code === "format-count")) continue;
    const between = source.text.slice(sum.left.span.end, format.span.start);
    const edits = [
      { span: source.span(term.span.start, term.span.start), text: "(" },
      { span: source.span(format.span.end, format.span.end), text: ")" },
    ];
    // Parentheses leave no node, so where there are some already the place for the new pair is not known.
    const fixes = /[()]/.test(between) ? [] : [{ title: "Put the whole format in parentheses", edits }];
    return (miscount) => ({
      ...miscount,
      message: `${miscount.message}: .format applies only to the text after the last +`,
      fixes,
    });
  }
  return undefined;
}

function termsOf(sum: ast.Expression): ast.Expression[] {
  const terms = [sum];
  for (let [first] = terms; first.kind === "binary" && first.operator === "+"; [first] = terms) {
    terms.splice(0, 1, first.left, first.right);
  }
  return terms;
}
