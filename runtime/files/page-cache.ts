import type { Task } from "../machine/task";
import type { DiskFile } from "./disk/disk";
import type { TrackedFile } from "./tracked-file";

interface Page {
  readonly bytes: Uint8Array;
  dirty: boolean;
}

/** The `nfs` model: what one locale holds of one file. */
export class PageCache {
  /** The file's length, as far as this locale knows. */
  size = 0;
  private readonly pages = new Map<number, Page>();
  private dirty: number[] = [];

  constructor(
    private readonly file: TrackedFile,
    private readonly client: number,
    private readonly pageSize: number,
  ) {}

  get isDirty(): boolean {
    return this.dirty.length > 0;
  }

  /** Close-to-open consistency: an `open` forgets the clean pages and asks for the length again. */
  revalidate(serverSize: number): void {
    for (const [index, page] of this.pages) if (!page.dirty) this.pages.delete(index);
    this.size = this.isDirty ? Math.max(this.size, serverSize) : serverSize;
  }

  read(task: Task, server: DiskFile, into: Uint8Array, offset: number): number {
    const count = Math.max(0, Math.min(into.length, this.size - offset));
    this.eachPage(task, server, offset, count, (page, within, done, length) => {
      into.set(page.bytes.subarray(within, within + length), done);
    });
    return count;
  }

  /** Lays the cached pages over the server's copy of the start of the file. */
  overlay(start: Uint8Array): void {
    for (const [index, { bytes }] of this.pages) {
      const offset = index * this.pageSize;
      if (offset < start.length) start.set(bytes.subarray(0, start.length - offset), offset);
    }
  }

  write(task: Task, server: DiskFile, bytes: Uint8Array, offset: number): void {
    this.eachPage(task, server, offset, bytes.length, (page, within, done, length) => {
      page.bytes.set(bytes.subarray(done, done + length), within);
      if (!page.dirty) this.dirty.push((offset + done - within) / this.pageSize);
      page.dirty = true;
    });
    this.size = Math.max(this.size, offset + bytes.length);
  }

  truncate(size: number): void {
    for (const [index, page] of this.pages) {
      if (index * this.pageSize >= size) this.pages.delete(index);
      else page.bytes.fill(0, Math.min(size - index * this.pageSize, this.pageSize));
    }
    this.dirty = this.dirty.filter((index) => this.pages.has(index));
    this.size = size;
  }

  /** Sends each dirty page whole, bytes that this locale never wrote included, up to the length that it knows. */
  send(task: Task, server: DiskFile): void {
    const dirty = this.dirty.sort((a, b) => a - b);
    this.dirty = [];
    for (const index of dirty) {
      const page = this.pages.get(index);
      if (!page) continue;
      page.dirty = false;
      server.write(page.bytes.subarray(0, this.size - index * this.pageSize), index * this.pageSize);
    }
    this.announce(task, "send", dirty, this.size);
  }

  private eachPage(
    task: Task,
    server: DiskFile,
    offset: number,
    count: number,
    visit: (page: Page, within: number, done: number, length: number) => void,
  ): void {
    const loaded: number[] = [];
    for (let done = 0; done < count;) {
      const within = (offset + done) % this.pageSize;
      const index = (offset + done - within) / this.pageSize;
      let page = this.pages.get(index);
      if (!page) {
        page = { bytes: new Uint8Array(this.pageSize), dirty: false };
        server.read(page.bytes, index * this.pageSize);
        this.pages.set(index, page);
        loaded.push(index);
      }
      const length = Math.min(this.pageSize - within, count - done);
      visit(page, within, done, length);
      done += length;
    }
    this.announce(task, "load", loaded, Infinity);
  }

  /** One event for each run of neighbouring pages. */
  private announce(task: Task, operation: "load" | "send", pages: readonly number[], limit: number): void {
    for (let first = 0, last = 0; first < pages.length; first = ++last) {
      while (pages[last + 1] === pages[last] + 1) last++;
      const offset = pages[first] * this.pageSize;
      const length = Math.min((pages[last] + 1) * this.pageSize, limit) - offset;
      this.file.publish(task, { operation, client: this.client, offset, length });
    }
  }
}
