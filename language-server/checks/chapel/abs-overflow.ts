import type * as ast from "../../chapel/ast";
import type { SourceIndex } from "../../chapel/resolver/source-index";
import { typeName } from "../../chapel/resolver/type-names";
import type { Diagnostic } from "../../diagnostic";
import type { Check } from "../check";
import { analysisOf, calledName, nodesOf } from "./analysis";
import { isStandardCall, lastingValueOf, typeOf } from "./declarations";

export const checkAbsOverflow: Check = (source, project) =>
  nodesOf(source, "call").flatMap((call): Diagnostic[] => {
    if (calledName(call) !== "abs" || call.args.length !== 1) return [];
    const { index } = analysisOf(source, project);
    const [{ value }] = call.args;
    const type = typeOf(value, index);
    if (type?.kind !== "int" || !isStandardCall(call, index)) return [];
    const least = -(2n ** BigInt(type.width - 1));
    if (!isAlways(value, least, index) && !isAlways(lastingValueOf(value, index), least, index)) return [];
    const message = `${least} is the least ${typeName(type)}, and its absolute value does not fit in that type, so abs halts. Convert it to a wider type or a real first`;
    return [{ span: call.span, severity: "warning", code: "abs-overflow", message }];
  });

function isAlways(node: ast.Expression | undefined, constant: bigint, index: SourceIndex): boolean {
  const values = node && index.values.get(node);
  return values?.every((value) => value.kind === "param" && value.value === constant) ?? false;
}
