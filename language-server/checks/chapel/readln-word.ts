import type * as ast from "../../../compiler/chapel/syntax/ast";
import type { SourceIndex } from "../../../compiler/chapel/model/source-index";
import type { Diagnostic } from "../../../compiler/source/diagnostic";
import { type Source, textOf } from "../../../compiler/source";
import type { ChapelCheck } from "./chapel-check";
import { callsOf, nodesOf } from "../../analysis/chapel/syntax";
import { isStandardCall, typeOf } from "./declarations";

const MEANS_LINE = /line|sentence/i;
const MEANS_WORD = /word|token/i;

export const readlnWord: ChapelCheck = {
  suspectsIn,
  diagnose: (source, { index }) => suspectsIn(source).flatMap((call) => diagnose(call, index)),
};

function suspectsIn(source: Source): ast.Call[] {
  return callsOf(source, "readln").filter(({ args }) => args.length === 1);
}

function diagnose(call: ast.Call, index: SourceIndex): Diagnostic[] {
  const [{ value }] = call.args;
  const returnsIt = value.kind === "identifier" && value.name === "string";
  if ((!returnsIt && typeOf(value, index)?.kind !== "string") || !isStandardCall(call, index)) return [];
  const name = returnsIt ? receiverName(call) : textOf(value.span);
  if (MEANS_WORD.test(name)) return [];
  const method = call.callee.kind === "member" ? call.callee.name.span : call.callee.span;
  const edits = [
    { span: method, text: "readLine" },
    { span: value.span, text: `${returnsIt ? "" : `${textOf(value.span)}, `}stripNewline = true` },
  ];
  return [
    {
      span: call.span,
      severity: MEANS_LINE.test(name) ? "warning" : "hint",
      code: "readln-word",
      message: "readln reads one word and drops the rest of its line. To read the whole line, use readLine",
      fixes: [{ title: "Read the whole line with readLine", edits }],
    },
  ];
}

/** The variable that takes the result of a call. */
function receiverName(call: ast.Call): string {
  const { source } = call.span;
  const receiver =
    nodesOf(source, "variable").find(({ init }) => init === call)?.pattern ??
    nodesOf(source, "assignment").find(({ value }) => value === call)?.target;
  return receiver ? textOf(receiver.span) : "";
}
