// What a recorded run has exchanged with the outside, so that a replay neither asks nor prints again.
import type { Host, Stream } from "../../machine/host";

function comparable(stream: Stream, data: string | Uint8Array): string {
  const text =
    typeof data === "string" ? data : Buffer.from(data.buffer, data.byteOffset, data.length).toString("latin1");
  return stream === "stdout" ? text : `\0${text}`;
}

export class Journal {
  private readonly environment = { ...process.env };
  private readonly epoch = Date.now();
  private readonly input: (Uint8Array | "end")[] = [];
  private readonly output: string[] = [];

  /** `onDeparture` is told when a run prints something other than it did before, which a change by the user can cause. */
  constructor(
    private readonly cwd: string,
    private readonly print: (stream: Stream, data: string | Uint8Array) => void,
    private readonly onDeparture: () => void,
  ) {}

  addInput(chunk: Uint8Array | "end"): void {
    if (this.input.at(-1) !== "end" && (chunk === "end" || chunk.length > 0)) this.input.push(chunk);
  }

  /** The next run prints everything again. */
  forgetOutput(): void {
    this.output.length = 0;
  }

  /** A host for one run, from its start. */
  host(): Host {
    const { cwd, environment, epoch, input, output } = this;
    let read = 0;
    let written = 0;
    return {
      cwd,
      environment,
      epoch,
      read: () => {
        const chunk = input.at(read) ?? "later";
        if (typeof chunk !== "string") read++;
        return chunk;
      },
      write: (stream, data) => {
        const entry = comparable(stream, data);
        if (output[written++] === entry) return;
        if (written <= output.length) {
          output.length = written - 1;
          this.onDeparture();
        }
        output.push(entry);
        this.print(stream, data);
      },
    };
  }
}
