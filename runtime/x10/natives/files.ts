// The methods of x10.io.File that look at the disk. As in Java, a failure is an answer, not an exception.
import paths from "node:path";
import { attempt, FileError, type FileStatus, type FileSystem, filesOf } from "../../files/files";
import { type Primitive, switching, withTask } from "../../machine/primitives";
import type { Instance } from "../../machine/memory";
import type { Task } from "../../machine/task";
import { fieldOf } from "../values";
import { membersOf, type NativeTable, nonNull } from "./table";

function pathOf(file: Instance | null): string {
  return String(nonNull(fieldOf(nonNull(file), "path")));
}

function orElse<Result>(fallback: Result, operation: () => Result): Result {
  const result = attempt(operation);
  return result instanceof FileError ? fallback : result;
}

function asking<Answer>(missing: Answer, answer: (status: FileStatus) => Answer): Primitive {
  return switching((task, file: Instance) => orElse(missing, () => answer(filesOf(task).status(task, pathOf(file)))));
}

function changing(change: (files: FileSystem, task: Task, path: string, other: Instance) => void): Primitive {
  return switching(
    (task, file: Instance, other: Instance) =>
      !(attempt(() => change(filesOf(task), task, pathOf(file), other)) instanceof FileError),
  );
}

function absolutePath(task: Task, file: Instance): string {
  const path = pathOf(file);
  return paths.isAbsolute(path) ? path : filesOf(task).workingFolder(task.locale) + paths.sep + path;
}

export const fileNatives: NativeTable = membersOf("File", {
  absolutePath: withTask(absolutePath),
  canonicalPath: switching((task, file: Instance) =>
    orElse(paths.resolve(absolutePath(task, file)), () => filesOf(task).realPath(task, pathOf(file))),
  ),
  exists: asking(false, () => true),
  isDirectory: asking(false, ({ kind }) => kind === "folder"),
  isFile: asking(false, ({ kind }) => kind === "file"),
  canRead: asking(false, ({ mode }) => (mode & 0o444) !== 0),
  canWrite: asking(false, ({ mode }) => (mode & 0o222) !== 0),
  size: asking(0, ({ size }) => size),
  lastModified: asking(0, ({ modified }) => Math.floor(modified)),
  names: switching((task, file: Instance) =>
    orElse<string[] | null>(null, () => filesOf(task).list(task, pathOf(file))),
  ),
  delete: changing((files, task, path) => files.remove(task, path)),
  mkdir: changing((files, task, path) => files.makeFolder(task, path)),
  renameTo: changing((files, task, path, target) => files.rename(task, path, pathOf(target))),
});
