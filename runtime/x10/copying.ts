// The deep copy that `at` makes. `pack` runs at the sending place, and `unpack` at the receiving one.
import { findAnnotation } from "../../compiler/x10/resolve/declarations/annotations";
import { resolveFieldInitializer } from "../../compiler/x10/resolve/declarations/functions";
import { ancestorsOf } from "../../compiler/x10/resolve/types/subtyping";
import { bindingsOf, type ClassType, showType, type Type } from "../../compiler/x10/model/types";
import { closureOf } from "../emit/compiler";
import type { IrFunction } from "../ir/ir";
import type { Steps } from "../machine/primitives";
import { touch } from "../machine/accesses";
import { getField, type Instance, setField, Storage } from "../machine/memory";
import { call } from "../machine/routines";
import type { Task } from "../machine/task";
import { spend } from "../machine/work";
import type { Linker } from "./lower/linker";
import { lowerBody } from "./lower/lowering";
import { allocateStorage, isOpaque, isPrimitive, zeroOf } from "./lower/representation";
import { isObject, RAIL_STORAGE, raise, type RuntimeClass, type Slot, storageOf, type X10Object } from "./values";

/** The place whose data each copy was made from, for the debugger. */
export const COPIED_FROM = new WeakMap<object, number>();

export interface Message {
  readonly from: number;
  readonly values: unknown[];
  /** The program's own code that completes a copy, innermost object last. */
  readonly arrivals: (() => Steps<unknown>)[];
}

/** How the instances of one class travel. */
interface Plan {
  /** `shared` is for a struct with nothing in it to copy. */
  readonly kind: "shared" | "fields" | "rail" | "custom" | "refused";
  readonly zeros: readonly unknown[];
  readonly slots: readonly ("copied" | "kept" | "transient")[];
  /** From `@TransientInitExpr`. */
  readonly revivals: readonly { readonly slot: number; readonly code: IrFunction }[];
}

const plans = new WeakMap<RuntimeClass, Plan>();

function planFor(layout: RuntimeClass, linker: Linker): Plan {
  let plan = plans.get(layout);
  if (plan) return plan;
  const names = ancestorsOf(layout.type, linker.scope).map((type) =>
    type.kind === "class" ? type.symbol.qualifiedName : "",
  );
  const slots = layout.slots.map(({ field, type }) =>
    field?.has("transient") ? "transient" : isShared(type, linker) ? "kept" : "copied",
  );
  let kind: Plan["kind"] = layout.builtin === "Rail" ? "rail" : "fields";
  if (layout.isStruct && slots.every((slot) => slot === "kept")) kind = "shared";
  if (names.includes("x10.io.CustomSerialization")) kind = "custom";
  if (names.includes("x10.io.Unserializable")) kind = "refused";
  const revivals = layout.slots.flatMap((each, slot) => {
    const code = revivalOf(each, linker);
    return code ? [{ slot, code }] : [];
  });
  plans.set(layout, (plan = { kind, slots, revivals, zeros: layout.slots.map((slot) => zeroOf(slot.type, linker)) }));
  return plan;
}

function isShared(type: Type, linker: Linker): boolean {
  if (isPrimitive(type) || isOpaque(type)) return true;
  return (
    type.kind === "class" && type.symbol.form === "struct" && planFor(linker.classOf(type), linker).kind === "shared"
  );
}

function revivalOf({ field, owner }: Slot, linker: Linker): IrFunction | undefined {
  const [syntax] =
    (field?.has("transient") && findAnnotation(field.modified.annotations, "TransientInitExpr")?.type.args) || [];
  if (!field || !owner || !syntax) return undefined;
  const body = resolveFieldInitializer(field, syntax);
  return lowerBody(
    linker,
    `${field.owner.displayName}.${field.name}`,
    syntax.span,
    bindingsOf(owner),
    body,
    () => body.statements,
  );
}

/** The message for values that have nothing in them to copy, which most have. Undefined for others. */
export function packAsIs(task: Task, linker: Linker, values: unknown[]): Message | undefined {
  for (const value of values) if (isObject(value) && planFor(value.layout, linker).kind !== "shared") return undefined;
  return { from: task.locale, values, arrivals: [] };
}

/** Copies all that `values` reach, keeping what they share and their cycles. The copies are at home at `to`. */
export function* pack(task: Task, linker: Linker, values: readonly unknown[], to: number): Steps<Message> {
  const { machine, locale: from } = task;
  const arrivals: Message["arrivals"] = [];
  // The map doubles as the list of work, so that a long chain of objects needs no deep stack.
  const copies = new Map<X10Object, Instance>();
  const copyOf = (value: unknown): unknown => {
    if (!isObject(value)) return value;
    const { kind, zeros } = planFor(value.layout, linker);
    if (kind === "shared") return value;
    if (kind === "refused") raise("x10.io.NotSerializableException", `Can't serialize ${value.layout.name}`);
    let copy = copies.get(value);
    if (!copy) copies.set(value, (copy = value.layout.create(zeros, to)));
    return copy;
  };
  const copied = values.map(copyOf);
  for (const [original, copy] of copies) {
    const { layout } = original;
    const plan = planFor(layout, linker);
    spend(1 + plan.slots.length);
    COPIED_FROM.set(copy, from);
    if (machine.traceOf(original).length > 0) machine.shareTrace(original, copy);
    if (plan.kind === "custom" && layout.type.kind === "class") {
      const serialize = linker.service("serialize", linker.world.libraryClass("x10.io.CustomSerialization").type);
      const written = copyOf(yield* call(closureOf(serialize), original));
      const { type } = layout;
      arrivals.push(() => deserialize(type, copy, written, linker));
      continue;
    }
    for (const [slot, way] of plan.slots.entries()) {
      if (way === "transient") continue;
      if (layout.slots[slot].field?.mutable) touch(original, slot, false);
      setField(copy, slot, way === "kept" ? getField(original, slot) : copyOf(getField(original, slot)));
    }
    if (plan.kind === "rail" && layout.type.kind === "class") {
      const [element] = layout.type.args;
      setField(
        copy,
        RAIL_STORAGE,
        copyElements(storageOf(original), element, to, isShared(element, linker) ? undefined : copyOf),
      );
    }
    for (const { slot, code } of plan.revivals.toReversed()) {
      arrivals.push(function* () {
        setField(copy, slot, yield* call(closureOf(code), copy));
      });
    }
  }
  return { from, values: copied, arrivals };
}

function copyElements(
  original: Storage,
  element: Type,
  to: number,
  copyOf: ((value: unknown) => unknown) | undefined,
): Storage {
  const { data } = original;
  touch(original, 0, false, data.length);
  const copy = allocateStorage(element, data.length, 0);
  copy.home = to;
  for (let index = 0; index < data.length; index++) copy.data[index] = copyOf ? copyOf(data[index]) : data[index];
  return copy;
}

function* deserialize(owner: ClassType, object: Instance, written: unknown, linker: Linker): Steps<void> {
  const { world } = linker;
  const reader = world.libraryClass("x10.io.Deserializer").type;
  const method = owner.symbol.members.constructors.find(
    ({ parameterTypes }) => parameterTypes.length === 1 && parameterTypes[0].key === reader.key,
  );
  if (!method)
    raise("x10.io.SerializationException", `${showType(owner, true)} has no constructor that takes a Deserializer`);
  const deserializer = yield* call(
    closureOf(linker.service("deserializer", world.builtin("Rail", world.builtin("Any")))),
    written,
  );
  yield* call(closureOf(linker.functionOf({ method, owner, typeArguments: [] })), object, deserializer);
}

export function* unpack({ values, arrivals }: Message): Steps<unknown[]> {
  for (let arrival = arrivals.pop(); arrival; arrival = arrivals.pop()) yield* arrival();
  return values;
}

export function* deepCopy(task: Task, linker: Linker, value: unknown): Steps<unknown> {
  const [copy] = yield* unpack(yield* pack(task, linker, [value], task.locale));
  return copy;
}
