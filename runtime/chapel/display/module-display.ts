// How the debugger shows text, collections, files, and sync and atomic variables.
import type { Type } from "../../../compiler/chapel/model/types";
import { writtenComplex } from "../../../compiler/formats/chapel/reals";
import type { Reader, Writer } from "../../files/files";
import type { Child, Description, ValueType } from "../../machine/inspection";
import type { Machine } from "../../machine/machine";
import { ElementReference, FieldReference, type Instance, isInstance, type Storage } from "../../machine/memory";
import type { Barrier } from "../natives/barriers";
import { unescape } from "../natives/encoding";
import type { Gate } from "../natives/gates";
import { Channel, type FileHandle } from "../natives/handles";
import type { Slots } from "../natives/hashing";
import { strftime } from "../natives/time";
import { fieldOf, firstItems, type Shown, typeOfField } from "./shown-record";

const LONGEST_TEXT = 1000;
const ESCAPES: Record<string, string | undefined> = { "\n": "n", "\r": "r", "\t": "t", '"': '"', "\\": "\\" };

/** Undefined for a value of any other kind. */
export function describeModuleValue(
  type: Type,
  value: unknown,
  machine: Machine,
  valueTypeOf: (type: Type) => ValueType,
): Description | undefined {
  if (typeof value === "string" && (type.kind === "string" || type.kind === "bytes"))
    return describeText(value, type.kind === "bytes");
  if (type.kind !== "record" || !isInstance(value) || !type.composite.aggregate.scope.library) return undefined;
  return RECORDS[type.composite.aggregate.name]?.({ type, record: value, machine, valueTypeOf });
}

/** As a literal, with the bytes behind it for the hex viewer. */
function describeText(text: string, isBytes: boolean): Description {
  const escaped = text
    .slice(0, LONGEST_TEXT)
    .replace(isBytes ? /[^ -~]|["\\]/g : /[^ -~\x80-\uffff]|["\\]/g, (unit) => {
      return `\\${ESCAPES[unit] ?? `x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`}`;
    });
  return {
    text: `${isBytes ? "b" : ""}"${escaped}${text.length > LONGEST_TEXT ? "…" : '"'}`,
    bytes: () => Buffer.from(isBytes ? text : unescape(text), "latin1"),
  };
}

function field({ type, record, valueTypeOf }: Shown, name: string, shownAs: string = name): Child {
  const reference = new FieldReference(record, record.layout.fieldNames.indexOf(name));
  return { name: shownAs, value: reference.get(), type: valueTypeOf(typeOfField(type, name)), reference };
}

function element(name: string, storage: Storage, offset: number, type: ValueType): Child {
  return { name, value: storage.data[offset], type, reference: new ElementReference(storage, offset) };
}

const textOf = ({ machine }: Shown, { type, value }: Child): string => type.describe(value, machine).text;

/** The description of the record that one of this record's fields holds. */
function inner(shown: Shown, name: string): Description {
  const { type, value } = field(shown, name);
  return type.describe(value, shown.machine);
}

function describeItems(shown: Shown, items: Storage, count: number): Description {
  const { record, type, valueTypeOf } = shown;
  const eltType = valueTypeOf(typeOfField(type, "eltType"));
  const at = (position: number): Child => element(`[${position}]`, items, position, eltType);
  return {
    text: `[${firstItems(count, (position) => textOf(shown, at(position)), ", ")}]`,
    home: record.home,
    elements: { count, at },
  };
}

function describeCArray(shown: Shown): Description {
  const row = fieldOf<Storage>(shown.record, "_row");
  return describeItems(shown, row, row.data.length);
}

/** A key cannot be set or watched, since its place depends on its value. */
function keysOf(
  { record, type, valueTypeOf }: Shown,
  typeField: string,
): { slots: number[]; key: (position: number) => Child } {
  const table = fieldOf<Instance>(record, "_keys");
  const slots = fieldOf<Slots>(table, "_slots").held();
  const { data } = fieldOf<Storage>(table, "_keys");
  const keyType = valueTypeOf(typeOfField(type, typeField));
  return { slots, key: (position) => ({ name: `#${position}`, value: data[slots[position]], type: keyType }) };
}

function describeSet(shown: Shown): Description {
  const { slots, key } = keysOf(shown, "eltType");
  const text = `{${firstItems(slots.length, (position) => textOf(shown, key(position)), ", ")}}`;
  return { text, home: shown.record.home, elements: { count: slots.length, at: key } };
}

function describeMap(shown: Shown): Description {
  const { record, type, valueTypeOf } = shown;
  const { slots, key } = keysOf(shown, "keyType");
  const valType = valueTypeOf(typeOfField(type, "valType"));
  const at = (position: number): Child =>
    element(`[${textOf(shown, key(position))}]`, fieldOf(record, "_values"), slots[position], valType);
  const entry = (position: number): string => `${textOf(shown, key(position))}: ${textOf(shown, at(position))}`;
  return {
    text: `{${firstItems(slots.length, entry, ", ")}}`,
    home: record.home,
    elements: { count: slots.length, at },
  };
}

function describeSync(shown: Shown): Description {
  const value = field(shown, "_value", "value");
  const text = fieldOf<Gate>(shown.record, "_gate").full ? `full: ${textOf(shown, value)}` : "empty";
  return { text, home: shown.record.home, fields: () => [value] };
}

function describeAtomic(shown: Shown): Description {
  const value = field(shown, "_value", "value");
  return { text: textOf(shown, value), home: shown.record.home, fields: () => [value] };
}

const nameOf = (handle: FileHandle): string => (handle.name ? JSON.stringify(handle.name) : "an unnamed file");

function describeFile({ record }: Shown): Description {
  const handle = fieldOf<FileHandle | undefined>(record, "_handle");
  if (!handle) return { text: "not opened" };
  return {
    text: `${nameOf(handle)}, ${handle.isOpen ? `${handle.file.size()} bytes` : "closed"}`,
    home: handle.file.locale,
    bytes: () => handle.file.peek(),
  };
}

function describeChannel(channel: Channel<Reader | Writer> | object | undefined): Description {
  if (!(channel instanceof Channel)) return { text: channel ? "a string in the making" : "not opened" };
  const { file, stream }: Channel<Reader | Writer> = channel;
  const name = file ? nameOf(file) : "target" in stream ? stream.target : "stdin";
  if (!channel.isOpen) return { text: `${name}, closed`, home: file?.file.locale };
  const waiting = "buffered" in stream ? stream.buffered().reduce((sum, { length }) => sum + length, 0) : 0;
  const end = Number.isFinite(stream.end) ? `, region ends at ${stream.end - 1}` : "";
  return {
    text: `${name} at offset ${stream.offset}${end}${waiting > 0 ? `, ${waiting} bytes not flushed` : ""}`,
    home: file?.file.locale,
    bytes: file && (() => file.file.peek()),
  };
}

function describeStopwatch({ record, machine }: Shown): Description {
  const running = fieldOf<boolean>(record, "running");
  const since = running ? machine.clock.now / 1e9 - fieldOf<number>(record, "_started") : 0;
  return {
    text: `${(fieldOf<number>(record, "_accumulated") + since).toFixed(6)} s, ${running ? "running" : "stopped"}`,
  };
}

const RECORDS: Record<string, ((shown: Shown) => Description) | undefined> = {
  list: (shown) => describeItems(shown, fieldOf(shown.record, "_items"), fieldOf(shown.record, "_size")),
  c_array: describeCArray,
  mpz_t: (shown) => ({ text: `${fieldOf<bigint>(shown.record, "_value")}` }),
  set: describeSet,
  map: describeMap,
  heap: (shown) => inner(shown, "_tree"),
  LinkedList: (shown) => inner(shown, "_elements"),
  chpl_sync: describeSync,
  chpl_single: (shown) => inner(shown, "_cell"),
  chpl_atomic: describeAtomic,
  barrier: ({ record }) => ({ text: fieldOf<Barrier>(record, "_state").progress }),
  file: describeFile,
  fileReader: ({ record }) => describeChannel(fieldOf(record, "_source")),
  fileWriter: ({ record }) => describeChannel(fieldOf(record, "_sink")),
  chpl_complex: ({ record }) => ({ text: writtenComplex(fieldOf(record, "re"), fieldOf(record, "im")) }),
  chpl_textIndex: (shown) => inner(shown, "position"),
  bigint: ({ record }) => ({ text: `${fieldOf<bigint>(record, "_value")}` }),
  regex: (shown) => inner(shown, "_text"),
  randomStream: ({ record }) => ({
    text: `seed ${fieldOf(record, "seed")}, at position ${fieldOf(record, "_position")}`,
  }),
  stopwatch: describeStopwatch,
  date: ({ record }) => ({ text: strftime("%F", fieldOf(record, "_number"), 0) }),
  time: ({ record }) => ({ text: strftime("%T.%f", 1, fieldOf(record, "_microseconds")) }),
  dateTime: (shown) => ({ text: `${inner(shown, "_date").text}T${inner(shown, "_time").text}` }),
};
