import fs from "node:fs";
import { setTimeout as delay } from "node:timers/promises";
import tty from "node:tty";
import { promisify } from "node:util";
import { FileError } from "../../runtime/files/errors";
import type { Host, Stream } from "../../runtime/machine/host";

const BUFFER_BYTES = 1 << 16;
const DESCRIPTORS = { stdout: 1, stderr: 2 };
/** What a shell reports for a process that wrote to a closed pipe. */
const BROKEN_PIPE_STATUS = 141;
const COULD_NOT_WRITE = 2;
const INPUT_POLL_MS = 5;

function errorCode(error: unknown): unknown {
  return error instanceof Error && "code" in error ? error.code : undefined;
}

/** Repeats a call on a descriptor that the parent process left non-blocking, until it is ready. */
function whenReady(attempt: () => number): number {
  for (;;) {
    try {
      return attempt();
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

/** A write to the stream has failed. */
export function endForOutput(stream: Stream, error: unknown): never {
  const code = String(errorCode(error));
  // A pipe that Node made is a socket, and Windows has a code of its own.
  if (["EPIPE", "ECONNRESET", "EOF"].includes(code)) process.exit(BROKEN_PIPE_STATUS);
  if (stream === "stdout")
    writeNow("stderr", `homeplace: standard output cannot be written: ${new FileError(code).description}\n`);
  process.exit(COULD_NOT_WRITE);
}

/** It ends the process if the stream takes no more. */
export function writeNow(stream: Stream, data: string | Uint8Array): void {
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  try {
    for (let at = 0; at < bytes.length;) at += whenReady(() => fs.writeSync(DESCRIPTORS[stream], bytes, at));
  } catch (error) {
    endForOutput(stream, error);
  }
}

/** All of standard input. */
export function readAllInput(): Buffer {
  const chunks: Uint8Array[] = [];
  for (let chunk = readChunk(); chunk !== "end"; chunk = readChunk()) chunks.push(chunk);
  return Buffer.concat(chunks);
}

function readChunk(): Uint8Array | "end" {
  const chunk = Buffer.allocUnsafe(BUFFER_BYTES);
  try {
    const length = whenReady(() => fs.readSync(0, chunk));
    return length === 0 ? "end" : chunk.subarray(0, length);
  } catch (error) {
    if (meansEnd(error)) return "end";
    throw error;
  }
}

/** Windows reports the end of a pipe as an error; a closed input has nothing to give either. */
function meansEnd(error: unknown): boolean {
  return errorCode(error) === "EOF" || errorCode(error) === "EBADF";
}

async function readChunkAside(): Promise<Uint8Array | "end"> {
  const chunk = Buffer.allocUnsafe(BUFFER_BYTES);
  for (;;) {
    try {
      const { bytesRead } = await promisify(fs.read)(0, chunk, 0, chunk.length, null);
      return bytesRead === 0 ? "end" : chunk.subarray(0, bytesRead);
    } catch (error) {
      if (meansEnd(error)) return "end";
      if (errorCode(error) !== "EAGAIN") throw error;
      await delay(INPUT_POLL_MS);
    }
  }
}

/** The process's own streams. Output to a pipe or file is gathered, in order across the two streams. */
export class TerminalHost implements Host {
  readonly environment = process.env;
  readonly epoch = Date.now();
  /** When false, a read makes the machine stop until `fetchInput` has resolved. */
  waitsForInput = true;
  private fetched: Uint8Array | "end" | undefined = undefined;
  private readonly gathers = !tty.isatty(1);
  private pending = "";

  constructor(readonly cwd: string) {}

  write(stream: Stream, data: string | Uint8Array): void {
    if (stream === "stderr" || !this.gathers) {
      this.flush();
      writeNow(stream, data);
      return;
    }
    this.pending += asLatin1(data);
    if (this.pending.length >= BUFFER_BYTES) this.flush();
  }

  read(): ReturnType<Host["read"]> {
    this.flush();
    if (this.waitsForInput) return readChunk();
    const chunk = this.fetched ?? "later";
    // A scan that must wait starts again, so one that looks twice at the end must find it there both times.
    if (chunk !== "end") this.fetched = undefined;
    return chunk;
  }

  async fetchInput(): Promise<void> {
    this.fetched ??= await readChunkAside();
  }

  flush(): void {
    if (this.pending) writeNow("stdout", Buffer.from(this.pending, "latin1"));
    this.pending = "";
  }
}

/** A string with one character for each byte. Joining strings is far cheaper than copying many small buffers. */
function asLatin1(data: string | Uint8Array): string {
  if (typeof data === "string") return /[^\0-\x7f]/.test(data) ? Buffer.from(data).toString("latin1") : data;
  return Buffer.from(data.buffer, data.byteOffset, data.length).toString("latin1");
}
