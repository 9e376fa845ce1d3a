// Static fields. Each place has its own, and initializes it when it is first used there.
import type { Span } from "../../compiler/source";
import { constantOf, initialValueOf } from "../../compiler/x10/model/constants";
import type { FieldSymbol } from "../../compiler/x10/model/symbols";
import { closureOf } from "../emit/compiler";
import { choose, compare, constant, primitive } from "../ir/build";
import type { Expression, IrFunction } from "../ir/ir";
import { pure, routine, type Steps } from "../machine/primitives";
import type { Machine } from "../machine/machine";
import { currentTask } from "../machine/registers";
import { call } from "../machine/routines";
import { RunState } from "../machine/run-state";
import { Thrown } from "../machine/signals";
import { acquire, release, SyncPoint } from "../machine/synchronization";
import type { Task } from "../machine/task";
import { isInspecting } from "./activities";
import type { Linker } from "./lower/linker";
import { holding, lowerBody } from "./lower/lowering";
import { isPrimitive } from "./lower/representation";

export const UNINITIALIZED = { uninitialized: true };

/** One place's copy of a field. */
class Copy extends SyncPoint {
  value: unknown = UNINITIALIZED;
  failure: Thrown | undefined = undefined;
}

class StaticField {
  readonly copies = new RunState(() => new Array<Copy | undefined>());
  readonly name: string;
  readonly initializer: IrFunction;

  constructor(
    field: FieldSymbol,
    readonly linker: Linker,
  ) {
    this.name = `${field.owner.displayName}.${field.name}`;
    const span = field.declaration?.span;
    this.initializer = lowerBody(
      linker,
      this.name,
      span,
      new Map(),
      { parameters: [] },
      () => field.initializer?.statements ?? [],
    );
  }
}

function staticField(field: FieldSymbol, linker: Linker): StaticField {
  return linker.once(field, "static", () => new StaticField(field, linker));
}

function foldedValue(field: FieldSymbol): unknown {
  return isPrimitive(field.type) ? constantOf(initialValueOf(field)) : undefined;
}

const PEEK = pure((field: StaticField) => {
  const task = currentTask();
  const copy = field.copies.of(task.machine)[task.locale];
  if (!copy) return UNINITIALIZED;
  acquire(task, copy);
  return copy.value;
});

const INITIALIZE = routine(function* (task: Task, field: StaticField): Steps<unknown> {
  const initializer = closureOf(field.initializer);
  if (isInspecting(task)) return yield* call(initializer);
  const copies = field.copies.of(task.machine);
  let copy = copies[task.locale];
  if (!copy) {
    copy = copies[task.locale] = new Copy();
    try {
      copy.value = yield* call(initializer);
    } catch (thrown) {
      if (!(thrown instanceof Thrown)) throw thrown;
      const { linker } = field;
      const wrap = linker.maker("x10.lang.ExceptionInInitializer", linker.world.builtin("CheckedThrowable"));
      copy.failure = new Thrown(yield* call(closureOf(wrap), thrown.value), true);
    }
    release(task, copy);
    copy.wakeAll();
  }
  while (copy.value === UNINITIALIZED && !copy.failure) yield* copy.wait(task, `the initialization of ${field.name}`);
  acquire(task, copy);
  if (copy.failure) throw copy.failure;
  return copy.value;
});

export function lowerStatic(field: FieldSymbol, span: Span | undefined, linker: Linker): Expression {
  const folded = foldedValue(field);
  if (folded !== undefined) return constant(folded);
  const state = constant(staticField(field, linker));
  return holding([primitive(PEEK, [state])], ([value]) =>
    choose(compare("===", value, constant(UNINITIALIZED)), primitive(INITIALIZE, [state], span), value),
  );
}

/** For the debugger: the field's value at a place, or `UNINITIALIZED`. */
export function peekStatic(field: FieldSymbol, linker: Linker, machine: Machine, place: number): unknown {
  const copy = staticField(field, linker).copies.of(machine)[place];
  return foldedValue(field) ?? (copy ? copy.value : UNINITIALIZED);
}
