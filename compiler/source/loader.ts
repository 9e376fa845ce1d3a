import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import path from "node:path";
import { pathKey } from "./path-key";
import { type LanguageId, Source } from ".";

const LARGEST_SOURCE_MB = 16;

/** A file that exists but cannot serve as source. The message is fit to show. */
export class UnreadableSource extends Error {}

/** How front ends reach files. The language server puts unsaved buffers in front of the disk. */
export interface SourceLoader {
  /** Undefined when there is no such file. An unchanged file gives the same object, so it can key a cache. */
  read(file: string): Source | undefined;
  /** The names in a folder; none when it is missing. */
  list(folder: string): string[];
}

/** Decodes by byte-order mark, else as UTF-8, else as Latin-1, which old comments are often saved in. */
export function decodeSource(file: string, bytes: Buffer): string {
  const text = decode(bytes).replace(/^\uFEFF/, "");
  if (text.includes("\0")) throw new UnreadableSource(`${file} is a binary file, not source text`);
  return text;
}

function decode(bytes: Buffer): string {
  const [first, second] = bytes;
  // With no mark, UTF-16 still shows: a program starts with ASCII, so one of its first two bytes is zero.
  if ((first === 0xff && second === 0xfe) || (first > 0 && first < 0x7f && second === 0))
    return bytes.toString("utf16le");
  if (bytes.length % 2 === 0 && ((first === 0xfe && second === 0xff) || (first === 0 && second > 0 && second < 0x7f))) {
    return Buffer.from(bytes).swap16().toString("utf16le");
  }
  return bytes.toString(isUtf8(bytes) ? "utf8" : "latin1");
}

export class DiskLoader implements SourceLoader {
  private readonly known = new Map<string, { stamp: string; source: Source }>();

  constructor(private readonly library: boolean = false) {}

  read(file: string): Source | undefined {
    try {
      const stats = fs.statSync(file, { throwIfNoEntry: false });
      if (!stats?.isFile()) return undefined;
      if (stats.size > LARGEST_SOURCE_MB * 2 ** 20) {
        throw new UnreadableSource(`${file} is larger than the limit of ${LARGEST_SOURCE_MB} MB for a source file`);
      }
      // Copying and unpacking can keep a file's size and time of modification, but not its time of change.
      const stamp = `${stats.ino} ${stats.mtimeMs} ${stats.ctimeMs} ${stats.size}`;
      const known = this.known.get(pathKey(file));
      if (known?.stamp === stamp) return known.source;
      const source = new Source(file, decodeSource(file, fs.readFileSync(file)), this.library);
      this.known.set(pathKey(file), { stamp, source });
      return source;
    } catch (error) {
      if (!(error instanceof Error && "code" in error)) throw error;
      if (error.code === "ENOTDIR") return undefined;
      throw new UnreadableSource(`${file} cannot be read (${String(error.code)})`);
    }
  }

  list(folder: string): string[] {
    try {
      return fs.readdirSync(folder).sort();
    } catch {
      return [];
    }
  }
}

/** Reads the modules under `libraryFolder`. */
export const libraryLoader: SourceLoader = new DiskLoader(true);

/** The folder with package.json: the checkout, the npm package or the installed extension. */
export function packageFolder(): string {
  // Bundles lie in dist/. Tests run this file where it is.
  return path.resolve(__dirname, path.basename(__dirname) === "dist" ? ".." : "../..");
}

/** Where a language's library modules are, in the checkout and in both packages alike. */
export function libraryFolder(language: LanguageId): string {
  return path.join(packageFolder(), "compiler", language, "library");
}
