import type { Host, Stream } from "./machine/host";

/** A host whose input is given beforehand and whose output is kept. */
export class MemoryHost implements Host {
  readonly environment = process.env;
  private readonly chunks: { readonly stream: Stream; readonly data: Buffer }[] = [];
  private hasRead = false;

  constructor(
    readonly cwd: string,
    private readonly input: Uint8Array | (() => Uint8Array),
    readonly epoch: number = Date.now(),
  ) {}

  write(stream: Stream, data: string | Uint8Array): void {
    this.chunks.push({ stream, data: Buffer.from(data) });
  }

  read(): Uint8Array | "end" {
    if (this.hasRead) return "end";
    this.hasRead = true;
    const chunk = typeof this.input === "function" ? this.input() : this.input;
    return chunk.length > 0 ? chunk : "end";
  }

  /** One stream, or both in the order written. */
  text(stream?: Stream): string {
    const chunks = this.chunks.filter((chunk) => !stream || chunk.stream === stream);
    return Buffer.concat(chunks.map(({ data }) => data)).toString();
  }
}
