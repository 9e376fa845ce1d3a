// Opening, placing and closing the files, readers and writers of the IO module.
import { filesOf, openMemory, type OpenMode, type Reader, standardStreams, type Writer } from "../../files/files";
import { type Primitive, pure, switching, withTask } from "../../machine/primitives";
import type { Integer } from "../../machine/integers";
import { Refusal } from "../../machine/signals";
import { acquire, release } from "../../machine/synchronization";
import type { Task } from "../../machine/task";
import { Channel, FileHandle, type Handle, opened } from "./handles";
import { ChannelSink, MemorySink } from "./sinks";
import { describeErrno, reporting, systemFault } from "./system-errors";

/** By the names of `ioMode`. */
const MODES: Record<string, OpenMode> = {
  r: { read: true },
  cw: { write: true, create: true, truncate: true },
  rw: { read: true, write: true },
  cwr: { read: true, write: true, create: true, truncate: true },
  a: { write: true, create: true, append: true },
};

type AnyChannel = Channel<Reader | Writer> | MemorySink | undefined;

function endFrom(end: Integer): number {
  return end < 0 ? Infinity : Number(end);
}

function onFile<Result>(handle: FileHandle | undefined, method: string, use: (handle: FileHandle) => Result): Result {
  const open = opened(handle, "file");
  return reporting(`in file.${method} with path "${open.name || "unknown"}"`, () => use(open));
}

function onChannel<Result>(channel: AnyChannel, method: string, use: (stream: Reader | Writer) => Result): Result {
  if (channel instanceof MemorySink)
    throw new Refusal(`'${method}' is not supported while a value is made into a string`);
  const open = opened(channel, channel?.typeName ?? "channel");
  open.noteUse();
  return reporting(`in ${open.typeName}.${method}${open.place}`, () => use(open.stream));
}

function openMemoryFile(task: Task, contents: string): FileHandle {
  const file = openMemory(task);
  const writer = file.writer();
  writer.writeText(task, contents, "latin1");
  writer.close(task);
  return new FileHandle(file, "");
}

export const channelNatives: Record<string, Primitive> = {
  chpl_describeErrno: pure(describeErrno),
  chpl_share: pure((handle: Handle | undefined) => {
    handle?.retain();
    return handle;
  }),
  chpl_unshare: withTask((task, handle: Handle | undefined) => handle?.release(task)),
  chpl_close: switching((task, handle: Handle | undefined, what: string) =>
    (handle ?? opened(handle, what)).close(task),
  ),
  chpl_isOpen: pure((handle: Handle | undefined) => handle?.isOpen ?? false),

  chpl_openFile: switching((task, path: string, mode: string) =>
    reporting(`in open with path "${path}"`, () => new FileHandle(filesOf(task).open(task, path, MODES[mode]), path)),
  ),
  chpl_openTemporaryFile: switching((task) => new FileHandle(filesOf(task).openTemporary(task), "")),
  chpl_openMemoryFile: withTask(openMemoryFile),
  chpl_filePath: pure((handle: FileHandle | undefined) =>
    onFile(handle, "path", ({ file }) => {
      if (file.path === "") throw systemFault("ENOENT", "in file.path");
      return file.path;
    }),
  ),
  chpl_fileSize: switching((_task, handle: FileHandle | undefined) =>
    onFile(handle, "size", ({ file }) => file.size()),
  ),
  chpl_syncFile: switching((task, handle: FileHandle | undefined) =>
    onFile(handle, "fsync", ({ file }) => file.sync(task)),
  ),
  chpl_fileOf: pure((channel: AnyChannel) => (channel instanceof Channel ? channel.file : undefined)),

  chpl_stdinSource: withTask((task) => new Channel(standardStreams(task).stdin, "fileReader", undefined, true)),
  chpl_openSource: pure((handle: FileHandle | undefined, start: Integer, end: Integer, locking: boolean) =>
    onFile(
      handle,
      "reader",
      (open) => new Channel(open.file.reader(Number(start), endFrom(end)), "fileReader", open, locking),
    ),
  ),
  chpl_openSink: pure((handle: FileHandle | undefined, start: Integer, end: Integer, locking: boolean) =>
    onFile(handle, "writer", (open) => new ChannelSink(open.file.writer(Number(start), endFrom(end)), open, locking)),
  ),
  chpl_beginWriting: switching((task, sink: ChannelSink | MemorySink | undefined) => {
    if (!(sink instanceof MemorySink)) opened(sink, "fileWriter").noteUse();
    task.uninterruptible++;
  }),
  chpl_putBits: withTask((task, sink: ChannelSink, value: Integer, count: number) =>
    onChannel(sink, "writeBits", () => sink.putBits(task, BigInt(value), count)),
  ),
  chpl_flush: switching((task, sink: ChannelSink | MemorySink | undefined) => {
    if (!(sink instanceof MemorySink)) onChannel(sink, "flush", () => sink?.stream.flush(task));
  }),

  chpl_lockChannel: switching((task, channel: AnyChannel) => {
    task.uninterruptible++;
    if (channel) acquire(task, channel);
  }),
  chpl_unlockChannel: withTask((task, channel: AnyChannel) => {
    task.uninterruptible = Math.max(0, task.uninterruptible - 1);
    if (channel) release(task, channel);
  }),
  chpl_offset: pure((channel: AnyChannel) => onChannel(channel, "offset", (stream) => stream.offset)),
  chpl_seek: switching((task, channel: AnyChannel, start: Integer, end: Integer) =>
    onChannel(channel, "seek", (stream) => stream.seek(task, Number(start), endFrom(end))),
  ),
  chpl_mark: withTask((task, channel: AnyChannel) => onChannel(channel, "mark", (stream) => stream.mark(task))),
  chpl_commit: withTask((task, channel: AnyChannel) => onChannel(channel, "commit", (stream) => stream.commit(task))),
  chpl_revert: withTask((task, channel: AnyChannel) => onChannel(channel, "revert", (stream) => stream.rewind(task))),
};
