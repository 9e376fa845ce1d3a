import type * as ast from "../../../compiler/chapel/syntax/ast";
import type { SourceIndex } from "../../../compiler/chapel/model/source-index";
import { typeName } from "../../../compiler/chapel/resolve/types/type-names";
import type { Diagnostic } from "../../../compiler/source/diagnostic";
import type { Source } from "../../../compiler/source";
import type { ChapelCheck } from "./chapel-check";
import { callsOf } from "../../analysis/chapel/syntax";
import { isStandardCall, lastingValueOf, typeOf } from "./declarations";

export const absOverflow: ChapelCheck = {
  suspectsIn,
  diagnose: (source, { index }) => suspectsIn(source).flatMap((call) => diagnose(call, index)),
};

function suspectsIn(source: Source): ast.Call[] {
  return callsOf(source, "abs").filter(({ args }) => args.length === 1);
}

function diagnose(call: ast.Call, index: SourceIndex): Diagnostic[] {
  const [{ value }] = call.args;
  const type = typeOf(value, index);
  if (type?.kind !== "int" || !isStandardCall(call, index)) return [];
  const least = -(2n ** BigInt(type.width - 1));
  if (!isAlways(value, least, index) && !isAlways(lastingValueOf(value, index), least, index)) return [];
  const message = `${least} is the least ${typeName(type)}, and its absolute value does not fit in that type, so abs halts. Convert it to a wider type or a real first`;
  return [{ span: call.span, severity: "warning", code: "abs-overflow", message }];
}

function isAlways(node: ast.Expression | undefined, constant: bigint, index: SourceIndex): boolean {
  const values = node && index.values.get(node);
  return values?.every((value) => value.kind === "param" && value.value === constant) ?? false;
}
