// What belongs to the run as a whole: time, the environment, stack traces and place-local storage.
import { lineOf } from "../../../compiler/source";
import { pure, routine, type Steps, withTask } from "../../machine/primitives";
import { deathsOf } from "../../machine/deaths";
import { fromBig, type Integer } from "../../machine/integers";
import type { Instance } from "../../machine/memory";
import { giveWay, sleep, switchPoint } from "../../machine/routines";
import { RunState } from "../../machine/run-state";
import { Refusal } from "../../machine/signals";
import type { Task } from "../../machine/task";
import { ensureNotInAtomic } from "../activity";
import { classOf, raise } from "../values";
import { placesAtStart } from "./places";
import { numbersIn } from "./rails";
import { membersOf, type NativeTable, nonNull } from "./table";

class PlaceTable {
  readonly objects: unknown[] = [];

  constructor(readonly id: number) {}
}

class RunFacts {
  exitCode = 0;
  tablesMade = 0;
  /** What `Serializer.toRail` was given, by the number on its ticket. */
  readonly deposits: Instance[] = [];
}

const facts = new RunState(() => new RunFacts());

/** Four bytes that mark a ticket and its version, before the four of its number. */
const TICKET_MARK = "X10\u0001";

function deposit(task: Task, values: Instance): Int8Array {
  const ticket = Buffer.alloc(8, TICKET_MARK);
  ticket.writeUInt32BE(facts.of(task.machine).deposits.push(values) - 1, 4);
  return new Int8Array(ticket);
}

function withdraw(task: Task, bytes: Instance | null): Instance {
  const ticket = Buffer.from(numbersIn(bytes));
  const isTicket = ticket.length >= 8 && ticket.toString("latin1", 0, 4) === TICKET_MARK;
  const values = isTicket ? facts.of(task.machine).deposits.at(ticket.readUInt32BE(4)) : undefined;
  return values ?? raise("x10.io.SerializationException", "These bytes did not come from a Serializer of this run");
}

/** An exception that was never thrown shows where it is being asked. */
function* framesOf(task: Task, error: Instance): Steps<string[]> {
  yield* switchPoint(task);
  const thrownAt = task.machine.traceOf(error);
  const trace = thrownAt.length > 0 ? thrownAt : task.trace();
  return trace.map(({ name, span, locale }) => `${name}(${span.source.name}:${lineOf(span)}) at Place(${locale})`);
}

function* sleepFor(task: Task, millis: Integer): Steps<boolean> {
  yield* sleep(task, Number(millis) * 1e6);
  return true;
}

function variable({ machine }: Task, name: string | null): string | null {
  const { environment } = machine.host;
  if (name === "X10_NPLACES") return String(placesAtStart(machine));
  if (name === "X10_RESILIENT_MODE" && deathsOf(machine).resilient && !Number(environment[name])) return "1";
  return (Object.hasOwn(environment, nonNull(name)) ? environment[nonNull(name)] : undefined) ?? null;
}

function variableNames({ machine }: Task): string[] {
  const implied = deathsOf(machine).resilient ? ["X10_RESILIENT_MODE"] : [];
  return [...new Set([...Object.keys(machine.host.environment), ...implied])].sort();
}

function dateText(millis: Integer): string {
  const [weekday, day, month, year, time] = new Date(Number(millis)).toUTCString().split(/,? /);
  return `${weekday} ${month} ${day} ${time} UTC ${year}`;
}

export const systemNatives: NativeTable = {
  "CheckedThrowable.frames": routine(framesOf),
  "Equality.isNull": pure((value: unknown) => value === null),
  "Date.text": pure(dateText),
  ...membersOf("Serializer", { deposit: withTask(deposit), withdraw: withTask(withdraw) }),
  ...membersOf("System", {
    currentTimeMillis: withTask(({ machine }) => machine.host.epoch + Math.floor(machine.clock.read(1e6) / 1e6)),
    nanoTime: withTask(({ machine }) => fromBig(BigInt(machine.clock.read()))),
    sleep: routine(sleepFor),
    setExitCode: withTask((task, code: number) => void (facts.of(task.machine).exitCode = code)),
    getenv: withTask(variable),
    variableNames: withTask(variableNames),
    identityTypeName: pure((object: unknown) => classOf(nonNull(object)).name),
  }),
  ...membersOf("Runtime", {
    probe: routine(giveWay),
    exitCode: withTask((task) => facts.of(task.machine).exitCode),
    ensureNotInAtomic: withTask(ensureNotInAtomic),
    refuse: pure((feature: string) => {
      throw new Refusal(`${feature} is not supported`);
    }),
  }),
  ...membersOf("PlaceLocalHandle", {
    newTable: withTask((task) => new PlaceTable(++facts.of(task.machine).tablesMade)),
    idOf: pure((table: PlaceTable | null) => table?.id ?? 0),
    load: withTask((task, table: PlaceTable | null) => table?.objects[task.locale] ?? null),
    store: withTask((task, table: PlaceTable | null, object: unknown) => {
      nonNull(table).objects[task.locale] = object;
    }),
  }),
};
