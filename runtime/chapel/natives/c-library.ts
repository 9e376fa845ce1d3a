// The natives of libc and libm.
import type { Type } from "../../../compiler/chapel/model/types";
import { type Primitive, pure, withTask } from "../../machine/primitives";
import { fromBig, type Integer } from "../../machine/integers";
import { Cell, type Reference } from "../../machine/memory";
import { RunState } from "../../machine/run-state";
import { Refusal } from "../../machine/signals";
import type { Task } from "../../machine/task";
import { spend } from "../../machine/work";
import type { Pointer } from "../c/blocks";
import { readBytes } from "../c/bytes";
import { badPointer, checked } from "../c/misuse";
import { integerPrefix, type Prefix, realPrefix } from "../c/numerals";
import { formatAsC } from "../c/printf";
import { AdditiveRandom, after48, seeded48 } from "../c/random";
import { pointerToText, readText } from "../c/texts";
import { decode, encode } from "./encoding";

type Address = Pointer | null;

const EINVAL = 22;
const ERANGE = 34;

/** On a cluster each locale is a process. */
class Process {
  random = new AdditiveRandom(1);
  random48 = 0n;
  /** The variables that have been read or changed. */
  readonly environment = new Map<string, Address>();
  /** By descriptor. A `FILE*` has only to be told from the others. */
  readonly streams: Pointer[] = [];
}

const processes = new RunState((): (Process | undefined)[] => []);
const processOf = ({ machine, locale }: Task): Process => (processes.of(machine)[locale] ??= new Process());

const errnos = new WeakMap<Task, Cell[]>();

/** Each thread has its own. */
function errnoOf(task: Task): Cell {
  const cells = errnos.get(task) ?? [];
  errnos.set(task, cells);
  return (cells[task.locale] ??= new Cell(0));
}

function environmentValue(task: Task, name: string): Address {
  const { environment } = processOf(task);
  if (!environment.has(name)) {
    const value = task.machine.host.environment[decode(name, "replace")];
    environment.set(name, typeof value === "string" ? pointerToText(encode(value)) : null);
  }
  return environment.get(name) ?? null;
}

function descriptorOf(task: Task, stream: Address): number {
  const { block } = checked(stream, 1);
  const descriptor = processOf(task).streams.findIndex((known: Pointer | undefined) => known?.block === block);
  return descriptor < 0 ? badPointer(stream, "as a 'FILE*', which it is not") : descriptor;
}

/** The difference of the first two bytes that differ, as glibc gives it. */
function difference(one: ArrayLike<number>, other: ArrayLike<number>): number {
  let at = 0;
  while (at < one.length && one[at] === other[at]) at++;
  spend(at >> 3);
  return (one[at] ?? 0) - (other[at] ?? 0);
}

function compareText(one: Address, other: Address, limit: Integer, ignoreCase: boolean): number {
  const [left, right] = [one, other].map((pointer) => {
    const text = readText(pointer, Number(limit));
    return Buffer.from(ignoreCase ? text.replace(/[A-Z]/g, (letter) => letter.toLowerCase()) : text, "latin1");
  });
  return difference(left, right);
}

function taken<Value>(task: Task, prefix: Prefix<Value>, length: Reference): Value {
  length.set(prefix.length);
  if (prefix.outOfRange) errnoOf(task).set(ERANGE);
  return prefix.value;
}

function binaryExponent(x: number): number {
  if (x === 0 || !Number.isFinite(x)) return 0;
  const guess = Math.floor(Math.log2(Math.abs(x)));
  return Math.abs(x) < 2 ** guess ? guess : guess + 1;
}

function remainder(x: number, y: number): number {
  const [rest, size] = [x % y, Math.abs(y)];
  const odd = Math.abs(x % (2 * y)) >= size;
  return 2 * Math.abs(rest) > size || (2 * Math.abs(rest) === size && odd) ? rest - Math.sign(rest) * size : rest;
}

export const cLibraryNatives: Record<string, Primitive> = {
  chpl_refuseNow: pure((what: string) => {
    throw new Refusal(`Homeplace does not support ${what}`);
  }),
  chpl_errno: withTask(errnoOf),
  chpl_environmentValue: withTask(environmentValue),
  chpl_setEnvironment: withTask((task, name: string, value: string, present: boolean) => {
    processOf(task).environment.set(name, present ? pointerToText(value) : null);
  }),
  chpl_standardStream: withTask(
    (task, descriptor: number) => (processOf(task).streams[descriptor] ??= pointerToText("")),
  ),
  chpl_descriptorOf: withTask(descriptorOf),
  chpl_cFormat: withTask((_, format: string, kinds: Type, ...values: unknown[]) =>
    formatAsC(format, kinds.kind === "tuple" ? kinds.elements : [], values),
  ),

  chpl_nextRandom: withTask((task) => processOf(task).random.next()),
  chpl_seedRandom: withTask((task, seed: number) => void (processOf(task).random = new AdditiveRandom(seed))),
  chpl_nextRandom48: withTask((task) => Number((processOf(task).random48 = after48(processOf(task).random48)))),
  chpl_seedRandom48: withTask((task, seed: Integer) => void (processOf(task).random48 = seeded48(BigInt(seed)))),

  chpl_compareMemory: withTask((_, one: Address, other: Address, count: Integer) => {
    const size = Number(count);
    return size && difference(readBytes(checked(one, size), size), readBytes(checked(other, size), size));
  }),
  chpl_compareText: withTask((_, ...args: Parameters<typeof compareText>) => compareText(...args)),
  chpl_integerPrefix: withTask((task, text: string, base: number, signed: boolean, length: Reference) => {
    if (base === 0 || (base >= 2 && base <= 36)) return fromBig(taken(task, integerPrefix(text, base, signed), length));
    errnoOf(task).set(EINVAL);
    return 0;
  }),
  chpl_realPrefix: withTask((task, text: string, length: Reference) => taken(task, realPrefix(text), length)),

  // JavaScript's differs from C's for a base of 1 or -1.
  chpl_pow: pure((x: number, y: number) => (x === 1 || (x === -1 && Math.abs(y) === Infinity) ? 1 : x ** y)),
  chpl_remainder: pure(remainder),
  chpl_binaryExponent: pure(binaryExponent),
};
