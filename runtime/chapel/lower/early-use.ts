// A module's variable that is used before its declaration has run, as when modules use each other.
import type { Local } from "../../../compiler/chapel/model/typed";
import { globalCell } from "../../emit/globals";
import * as ir from "../../ir/build";
import type { Statement } from "../../ir/ir";
import { pure, withTask } from "../../machine/primitives";
import { locationOf } from "../../machine/events";
import { Halt } from "../../machine/signals";
import { lowerExpression } from "./expressions";
import type { Lowering } from "./lowering";

const UNINITIALIZED = pure((name: string) => {
  throw new Halt(`'${name}' is used before it is initialized`);
});

const USED_EARLY = withTask((task, { name, span }: Local) =>
  task.machine.report({
    kind: "uninitialized-variable",
    message: `'${name}' is used before its declaration has run. It acts as empty, and what is put in it now is lost then.`,
    locations: [locationOf(task, "used"), { ...locationOf(task, "declared"), span }],
  }),
);

/**
 * A procedure may be called before a variable that it uses has its value. It is compiled at its first call, so a
 * module's variable that has one by then needs no check.
 */
export function initializedCheck(local: Local, at: Lowering): Statement[] {
  if (!local.span || local.type.kind === "nothing" || local.type.kind === "opaque" || at.unit.declared.has(local))
    return [];
  const variable = local.global ? at.linker.globalFor(local) : undefined;
  if (!variable || globalCell(variable).value !== undefined) return [];
  const unset = ir.compare("===", ir.read(variable), ir.constant(undefined));
  if (!local.zeroed) return [ir.when(unset, [ir.evaluate(ir.primitive(UNINITIALIZED, [ir.constant(local.name)]))])];
  const reported = ir.evaluate(ir.primitive(USED_EARLY, [ir.constant(local)]));
  return [ir.when(unset, [reported, ir.declare(variable, lowerExpression(local.zeroed, at))])];
}
