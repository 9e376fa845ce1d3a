import fs from "node:fs";
import path from "node:path";
import { languageOf } from ".";

/** The Chapel and X10 files under a folder, in order. Hidden folders, node_modules and links to folders are left out. */
export function sourceFilesUnder(folder: string, onUnreadable: (folder: string) => void): string[] {
  let entries: fs.Dirent[];
  try {
    entries = fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    onUnreadable(folder);
    return [];
  }
  return entries
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const file = path.join(folder, entry.name);
      if (entry.isDirectory()) return sourceFilesUnder(file, onUnreadable);
      return languageOf(file) ? [file] : [];
    });
}
