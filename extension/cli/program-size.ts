// A guess, before anything is parsed, of whether a program is an application.
import fs from "node:fs";
import path from "node:path";
import { languageOf } from "../../compiler/source";
import type { Settings } from "../../runtime/settings";

/** About 6,000 lines. Such a program takes seconds to compile, so the start of a thread does not show. */
const LARGE_BYTES = 250_000;
/** A folder with more holds many programs, such as tests, and would take long to measure. */
const MOST_FILES = 200;

function sourceBytes(folder: string): number {
  try {
    const names = fs.readdirSync(folder).filter((name) => languageOf(name) !== undefined);
    if (names.length > MOST_FILES) return 0;
    return names.reduce((sum, name) => sum + fs.statSync(path.join(folder, name)).size, 0);
  } catch {
    // The compiler reports what it cannot read.
    return 0;
  }
}

export function seemsLarge({ program, sourcePath }: Settings): boolean {
  const folders = new Set([path.dirname(program), ...sourcePath]);
  return [...folders].reduce((sum, folder) => sum + sourceBytes(folder), 0) >= LARGE_BYTES;
}
