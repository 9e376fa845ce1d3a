// The FileSystem and Path modules.
import { posix } from "node:path";
import { filesOf, type FileStatus } from "../../files/files";
import { type Primitive, pure, switching, withTask } from "../../machine/primitives";
import { reporting } from "./system-errors";

/** As a shell matches one name: only a dot matches a leading dot. */
function matchesGlob(name: string, pattern: string): boolean {
  if (name.startsWith(".") && !pattern.startsWith(".")) return false;
  const literal = (text: string): string =>
    Array.from(text, (item) => `\\u{${item.codePointAt(0)?.toString(16)}}`).join("");
  const source = pattern.replace(
    /\[([!^]?)(.[^\]]*)\]|\\?./gsu,
    (token, negation: string, members: string | undefined) => {
      if (members === undefined)
        return token === "*" ? ".*" : token === "?" ? "." : literal(token.replace(/^\\(?=.)/s, ""));
      const spans = members.replace(/(.)-(.)|./gsu, (item, low: string | undefined, high: string) =>
        low === undefined ? literal(item) : low <= high ? `${literal(low)}-${literal(high)}` : "",
      );
      return `[${negation && "^"}${spans}]`;
    },
  );
  return new RegExp(`^${source}$`, "su").test(name);
}

/** POSIX gives exactly two leading slashes a meaning of their own. */
function normalPath(path: string): string {
  return (/^\/\/(?!\/)/.test(path) ? "/" : "") + posix.normalize(path).replace(/(?<=.)\/$/, "");
}

const withPath = (caller: string, path: string): string => `in ${caller} with path "${path}"`;

export const pathNatives: Record<string, Primitive> = {
  chpl_entryKind: switching(
    (task, path: string, followLink: boolean) => filesOf(task).statusIfAny(task, path, followLink)?.kind ?? "",
  ),
  chpl_entryStatus: switching((task, path: string, property: keyof FileStatus, caller: string) =>
    reporting(withPath(caller, path), () => filesOf(task).status(task, path)[property]),
  ),
  chpl_listFolder: switching((task, path: string) =>
    reporting(withPath("listDir", path), () => filesOf(task).list(task, path)),
  ),
  chpl_makeFolder: switching((task, path: string, mode: number) =>
    reporting(withPath("mkdir", path), () => filesOf(task).makeFolder(task, path, mode)),
  ),
  chpl_removeEntry: switching((task, path: string) =>
    reporting(withPath("remove", path), () => filesOf(task).remove(task, path)),
  ),
  chpl_renameEntry: switching((task, from: string, to: string) =>
    reporting(withPath("rename", from), () => filesOf(task).rename(task, from, to)),
  ),
  chpl_makeLink: switching((task, target: string, path: string) =>
    reporting(withPath(`symlink ${target}`, path), () => filesOf(task).makeLink(task, target, path)),
  ),
  chpl_setMode: switching((task, path: string, mode: number) =>
    reporting(withPath("chmod", path), () => filesOf(task).setMode(task, path, mode)),
  ),
  chpl_workingFolder: withTask((task, locale: number) => filesOf(task).workingFolder(locale)),
  chpl_changeFolder: switching((task, locale: number, path: string) =>
    reporting(withPath("chdir", path), () => filesOf(task).changeFolder(task, path, locale)),
  ),
  chpl_realPath: switching((task, path: string) =>
    reporting(withPath("realPath", path), () => filesOf(task).realPath(task, path)),
  ),
  chpl_matchesGlob: pure(matchesGlob),
  chpl_normalPath: pure(normalPath),
  chpl_relativePath: pure((from: string, to: string) => posix.relative(from, to) || "."),
  chpl_expandVariables: withTask(({ machine: { host } }, path: string) =>
    path.replace(/\$(?:(\w+)|\{([^}]*)\})/g, (whole, bare: string | undefined, braced: string) =>
      Object.hasOwn(host.environment, bare ?? braced) ? (host.environment[bare ?? braced] ?? whole) : whole,
    ),
  ),
};
