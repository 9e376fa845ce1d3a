import path from "node:path";

/** Equal for two spellings of a path. Windows takes either slash and any case, in the drive letter and after it. */
export function pathKey(file: string): string {
  const isWindows = /^(\/?[a-z]:[\\/]|\\\\)/i.test(file);
  return isWindows ? path.win32.normalize(file.replace(/^\/(?=.:)/, "")).toLowerCase() : path.posix.normalize(file);
}

/** Whether a path is the folder, or lies under it. */
export function isInside(folder: string, file: string): boolean {
  const way = path.relative(folder, file);
  return way.split(path.sep)[0] !== ".." && !path.isAbsolute(way);
}

/** From the first of the folders that it lies in; in full if there is none. */
export function shownFrom(folders: readonly string[], file: string): string {
  const folder = folders.find((each) => isInside(each, file));
  return folder === undefined ? file : path.relative(folder, file) || ".";
}
