// The files among which a missing module is sought.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { isInside } from "../source/path-key";
import type { Source } from "../source";

/** A search must not hold up an error message, whatever folder it starts in. */
const MOST_ENTRIES = 20_000;
const REPOSITORY_MARKS = [".git", ".hg", ".svn", ".vscode"];
const RELEASE_MARKS = ["Mason.toml", "LICENSE", "LICENSE.md", "LICENSE.txt", "COPYING"];

/** The shallow ones first. Hidden folders, node_modules and links to folders are left out. */
export function filesUnder(roots: readonly string[]): string[] {
  const files: string[] = [];
  const folders = [...roots];
  for (const folder of folders) {
    if (files.length + folders.length > MOST_ENTRIES) break;
    for (const entry of entriesOf(folder)) {
      if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
      (entry.isDirectory() ? folders : files).push(path.join(folder, entry.name));
    }
  }
  return files;
}

function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return [];
  }
}

/** Outside an editor, the workspace is the file's repository, or else the working folder if the file lies in it. */
export function workspaceAround(cwd: string): (source: Source) => readonly string[] {
  const known = new Map<string, string[]>();
  return (source) => {
    const own = path.dirname(source.path);
    const above = foldersAbove(own);
    const marked = (marks: readonly string[]): string | undefined =>
      above.find((folder) => marks.some((mark) => fs.existsSync(path.join(folder, mark))));
    const widest = [marked(RELEASE_MARKS), above.find((folder) => folder === cwd)];
    const root = marked(REPOSITORY_MARKS) ?? above.findLast((folder) => widest.includes(folder)) ?? own;
    const files = known.get(root) ?? filesUnder([root]);
    known.set(root, files);
    return files;
  };
}

/** From the folder itself up to, and not including, the user's home or the root. */
function foldersAbove(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder || isInside(folder, os.homedir()) ? [] : [folder, ...foldersAbove(parent)];
}
