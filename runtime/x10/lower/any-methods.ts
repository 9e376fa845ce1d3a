// The methods of `Any`, for a class, struct or closure that does not declare its own.
import { isStruct } from "../../../compiler/x10/model/types";
import { arithmetic, choose, compare, constant, evaluate, field, primitive, read, sequence } from "../../ir/build";
import type { Expression } from "../../ir/ir";
import { pure } from "../../machine/primitives";
import { currentTask } from "../../machine/registers";
import { RunState } from "../../machine/run-state";
import { Refusal } from "../../machine/signals";
import { isInspecting } from "../activities";
import { callAnyMethod } from "./dispatch";
import type { Linker } from "./linker";
import { holding } from "./lowering";
import { joined, lowerEquals, printable } from "./operations";
import { isOpaque } from "./representation";
import type { RuntimeClass } from "../values";

const identities = new RunState(() => ({ count: 0, hashes: new WeakMap<object, number>() }));

/** Scattered, but the same in every run. */
export function identityHash(value: unknown): number {
  if (typeof value !== "object" || value === null) return 0;
  const task = currentTask();
  const state = identities.of(task.machine);
  const known = state.hashes.get(value);
  if (known !== undefined) return known;
  const hash = Math.imul(state.count + 1, 0x9e3779b1) >>> 1;
  if (!isInspecting(task)) {
    state.count++;
    state.hashes.set(value, hash);
  }
  return hash;
}

const IDENTITY_HASH = pure(identityHash);
const IDENTITY_TEXT = pure((name: string, object: unknown) => `${name}@${identityHash(object).toString(16)}`);

export function lowerProvidedMethod(
  name: string,
  layout: RuntimeClass,
  receiver: Expression,
  args: readonly Expression[],
  linker: Linker,
): Expression {
  const ofFields = (
    combine: (fields: { name: string; value: Expression; type: RuntimeClass["slots"][number]["type"] }[]) => Expression,
  ): Expression =>
    holding([receiver], ([struct]) =>
      combine(
        layout.slots
          .map((slot, index) => ({ ...slot, value: read(field(struct, index, true)) }))
          .filter(({ type }) => !isOpaque(type)),
      ),
    );
  switch (name) {
    case "typeName":
      return sequence([evaluate(receiver)], constant(layout.name));
    case "equals":
      return lowerEquals(receiver, layout.type, args[0], linker.world.builtin("Any"), linker);
    case "toString":
      if (!layout.isStruct) return primitive(IDENTITY_TEXT, [constant(layout.name), receiver]);
      return ofFields((fields) => {
        const parts = fields.flatMap((each) => [constant(` ${each.name}=`), printable(each.value, each.type, linker)]);
        return joined([constant(`struct ${layout.name}:`), ...parts]);
      });
    case "hashCode":
      if (!layout.isStruct) return primitive(IDENTITY_HASH, [receiver]);
      return ofFields((fields) =>
        fields.reduce((hash, { value, type }) => {
          const own = callAnyMethod("hashCode", value, type, linker);
          const part = isStruct(type) ? own : choose(compare("===", value, constant(null)), constant(0), own);
          return arithmetic("+", "int32", arithmetic("*", "int32", constant(8191), hash), part);
        }, constant(1)),
      );
    default:
      throw new Refusal(`${layout.name} has no code for its method ${name}`);
  }
}
