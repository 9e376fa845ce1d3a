// Between the editor's paths, lines and columns and the runtime's.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { DebugProtocol } from "@vscode/debugprotocol";
import { pathKey } from "../../compiler/source/path-key";
import type { SourceLine } from "../../runtime/debug/model/protocol";

/** The path under `to` that `file` has under `from`; or the path as it is. Either root may be of another system. */
export function reroot(file: string, from: string, to: string): string {
  const root = from.replace(/[\\/]+$/, "");
  const rest = file.slice(root.length);
  if (!/^[\\/]/.test(rest) || pathKey(`${file.slice(0, root.length)}/`) !== pathKey(`${root}/`)) return file;
  return (/^([a-z]:|\\\\)/i.test(to) ? path.win32 : path.posix).join(to, ...rest.split(/[\\/]/));
}

export class Coordinates {
  /** The same folder on the editor's machine and on the program's. */
  roots: { readonly local: string; readonly remote: string } | undefined = undefined;
  private readonly lineShift: number;
  private readonly columnShift: number;
  private readonly usesUris: boolean;
  /** Files that the editor's machine lacks. A file's reference is its index plus one. */
  private readonly served: string[] = [];

  constructor({ linesStartAt1, columnsStartAt1, pathFormat }: Partial<DebugProtocol.InitializeRequestArguments> = {}) {
    this.lineShift = linesStartAt1 === false ? 1 : 0;
    this.columnShift = columnsStartAt1 === false ? 1 : 0;
    this.usesUris = pathFormat === "uri";
  }

  runtimeLine(line: number): number {
    return line + this.lineShift;
  }

  runtimeColumn(column: number): number {
    return column + this.columnShift;
  }

  runtimePath({ path: given = "", sourceReference = 0 }: DebugProtocol.Source): string {
    if (sourceReference > 0) return this.served[sourceReference - 1] ?? given;
    const file = given.startsWith("file:") ? fileURLToPath(given) : given;
    return this.roots ? reroot(file, this.roots.local, this.roots.remote) : file;
  }

  editorPath(file: string): string {
    return this.roots ? reroot(file, this.roots.remote, this.roots.local) : file;
  }

  editorLine(line: number): number {
    return line - this.lineShift;
  }

  editorPlace({ path: file, line, column }: SourceLine): {
    source: DebugProtocol.Source;
    line: number;
    column: number;
  } {
    return { source: this.source(file), line: this.editorLine(line), column: column - this.columnShift };
  }

  private source(file: string): DebugProtocol.Source {
    const local = this.editorPath(file);
    const name = path.win32.basename(local);
    if (fs.existsSync(local)) return { name, path: this.usesUris ? pathToFileURL(local).href : local };
    if (!this.served.includes(file)) this.served.push(file);
    return { name, path: file, sourceReference: this.served.indexOf(file) + 1 };
  }
}
