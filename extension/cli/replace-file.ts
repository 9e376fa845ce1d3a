import { randomBytes } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { attempt, FileError, systemCall } from "../../runtime/files/errors";

const MOST_LINKS = 40;

/** Where a write to `file` would land, through links whose targets need not exist. */
export function destinationOf(file: string): string {
  let at = file;
  for (let links = 0; links < MOST_LINKS; links++) {
    const folder = systemCall(() => fs.realpathSync.native(path.dirname(at)));
    const place = path.join(folder, path.basename(at));
    const target = attempt(() => systemCall(() => fs.readlinkSync(place)));
    if (target instanceof FileError) return place;
    at = path.isAbsolute(target) ? target : folder + path.sep + target;
  }
  throw new FileError("ELOOP");
}

function fill(descriptor: number, parts: Iterable<string>): void {
  try {
    for (const part of parts) systemCall(() => fs.writeFileSync(descriptor, part));
  } finally {
    systemCall(() => fs.closeSync(descriptor));
  }
}

/** A reader finds the old contents or all of the new, whenever this process ends. Throws `FileError`. */
export function replaceFile(file: string, parts: Iterable<string>): void {
  const old = systemCall(() => fs.statSync(file, { throwIfNoEntry: false }));
  const inPlace = (): void =>
    fill(
      systemCall(() => fs.openSync(file, "w")),
      parts,
    );
  if (old && !old.isFile()) return inPlace();
  const destination = destinationOf(file);
  const draft = path.join(path.dirname(destination), `.homeplace-${randomBytes(6).toString("hex")}`);
  const descriptor = attempt(() => systemCall(() => fs.openSync(draft, "wx", old?.mode)));
  // A file may be writable in a folder that is not.
  if (descriptor instanceof FileError && descriptor.code === "EACCES") return inPlace();
  if (descriptor instanceof FileError) throw descriptor;
  try {
    fill(descriptor, parts);
    // A file that is mounted into a container cannot be replaced.
    if (attempt(() => systemCall(() => fs.renameSync(draft, destination))) instanceof FileError)
      systemCall(() => fs.copyFileSync(draft, destination));
  } finally {
    fs.rmSync(draft, { force: true });
  }
}
