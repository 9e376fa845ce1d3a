import type { Host, Stream } from "./machine/host";

/** A host whose input is given beforehand and whose output is kept. */
export class MemoryHost implements Host {
  readonly environment = process.env;
  private readonly chunks: { readonly stream: Stream; readonly data: Buffer }[] = [];
  private unread: Uint8Array | undefined;

  constructor(
    readonly cwd: string,
    input: Uint8Array,
    readonly epoch: number = Date.now(),
  ) {
    this.unread = input.length > 0 ? input : undefined;
  }

  write(stream: Stream, data: string | Uint8Array): void {
    this.chunks.push({ stream, data: Buffer.from(data) });
  }

  read(): Uint8Array | "end" {
    const chunk = this.unread;
    this.unread = undefined;
    return chunk ?? "end";
  }

  /** One stream, or both in the order written. */
  text(stream?: Stream): string {
    const chunks = this.chunks.filter((chunk) => !stream || chunk.stream === stream);
    return Buffer.concat(chunks.map(({ data }) => data)).toString();
  }
}
