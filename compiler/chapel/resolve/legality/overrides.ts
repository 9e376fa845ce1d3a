// A method that overrides must say so, and fit the one that it replaces.
import { textOf } from "../../../source";
import { parentOf } from "../declarations/aggregates";
import { procedureSymbol } from "../declarations/declarations";
import { hasMethod } from "../names/names";
import type { ProcedureSymbol, Scope } from "../../model/scope";
import type { Instance, Slot } from "../../model/typed";
import * as types from "../../model/types";
import { failAt, isExempt } from "./exemption";

const failOn = ({ scope, name }: ProcedureSymbol, message: string): never => failAt(scope, name.span, message);

export function checkOverrideKeyword(method: ProcedureSymbol, overridden: Instance): void {
  if (isExempt(method.scope) || method.node.override || overridden.scope.library || overridden.name === "postinit")
    return;
  failOn(method, `'${overridden.name}' overrides a method of a parent class, so it needs the keyword 'override'`);
}

/** A caller passes its actuals as the overridden method asks. */
export function checkOverrideIntents(method: ProcedureSymbol, own: readonly Slot[], overridden: readonly Slot[]): void {
  const passing = ({ out, local, type }: Slot): string =>
    out ? "out" : types.isScalar(type) && local?.ref ? "ref" : "";
  const differing = own.find((slot, index) => passing(slot) !== passing(overridden[index]));
  if (differing?.formal && !isExempt(method.scope))
    failOn(
      method,
      `the intent of '${textOf(differing.formal.span)}' differs from that in the method that it overrides`,
    );
}

/** Each method of a class that says `override` must have a namesake in some parent. */
export function checkOverrides(from: Scope, composite: types.Composite): void {
  const { scope, node } = composite.aggregate;
  const parent = parentOf(composite);
  if (isExempt(scope) || !parent) return;
  for (const member of node.members) {
    if (
      member.kind !== "procedure" ||
      !member.override ||
      /^(serialize|deserialize|writeThis|readThis|hash|deinit)$/.test(member.name.text)
    )
      continue;
    if (hasMethod(from, types.classType(parent, "borrowed"), member.name.text)) continue;
    failOn(
      procedureSymbol(scope, member),
      `'${member.name.text}' says 'override', but no parent class has such a method`,
    );
  }
}
