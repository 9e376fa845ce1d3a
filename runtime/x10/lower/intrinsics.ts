// Binds the library's `native` members: a few to code that is written in place, and the rest to `NATIVES`.
import { type Span, textOf } from "../../../compiler/source";
import type * as bound from "../../../compiler/x10/model/bound";
import type { MethodSymbol } from "../../../compiler/x10/model/symbols";
import { showType, type Type } from "../../../compiler/x10/model/types";
import { assign, choose, compare, constant, element, field, primitive, read, sequence } from "../../ir/build";
import type { Expression, Location } from "../../ir/ir";
import { type Primitive, pure, routine, withTask } from "../../machine/primitives";
import { locationOf } from "../../machine/events";
import { here } from "../../machine/registers";
import type { Task } from "../../machine/task";
import { LaunchError } from "../../machine/program";
import { identityHash } from "./any-methods";
import { deepCopy } from "../copying";
import { lowerForeign } from "./foreign";
import type { Linker } from "./linker";
import { holding } from "./lowering";
import { NATIVES } from "../natives";
import { allocateStorage, zeroOf } from "./representation";
import { RAIL_SIZE, RAIL_STORAGE, raise } from "../values";

/** Where a call is written, and its receiver. */
export interface CallSite {
  readonly span?: Span;
  readonly receiver?: Span;
}

type Intrinsic = (
  args: readonly Expression[],
  types: readonly Type[],
  linker: Linker,
  callSite: CallSite,
) => Expression;

const CHECK_INDEX = pure((index: number, size: number) =>
  index >= 0 && index < size
    ? index
    : raise("x10.lang.ArrayIndexOutOfBoundsException", `Index is ${index}; Rail size is ${size}`),
);

function railElement(rail: Expression, index: Expression): Location {
  return element(
    read(field(rail, RAIL_STORAGE, true)),
    primitive(CHECK_INDEX, [index, read(field(rail, RAIL_SIZE, true))]),
  );
}

const HERE = pure(here);

const OPENED_AWAY = withTask((task: Task, home: number, name: string | undefined) => {
  const cure = name ? `at (${name}.home)` : "at (its home)";
  const subject = name ? `The GlobalRef ${name}` : "A GlobalRef";
  const message = `${subject} is opened at Place(${task.locale}), but its home is Place(${home}). Go there first: ${cure} { … }`;
  task.machine.report({ kind: "bad-place", message, locations: [locationOf(task, `opened at Place(${task.locale})`)] });
  return raise("x10.lang.FailedDynamicCheckException", message);
});

const ALLOCATE = pure(allocateStorage);
const DEEP_COPY = routine(deepCopy);
const IDENTITY_HASH = pure(identityHash);

const INTRINSICS: Record<string, Intrinsic | undefined> = {
  "Rail.operator()": (args) => holding(args.slice(0, 1), ([rail]) => read(railElement(rail, args[1]))),
  "Rail.operator()=": (args) =>
    holding(args, ([rail, index, value]) => sequence([assign(railElement(rail, index), value)], value)),
  "Rail.allocate": ([size], [type], linker) =>
    primitive(ALLOCATE, [constant(type), size, constant(zeroOf(type, linker))]),
  "GlobalRef.operator()": (args, _types, _linker, { span, receiver }) =>
    holding(args, ([reference]) => {
      const home = read(field(read(field(reference, 0, true)), 0, true));
      const name = receiver && !receiver.source.library ? textOf(receiver) : undefined;
      const away = primitive(OPENED_AWAY, [home, constant(name)], span);
      return choose(compare("===", home, primitive(HERE, [])), read(field(reference, 1, true)), away);
    }),
  "Zero.get": (_args, [type], linker) => constant(zeroOf(type, linker)),
  "Opaque.of": ([value]) => value,
  "Opaque.value": ([value]) => value,
  "Runtime.deepCopy": ([value], _types, linker, { span }) => primitive(DEEP_COPY, [constant(linker), value], span),
  "Runtime.identityHashCode": (args) => primitive(IDENTITY_HASH, args),
};

export function lowerNative(
  use: bound.MethodUse,
  args: readonly Expression[],
  callSite: CallSite,
  linker: Linker,
): Expression {
  const { method, owner } = use;
  if (!method.span.source.library) return lowerForeign(method, args, callSite.span);
  const name = `${owner.symbol.name}.${method.name}`;
  const typeArguments = [...(method.isStatic ? [] : owner.args), ...use.typeArguments];
  return (
    INTRINSICS[name]?.(args, typeArguments, linker, callSite) ?? primitive(bind(name, method), args, callSite.span)
  );
}

function bind(name: string, { parameterTypes }: MethodSymbol): Primitive {
  const simpleName = (type: Type): string => (type.kind === "class" ? type.symbol.name : showType(type));
  const overloads = [parameterTypes.map((type) => showType(type)), parameterTypes.map(simpleName)];
  const key = [...overloads.map((types) => `${name}(${types.join()})`), name].find((each) =>
    Object.hasOwn(NATIVES, each),
  );
  if (!key)
    throw new LaunchError("unsupported", `Homeplace does not support ${name}: its X10 library has no code for it`);
  return NATIVES[key];
}
