import { lineOf, type Span } from "../../compiler/source";
import type { FileEvent } from "./events";

export interface ReportedWrite {
  readonly path: string;
  readonly offset: number;
  readonly length: number;
  /** The absolute path of the source file. */
  readonly file: string;
  readonly line: number;
  readonly locale: number;
  readonly task: number;
}

interface Entry {
  readonly path: string;
  offset: number;
  length: number;
  readonly site: Span | undefined;
  readonly locale: number;
  readonly task: number;
}

function continues(entry: Entry, next: Entry): boolean {
  const sameWriter = entry.task === next.task && entry.locale === next.locale && entry.site === next.site;
  return sameWriter && entry.path === next.path && entry.offset + entry.length === next.offset;
}

/** The writes of a run in their order, with neighbouring ones by one task from one line merged. */
export class WriteList {
  private readonly entries: Entry[] = [];
  /** By channel. In append mode, only the flush tells where these land. */
  private readonly buffered = new Map<number, Entry[]>();

  add(event: FileEvent): void {
    if (event.operation === "write") {
      const { task, file, offset, length, channel } = event;
      const entry = { path: file.name, offset, length, site: task.site, locale: task.locale, task: task.id };
      let buffered = this.buffered.get(channel);
      if (!buffered) this.buffered.set(channel, (buffered = []));
      const last = buffered.at(-1);
      if (last && continues(last, entry)) {
        last.length += length;
      } else {
        buffered.push(entry);
        this.entries.push(entry);
      }
    } else if (event.operation === "flush") {
      for (const entry of this.buffered.get(event.channel) ?? []) entry.offset += event.shift;
      this.buffered.delete(event.channel);
    }
  }

  list(): ReportedWrite[] {
    const merged: Entry[] = [];
    const latest = new Map<number, Entry>();
    for (const entry of this.entries) {
      const last = latest.get(entry.task);
      if (last && continues(last, entry)) last.length += entry.length;
      else latest.set(entry.task, merged[merged.push({ ...entry }) - 1]);
    }
    return merged.map(({ path, offset, length, site, locale, task }) => {
      return { path, offset, length, file: site?.source.path ?? "", line: site ? lineOf(site) : 0, locale, task };
    });
  }
}
