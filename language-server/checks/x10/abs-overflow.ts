import type { Diagnostic } from "../../../compiler/source/diagnostic";
import { textOf } from "../../../compiler/source";
import { abridged } from "../../../compiler/source/wording";
import { constantOf } from "../../../compiler/x10/model/constants";
import { builtinName } from "../../../compiler/x10/model/types";
import type { Check } from "../check";
import { boundNodesOf } from "../../analysis/x10/analysis";

const LEAST = new Map([
  ["Int", -(2n ** 31n)],
  ["Long", -(2n ** 63n)],
]);

export const checkAbsOverflow: Check = (source, project) =>
  boundNodesOf(source, project).flatMap((call): Diagnostic[] => {
    if (call.kind !== "call" || call.method.name !== "abs" || builtinName(call.owner) !== "Math") return [];
    const [value] = call.args;
    const least = LEAST.get(builtinName(value.type) ?? "");
    if (least === undefined || String(constantOf(value)) !== String(least)) return [];
    const message = `${abridged(textOf(value.span))} is the least value of its type, so its absolute value wraps around to the same negative number`;
    return [{ span: call.span, severity: "warning", code: "abs-overflow", message }];
  });
