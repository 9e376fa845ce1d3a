// Real pipes to and from a child, whose ends here never block. Node's own are sockets, which only an event loop can
// serve and which a child cannot open as /dev/stdout.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { attempt, FileError, systemCall } from "../files/errors";
import { Refusal } from "../machine/signals";

const { O_RDONLY, O_WRONLY, O_NONBLOCK } = fs.constants;
const PIPE_BYTES = 65_536;

function open(file: string, flags: number): number {
  return systemCall(() => fs.openSync(file, flags));
}

/** Calls `use` with the name of a new pipe, which loses that name afterwards. */
function withPipe<Result>(use: (name: string) => Result): Result {
  const folder = systemCall(() => fs.mkdtempSync(path.join(os.tmpdir(), "homeplace-")));
  try {
    const name = path.join(folder, "pipe");
    const env = { PATH: `/usr/bin:/bin:${process.env.PATH}` };
    if (spawnSync("mkfifo", [name], { env }).status !== 0)
      throw new Refusal(`a pipe to a child process needs the command mkfifo, which failed in ${os.tmpdir()}`);
    return use(name);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

export class PipeFromChild {
  readonly childEnd: number;
  private descriptor: number | undefined;

  constructor() {
    [this.descriptor, this.childEnd] = withPipe((name) => [open(name, O_RDONLY | O_NONBLOCK), open(name, O_WRONLY)]);
  }

  read(): Uint8Array | "later" | "end" {
    const { descriptor } = this;
    if (descriptor === undefined) return "end";
    const chunk = Buffer.allocUnsafe(PIPE_BYTES);
    const length = attempt(() => systemCall(() => fs.readSync(descriptor, chunk)));
    if (length instanceof FileError && length.code === "EAGAIN") return "later";
    if (length instanceof FileError) throw length;
    if (length > 0) return Uint8Array.from(chunk.subarray(0, length));
    this.close();
    return "end";
  }

  close(): void {
    if (this.descriptor !== undefined) fs.closeSync(this.descriptor);
    this.descriptor = undefined;
  }
}

export class PipeToChild {
  readonly childEnd: number;
  /** The child closed its end before it had read all that was sent. */
  broken = false;
  private descriptor: number | undefined;
  private queue: Uint8Array[] = [];
  private ending = false;
  private childHasEnded = false;
  /** Once the input has ended, a way back to the pipe. */
  private spare: number | undefined = undefined;

  constructor() {
    [this.descriptor, this.childEnd] = withPipe((name) => {
      // Neither end opens until there is the other.
      const stand = open(name, O_RDONLY | O_NONBLOCK);
      const ends = [open(name, O_WRONLY | O_NONBLOCK), open(name, O_RDONLY)];
      fs.closeSync(stand);
      return ends;
    });
  }

  get isSending(): boolean {
    return this.queue.length > 0;
  }

  send(bytes: Uint8Array): void {
    if (!this.broken) this.queue.push(Uint8Array.from(bytes));
    this.pump();
  }

  /** The pipe closes once all has been sent. */
  end(): void {
    this.ending = true;
    this.pump();
  }

  /** Sends as much as the pipe has room for. */
  pump(): void {
    const { descriptor, queue, spare } = this;
    // Opening /dev/stdin waits for a writer, as it would not with a pipe that never had a name.
    if (spare !== undefined) attempt(() => fs.closeSync(open(`/dev/fd/${spare}`, O_WRONLY | O_NONBLOCK)));
    if (descriptor === undefined) return;
    while (queue.length > 0) {
      const sent = attempt(() => systemCall(() => fs.writeSync(descriptor, queue[0])));
      if (sent instanceof FileError && sent.code === "EAGAIN") return;
      if (sent instanceof FileError) {
        this.broken = true;
        return this.close();
      }
      if (sent === queue[0].length) queue.shift();
      else queue[0] = queue[0].subarray(sent);
    }
    if (!this.ending) return;
    if (this.childHasEnded) return this.close();
    const again = attempt(() => open(`/proc/self/fd/${descriptor}`, O_RDONLY | O_NONBLOCK));
    this.close();
    if (typeof again === "number") this.spare = again;
  }

  /** The child has ended, so no one is left to open the pipe afresh. */
  settle(): void {
    this.childHasEnded = true;
    if (this.descriptor === undefined) this.close();
  }

  close(): void {
    for (const each of [this.descriptor, this.spare]) if (each !== undefined) fs.closeSync(each);
    this.descriptor = this.spare = undefined;
    this.queue = [];
  }
}
