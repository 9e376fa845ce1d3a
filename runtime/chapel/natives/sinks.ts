// Where written text goes: a channel, or memory.
import { writtenComplex, writtenReal } from "../../../compiler/formats/chapel/reals";
import { standardStreams, type Writer } from "../../files/files";
import { type Primitive, pure, switching, withTask } from "../../machine/primitives";
import type { Integer } from "../../machine/integers";
import type { Machine } from "../../machine/machine";
import type { Task } from "../../machine/task";
import { decode } from "./encoding";
import { Channel, type FileHandle, Handle } from "./handles";
import { translated } from "./system-errors";

export interface Sink {
  /** Ends an error's details. */
  readonly place: string;
  put(task: Task, text: string, encoding?: "latin1"): void;
}

export class ChannelSink extends Channel<Writer> implements Sink {
  constructor(writer: Writer, file: FileHandle | undefined, locking: boolean) {
    super(writer, "fileWriter", file, locking);
  }

  put(task: Task, text: string, encoding?: "latin1"): void {
    if (this.bits.count > 0) this.endByte(task);
    try {
      this.stream.writeText(task, text, encoding);
    } catch (error) {
      throw translated(error, `while writing${this.place}`);
    }
  }

  /** The most significant bit goes first. */
  putBits(task: Task, value: bigint, count: number): void {
    const all = (this.bits.value << BigInt(count)) | BigInt.asUintN(count, value);
    let left = this.bits.count + count;
    this.bits = { value: 0n, count: 0 };
    for (; left >= 8; left -= 8)
      this.put(task, String.fromCharCode(Number((all >> BigInt(left - 8)) & 0xffn)), "latin1");
    this.bits = { value: BigInt.asUintN(left, all), count: left };
  }

  override close(task: Task): void {
    if (this.bits.count > 0) this.endByte(task);
    super.close(task);
  }

  private endByte(task: Task): void {
    this.putBits(task, 0n, 8 - this.bits.count);
  }
}

/** A `serialize` method sees it as a `fileWriter`, so it is a handle too, with nothing to close. */
export class MemorySink extends Handle implements Sink {
  readonly place = "";
  text = "";

  get isOpen(): boolean {
    return true;
  }

  close(): void {}

  put(_task: Task, text: string, encoding?: "latin1"): void {
    this.text += encoding ? decode(text, "escape") : text;
  }
}

const standardSinks = new WeakMap<Machine, { readonly stdout: ChannelSink; readonly stderr: ChannelSink }>();

function sinksOf(task: Task): { readonly stdout: ChannelSink; readonly stderr: ChannelSink } {
  let sinks = standardSinks.get(task.machine);
  if (!sinks) {
    const { stdout, stderr } = standardStreams(task);
    sinks = { stdout: new ChannelSink(stdout, undefined, true), stderr: new ChannelSink(stderr, undefined, true) };
    standardSinks.set(task.machine, sinks);
  }
  return sinks;
}

export const sinkNatives: Record<string, Primitive> = {
  chpl_stdoutSink: withTask((task) => sinksOf(task).stdout),
  chpl_stderrSink: withTask((task) => sinksOf(task).stderr),
  chpl_memorySink: pure(() => new MemorySink()),
  chpl_sinkText: pure((sink: MemorySink) => sink.text),
  chpl_put: withTask((task, sink: Sink, text: string) => sink.put(task, text)),
  chpl_putBytes: withTask((task, sink: Sink, data: string) => sink.put(task, data, "latin1")),
  chpl_putPlain: withTask((task, sink: Sink, value: Integer | boolean) => sink.put(task, `${value}`)),
  chpl_putReal: withTask((task, sink: Sink, value: number) => sink.put(task, writtenReal(value))),
  chpl_putComplex: withTask((task, sink: Sink, re: number, im: number) => sink.put(task, writtenComplex(re, im))),
  chpl_beginOutput: switching((task) => void task.uninterruptible++),
  chpl_endOutput: withTask((task) => void task.uninterruptible--),
};
