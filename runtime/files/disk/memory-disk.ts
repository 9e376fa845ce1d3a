import { constants } from "node:fs";
import paths from "node:path";
import { FileError } from "../errors";
import type { Change, Disk, DiskFile, FileStatus, OpenMode } from "./disk";
import { MemoryNode } from "./memory-node";
import type { Originals } from "./originals";

const { R_OK, W_OK } = constants;
const UMASK = 0o022;
const MOST_LINKS = 40;
const LONGEST_NAME = 255;
const SEPARATOR = paths.sep === "/" ? "/" : /[\\/]/;

/** Where a path leads. `folders` runs from the root to the folder that has, or would have, the entry `name`. */
export interface Place {
  readonly folders: readonly MemoryNode[];
  readonly folder: MemoryNode;
  readonly name: string;
  readonly node: MemoryNode | undefined;
  readonly realPath: string;
}

function existing({ node }: Place): MemoryNode {
  if (!node) throw new FileError("ENOENT");
  return node;
}

/** A device gives each run the same bytes, and what is written to it goes nowhere. */
function openDevice(node: MemoryNode): DiskFile {
  const ignore = (): void => undefined;
  return {
    status: () => node.status(),
    read: (into) => node.readDevice(into),
    write: ignore,
    truncate: ignore,
    sync: ignore,
    close: ignore,
  };
}

/** Starts as the real disk first was, and keeps every change in memory. */
export class MemoryDisk implements Disk {
  private readonly roots = new Map<string, MemoryNode>();
  private created = 0;

  constructor(
    private readonly originals: Originals,
    private readonly now: () => number,
  ) {}

  open(path: string, mode: OpenMode): DiskFile {
    const place = this.find(path, !mode.exclusive);
    if (place.node && mode.create && mode.exclusive) throw new FileError("EEXIST");
    if (!place.node && mode.create) {
      if (path.endsWith(paths.sep)) throw new FileError("EISDIR");
      return this.add(place, "file", 0o666 & ~UMASK);
    }
    const node = existing(place);
    if (node.kind === "folder" && (mode.write || mode.create)) throw new FileError("EISDIR");
    if (mode.read) node.demand(R_OK);
    if (mode.write) node.demand(W_OK);
    if (node.kind === "device") return openDevice(node);
    if (mode.truncate) node.truncate(0);
    else if (node.kind === "file") node.contents();
    return node;
  }

  status(path: string, followLink: boolean): FileStatus {
    return existing(this.find(path, followLink)).status();
  }

  list(path: string): string[] {
    const node = existing(this.find(path, true));
    if (node.kind !== "folder") throw new FileError("ENOTDIR");
    node.demand(R_OK);
    return node.names();
  }

  readLink(path: string): string {
    const node = existing(this.find(path, false));
    if (node.kind !== "link") throw new FileError("EINVAL");
    return node.target;
  }

  realPath(path: string): string {
    const place = this.find(path, true);
    existing(place);
    return place.realPath;
  }

  change(change: Change): void {
    const place = this.find(change.path, change.kind === "set-mode");
    switch (change.kind) {
      case "rename":
        return this.rename(place, this.find(change.to, false));
      case "remove":
        if (existing(place).kind === "folder") throw new FileError("EISDIR");
        return place.folder.setEntry(place.name, undefined);
      case "remove-folder":
        if (existing(place).kind !== "folder") throw new FileError("ENOTDIR");
        if (existing(place).names().length > 0) throw new FileError("ENOTEMPTY");
        return place.folder.setEntry(place.name, undefined);
      case "make-folder":
        return void this.add(place, "folder", change.mode & ~UMASK);
      case "set-mode":
        return existing(place).setMode(change.mode);
      case "make-link":
        return void this.add(place, "link", 0o777, change.target);
    }
  }

  /** Walks a path as the kernel does: `..` after a link leaves the folder that the link led to. */
  find(path: string, followLink: boolean): Place {
    if (path.includes("\0")) throw new FileError("EINVAL");
    let trail: { readonly name: string; readonly node: MemoryNode }[] = [];
    const ahead: string[] = [];
    const enter = (route: string): void => {
      const { root } = paths.parse(route);
      if (root) trail = [{ name: root, node: this.root(root) }];
      ahead.unshift(...route.slice(root.length).split(SEPARATOR));
    };
    const placeOf = (name: string, node: MemoryNode | undefined): Place => ({
      folders: trail.map((step) => step.node),
      folder: trail.at(-1)?.node ?? this.root(name),
      name,
      node,
      realPath: paths.join(...trail.map((step) => step.name), name),
    });

    enter(path);
    for (let name = ahead.shift(), links = 0; name !== undefined; name = ahead.shift()) {
      const folder = trail[trail.length - 1].node;
      if (folder.kind !== "folder") throw new FileError("ENOTDIR");
      if (name === ".." && trail.length > 1) trail.pop();
      if (name === "" || name === "." || name === "..") continue;
      if (Buffer.byteLength(name) > LONGEST_NAME) throw new FileError("ENAMETOOLONG");
      const node = folder.entry(name);
      if (!node) {
        if (ahead.some((rest) => rest !== "")) throw new FileError("ENOENT");
        return placeOf(name, undefined);
      }
      if (node.kind !== "link" || (ahead.length === 0 && !followLink)) trail.push({ name, node });
      else if (++links > MOST_LINKS) throw new FileError("ELOOP");
      else enter(node.target);
    }
    const [last] = trail.splice(-1);
    return placeOf(last.name, last.node);
  }

  private root(name: string): MemoryNode {
    let root = this.roots.get(name);
    if (!root) this.roots.set(name, (root = MemoryNode.over(this.originals.root(name), this.now)));
    return root;
  }

  private add(place: Place, kind: FileStatus["kind"], mode: number, target?: string): MemoryNode {
    if (place.node) throw new FileError("EEXIST");
    const node = MemoryNode.create(kind, `new:${++this.created}`, mode, this.now, target);
    place.folder.setEntry(place.name, node);
    return node;
  }

  private rename(from: Place, to: Place): void {
    const node = existing(from);
    if (node === to.node) return;
    if (to.folders.includes(node)) throw new FileError("EINVAL");
    if (to.node) {
      if (from.folders.includes(to.node)) throw new FileError("ENOTEMPTY");
      const replacesFolder = to.node.kind === "folder";
      if (replacesFolder !== (node.kind === "folder")) throw new FileError(replacesFolder ? "EISDIR" : "ENOTDIR");
      if (replacesFolder && to.node.names().length > 0) throw new FileError("ENOTEMPTY");
    }
    from.folder.demand(W_OK);
    to.folder.setEntry(to.name, node);
    from.folder.setEntry(from.name, undefined);
  }
}
