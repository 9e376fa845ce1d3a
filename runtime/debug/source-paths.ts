// Editors and shells spell one file's path in several ways, and none of them may lose a breakpoint.
import fs from "node:fs";
import path from "node:path";
import type { Source } from "../../language-server/source";

/** Equal for two spellings of a path. Windows takes either slash and any case, in the drive letter and after it. */
export function pathKey(file: string): string {
  const isWindows = /^(\/?[a-z]:[\\/]|\\\\)/i.test(file);
  return isWindows ? path.win32.normalize(file.replace(/^\/(?=.:)/, "")).toLowerCase() : path.posix.normalize(file);
}

function realKey(file: string): string {
  try {
    return pathKey(fs.realpathSync.native(file));
  } catch {
    return pathKey(file);
  }
}

export function findSource(sources: readonly Source[], file: string): Source | undefined {
  const [key, real] = [pathKey(file), realKey(file)];
  return (
    sources.find((source) => pathKey(source.path) === key) ?? sources.find((source) => realKey(source.path) === real)
  );
}
