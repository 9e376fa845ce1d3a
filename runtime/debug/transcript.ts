// Gathers the program's output, so that a loop that prints does not send a message for each line.
import { StringDecoder } from "node:string_decoder";
import type { Stream } from "../machine/host";
import type { Notice, Place } from "./protocol";

export class Transcript {
  private readonly decoders = { stdout: new StringDecoder(), stderr: new StringDecoder() };
  private stream: Stream = "stdout";
  private pending = "";

  constructor(private readonly tell: (notice: Notice) => void) {}

  print(stream: Stream, data: string | Uint8Array): void {
    if (stream !== this.stream) this.flush();
    this.stream = stream;
    this.pending += typeof data === "string" ? data : this.decoders[stream].write(Buffer.from(data));
  }

  /** A line of the debugger's own. */
  note(text: string, place?: Place): void {
    this.flush();
    this.tell({ kind: "output", stream: "note", text: `${text}\n`, place });
  }

  flush(): void {
    if (this.pending) this.tell({ kind: "output", stream: this.stream, text: this.pending });
    this.pending = "";
  }
}
