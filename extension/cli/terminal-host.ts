import fs from "node:fs";
import tty from "node:tty";
import type { Host, Stream } from "../../runtime/machine/host";

const BUFFER_BYTES = 1 << 16;
const DESCRIPTORS = { stdout: 1, stderr: 2 };
/** What a shell reports for a process that wrote to a closed pipe. */
const BROKEN_PIPE_STATUS = 141;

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

export function writeNow(stream: Stream, data: string | Uint8Array): void {
  const bytes = typeof data === "string" ? Buffer.from(data) : data;
  try {
    for (let at = 0; at < bytes.length;) at += whenReady(() => fs.writeSync(DESCRIPTORS[stream], bytes, at));
  } catch (error) {
    if (errorCode(error) === "EPIPE") process.exit(BROKEN_PIPE_STATUS);
    throw error;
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
    // Windows reports the end of a pipe as an error; a closed input has nothing to give either.
    if (errorCode(error) === "EOF" || errorCode(error) === "EBADF") return "end";
    throw error;
  }
}

/** The process's own streams. Output to a pipe or file is gathered, in order across the two streams. */
export class TerminalHost implements Host {
  readonly environment = process.env;
  readonly epoch = Date.now();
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

  read(): Uint8Array | "end" {
    this.flush();
    return readChunk();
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
