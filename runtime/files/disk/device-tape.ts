import type { DiskFile } from "./disk";
import { realDisk } from "./real-disk";

/** Beyond this, as when a benchmark reads /dev/zero, runs get fresh bytes. */
const MOST_KEPT = 64 * 2 ** 20;

/** What a device or a named pipe has given, such as /dev/urandom, so that each run reads the same. */
export class DeviceTape {
  private readonly chunks: Uint8Array[] = [];
  private kept = 0;
  private device: DiskFile | undefined = undefined;

  constructor(private readonly path: string) {}

  /** For one run, from the start. An empty chunk is an end of file. */
  play(): (into: Uint8Array) => number {
    let [next, used] = [0, 0];
    return (into) => {
      if (next === this.chunks.length) {
        const count = (this.device ??= realDisk.open(this.path, { read: true })).read(into, 0);
        if (this.kept > MOST_KEPT) return count;
        this.kept += count;
        this.chunks.push(Uint8Array.from(into.subarray(0, count)));
      }
      const part = this.chunks[next].subarray(used, used + into.length);
      into.set(part);
      if ((used += part.length) === this.chunks[next].length) [next, used] = [next + 1, 0];
      return part.length;
    };
  }
}
