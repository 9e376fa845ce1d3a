// A Mason package, with the packages that it depends on where Mason has put them.
import os from "node:os";
import path from "node:path";
import { isInside } from "../source/path-key";
import { Source } from "../source";
import type { SourceLoader } from "../source/loader";
import { BadManifest, LOCK, MANIFEST, type Manifest, readLock, readManifest, type Requirement } from "./manifest";

export interface Dependency {
  readonly name: string;
  readonly folder: string;
  /** Undefined until Mason has downloaded it. */
  readonly manifest: Manifest | undefined;
}

export interface MasonPackage {
  readonly folder: string;
  /** Undefined if it is empty, or has a `problem`. */
  readonly manifest?: Manifest;
  /** Those of its dependencies too. */
  readonly dependencies: readonly Dependency[];
  readonly problem?: BadManifest;
}

function masonHome(): string {
  return path.resolve(process.env.MASON_HOME || path.join(os.homedir(), ".mason"));
}

/** Such a file is shared by all the user's packages, and is not theirs to edit. */
export function isDownloaded(file: string): boolean {
  return ["src", "git"].some((pool) => isInside(path.join(masonHome(), pool), file));
}

/** The folder of the nearest manifest, going up. */
export function packageFolderOf(folder: string, files: SourceLoader): string | undefined {
  if (files.list(folder).includes(MANIFEST)) return folder;
  const parent = path.dirname(folder);
  return parent === folder ? undefined : packageFolderOf(parent, files);
}

export function readPackage(folder: string, files: SourceLoader): MasonPackage {
  try {
    const file = path.join(folder, MANIFEST);
    const source = files.read(file);
    if (!source) throw new BadManifest("this cannot be read as text", new Source(file, "").span(0, 0));
    if (source.text.trim() === "") return { folder, dependencies: [] };
    const manifest = readManifest(source);
    const lock = files.read(path.join(folder, LOCK));
    return { folder, manifest, dependencies: dependenciesOf(manifest, lock ? readLock(lock) : [], files) };
  } catch (problem) {
    if (problem instanceof BadManifest) return { folder, dependencies: [], problem };
    throw problem;
  }
}

/**
 * Of several versions that are asked for, Mason takes the newest. The manifests decide, since the lock lags behind an
 * edit to them; it tells which newer version stands in for one that was never downloaded.
 */
function dependenciesOf(root: Manifest, lock: readonly Requirement[], files: SourceLoader): Dependency[] {
  const chosen = new Map<string, { requirement: Requirement; dependency: Dependency }>();
  const pending = [...root.dependencies];
  for (const requirement of pending) {
    const { name } = requirement;
    const before = chosen.get(name)?.requirement;
    if (name === root.name || (before && !isNewer(requirement, before))) continue;
    const folder = folderOf(requirement);
    const source = files.read(path.join(folder, MANIFEST));
    const manifest = source && readManifest(source);
    chosen.set(name, { requirement, dependency: { name, folder, manifest } });
    pending.push(...(manifest?.dependencies ?? lock.filter((locked) => locked.name === name)));
  }
  return [...chosen.values()].map(({ dependency }) => dependency);
}

function folderOf(requirement: Requirement): string {
  const [pool, suffix] = "version" in requirement ? ["src", requirement.version] : ["git", requirement.branch];
  return path.join(masonHome(), pool, `${requirement.name}-${suffix}`);
}

function isNewer(one: Requirement, other: Requirement): boolean {
  return (
    "version" in one && "version" in other && one.version.localeCompare(other.version, "en", { numeric: true }) > 0
  );
}
