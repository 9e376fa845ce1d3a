// Gathers the program's output, so that a loop that prints does not send a message for each line.
import { StringDecoder } from "node:string_decoder";
import type { Stream } from "../../machine/host";
import type { Notice, SourceLine } from "../model/protocol";

/** Between two stops, an editor's console gets this many characters as they come. */
const FREE_CHARACTERS = 200_000;
/** After that it gets only the latest, at intervals: an editor that is flooded cannot even pause the program. */
const TAIL_CHARACTERS = 4000;
const TAIL_INTERVAL_MS = 1000;

export class Transcript {
  /** Whether a flood of output is thinned out. */
  abridges = false;
  private readonly decoders = { stdout: new StringDecoder(), stderr: new StringDecoder() };
  private stream: Stream = "stdout";
  private pending = "";
  private sent = 0;
  private leftOut = 0;
  private nextTail = 0;

  constructor(private readonly tell: (notice: Notice) => void) {}

  print(stream: Stream, data: string | Uint8Array): void {
    if (stream !== this.stream) this.flush();
    this.stream = stream;
    this.pending += typeof data === "string" ? data : this.decoders[stream].write(Buffer.from(data));
  }

  /** A line of the debugger's own. */
  note(text: string, place?: SourceLine): void {
    this.flush();
    this.tell({ kind: "output", stream: "note", text: `${text}\n`, place });
  }

  /** While the program runs. */
  trickle(): void {
    if (this.isFlooded && performance.now() < this.nextTail) this.keepTail();
    else this.flush();
  }

  /** When the program stops, or waits for the user. */
  settle(): void {
    this.flush();
    this.sent = 0;
  }

  private get isFlooded(): boolean {
    return this.abridges && this.sent + this.pending.length > FREE_CHARACTERS;
  }

  private keepTail(): void {
    const { pending } = this;
    if (pending.length <= TAIL_CHARACTERS) return;
    const least = pending.length - TAIL_CHARACTERS;
    const lineStart = pending.indexOf("\n", least) + 1;
    const start = lineStart > 0 && lineStart < pending.length ? lineStart : least;
    this.leftOut += start;
    this.pending = pending.slice(start);
  }

  private send(length: number): void {
    if (length > 0) this.tell({ kind: "output", stream: this.stream, text: this.pending.slice(0, length) });
    this.pending = this.pending.slice(length);
    this.sent += length;
  }

  private flush(): void {
    if (this.isFlooded) {
      if (this.sent < FREE_CHARACTERS) this.send(this.pending.lastIndexOf("\n", FREE_CHARACTERS - this.sent) + 1);
      this.sent = FREE_CHARACTERS;
      this.keepTail();
      this.nextTail = performance.now() + TAIL_INTERVAL_MS;
    }
    const text = `… ${this.leftOut} characters are left out here. \`homeplace run\` prints them all.\n`;
    if (this.leftOut > 0) this.tell({ kind: "output", stream: "note", text });
    this.leftOut = 0;
    this.send(this.pending.length);
  }
}
