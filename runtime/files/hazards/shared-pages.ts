// `file-shared-page`: under `nfs`, a page that one locale can send back over what another wrote in it.
import type { EventOf, FileIdentity } from "../events";
import { type Act, bytesText, type Witness } from "./witness";

/** One locale's copy of a page. */
interface Copy {
  /** The write that made it dirty. */
  dirtiedBy: Act | undefined;
  /** Another locale's write that this copy lacks, in this schedule or in another. */
  lacks: Act | undefined;
}

interface Page {
  readonly copies: Map<number, Copy>;
  lastSent: { readonly client: number; readonly write: Act; readonly send: Act } | undefined;
}

/** Watches one file. */
export class SharedPages {
  private readonly pages = new Map<number, Page>();

  constructor(
    private readonly witness: Witness,
    private readonly file: FileIdentity,
    private readonly pageSize: number,
  ) {}

  open({ client }: EventOf<"open">): void {
    for (const { copies } of this.pages.values()) if (!copies.get(client)?.dirtiedBy) copies.delete(client);
  }

  truncate({ client, size }: EventOf<"truncate">): void {
    for (const [index, page] of this.pages) {
      if (index * this.pageSize < size) continue;
      page.copies.delete(client);
      page.lastSent = undefined;
    }
  }

  load({ task, client, offset, length }: EventOf<"load">): void {
    this.eachPage(offset, length, ({ copies, lastSent }) => {
      const racing = lastSent && lastSent.client !== client && !this.witness.precedes(lastSent.send, task);
      copies.set(client, { dirtiedBy: undefined, lacks: racing ? lastSent.write : undefined });
    });
  }

  flush({ task, client, pieces }: EventOf<"flush">): void {
    for (const piece of pieces) {
      this.eachPage(piece.offset, piece.length, ({ copies }, index) => {
        const copy = copies.get(client);
        if (!copy || copy.dirtiedBy) return;
        const rival = copy.lacks ?? [...copies.values()].find((other) => other.dirtiedBy)?.dirtiedBy;
        copy.dirtiedBy = this.witness.act(task, piece);
        if (rival) this.report(copy.dirtiedBy, rival, index);
      });
    }
  }

  send({ task, client, offset, length }: EventOf<"send">): void {
    const send = this.witness.act(task);
    this.eachPage(offset, length, (page) => {
      const copy = page.copies.get(client);
      const write = copy?.dirtiedBy;
      if (!write) return;
      copy.dirtiedBy = undefined;
      page.lastSent = { client, write, send };
      for (const other of page.copies.values()) if (other !== copy) other.lacks = write;
    });
  }

  private eachPage(offset: number, length: number, visit: (page: Page, index: number) => void): void {
    for (let index = Math.floor(offset / this.pageSize); index * this.pageSize < offset + length; index++) {
      let page = this.pages.get(index);
      if (!page) this.pages.set(index, (page = { copies: new Map(), lastSent: undefined }));
      visit(page, index);
    }
  }

  private report(write: Act, other: Act, index: number): void {
    const { witness, file, pageSize } = this;
    const sides = [
      [write, "write"],
      [other, "other write to the page"],
    ] as const;
    witness.report(
      "file-shared-page",
      sides,
      () =>
        `${witness.name(write)} and ${witness.name(other)} both change page ${index} of ${file.name} ` +
        `(${bytesText(index * pageSize, (index + 1) * pageSize)}) in their own caches. In the NFS model each sends ` +
        `the whole page, so the later one can undo the other's bytes. Start each share at a multiple of ${pageSize} ` +
        `bytes, or let one ${witness.words.locale} write the file.`,
    );
  }
}
