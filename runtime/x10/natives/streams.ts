// Readers and writers of files and of the standard streams.
import { attempt, FileError, filesOf, type OpenFile, type OpenMode, standardStreams } from "../../files/files";
import { Reader } from "../../files/reader";
import { Writer } from "../../files/writer";
import { type Primitive, pure, routine, switching, withTask } from "../../machine/primitives";
import type { Integer } from "../../machine/integers";
import type { Instance } from "../../machine/memory";
import type { Task } from "../../machine/task";
import { raise } from "../values";
import { numbersIn, storeInto } from "./rails";
import { heldBy, membersOf, type NativeTable, nonNull } from "./table";

const NEWLINE = 10;

function throwingIo<Result>(operation: () => Result): Result {
  const result = attempt(operation);
  if (!(result instanceof FileError)) return result;
  return raise("x10.io.IOException", result.code === "EBADF" ? "Stream Closed" : result.description);
}

function open(task: Task, path: string | null, mode: OpenMode): OpenFile {
  const file = attempt(() => filesOf(task).open(task, nonNull(path), mode));
  return file instanceof FileError ? raise("x10.io.FileNotFoundException", `${path} (${file.description})`) : file;
}

function writing(operation: (task: Task, writer: Writer, ...args: never[]) => void): Primitive {
  return switching((task, object: Instance, ...args: never[]) =>
    throwingIo(() => operation(task, heldBy(object, "channel", Writer), ...args)),
  );
}

/** `operation` may be run again, if standard input has to be waited for. */
function reading(operation: (task: Task, reader: Reader, ...args: never[]) => unknown): Primitive {
  return routine((task, object: Instance, ...args: never[]) => {
    const reader = heldBy(object, "channel", Reader);
    return reader.scanning(task, () => throwingIo(() => operation(task, reader, ...args)));
  });
}

function endOfFile(): never {
  return raise("x10.io.EOFException", "The input has ended");
}

function readExactly(task: Task, reader: Reader, count: Integer): Buffer {
  const bytes = reader.readBytes(task, Math.max(0, Number(count)));
  return bytes.length < count ? endOfFile() : bytes;
}

function readLine(task: Task, reader: Reader): string {
  const line = reader.readThrough(task, NEWLINE);
  return line.length === 0 ? endOfFile() : line.toString("utf8").replace(/\r?\n$/, "");
}

/** Each reader keeps one mark, which a reset does not use up. */
const marked = new WeakSet<Reader>();

function mark(task: Task, reader: Reader): void {
  if (marked.has(reader)) reader.commit(task);
  marked.add(reader);
  reader.mark(task);
}

function reset(task: Task, reader: Reader): void {
  if (!marked.has(reader)) raise("x10.io.IOException", "Resetting to invalid mark");
  reader.rewind(task);
  reader.mark(task);
}

export const streamNatives: NativeTable = {
  ...membersOf("OutputStreamWriter", {
    standardChannel: withTask((task, errors: boolean) => standardStreams(task)[errors ? "stderr" : "stdout"]),
    open: switching((task, path: string | null, append: boolean) => {
      const file = open(task, path, { write: true, create: true, truncate: !append, append });
      return file.writer(append ? file.size() : 0);
    }),
    "write(Byte)": writing((task, writer, byte: number) => writer.writeByte(task, byte & 0xff)),
    "write(String)": writing((task, writer, text: string | null) => writer.writeText(task, nonNull(text))),
    "write(Rail,Long,Long)": writing((task, writer, bytes: Instance | null, offset: Integer, count: Integer) =>
      writer.writeBytes(task, Uint8Array.from(numbersIn(bytes, offset, count))),
    ),
    flush: writing((task, writer) => writer.flush(task)),
    close: writing((task, writer) => {
      if (writer.closed || typeof writer.target === "string") return;
      writer.close(task);
      writer.target.close(task);
    }),
  }),
  ...membersOf("InputStreamReader", {
    standardChannel: withTask((task) => standardStreams(task).stdin),
    open: switching((task, path: string | null) => open(task, path, { read: true }).reader()),
    "read()": reading((task, reader) => readExactly(task, reader, 1).readInt8()),
    "read(Rail,Long,Long)": reading((task, reader, bytes: Instance | null, offset: Integer, count: Integer) =>
      storeInto(bytes, offset, new Int8Array(readExactly(task, reader, count))),
    ),
    readLine: reading(readLine),
    skip: reading((task, reader, count: Integer) => void reader.readBytes(task, Math.max(0, Number(count)))),
    available: reading((_task, { source, offset }) => (source === "stdin" ? 0 : Math.max(0, source.size() - offset))),
    mark: reading(mark),
    reset: reading(reset),
    position: pure((object: Instance) => heldBy(object, "channel", Reader).offset),
    close: reading((task, reader) => {
      if (reader.closed) return;
      reader.close(task);
      if (reader.source !== "stdin") reader.source.close(task);
    }),
  }),
};
