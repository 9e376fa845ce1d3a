// Editors and shells spell one file's path in several ways, and none of them may lose a breakpoint.
import fs from "node:fs";
import { pathKey } from "../../../compiler/source/path-key";
import type { Source } from "../../../compiler/source";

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
