// Runs a script of file operations as a program, with no language in front of it.
import { attachFiles, type FileOptions, type FileSystem, filesOf } from "../../../runtime/files/files";
import * as ir from "../../../runtime/ir/build";
import { withTask } from "../../../runtime/machine/primitives";
import { runToEnd } from "../../../runtime/launch";
import type { Machine } from "../../../runtime/machine/machine";
import type { Task } from "../../../runtime/machine/task";
import { machineFor, step } from "../ir-program";

export type Script<Result> = (task: Task, files: FileSystem) => Result;

export interface ScriptOptions extends FileOptions {
  readonly prepare?: (machine: Machine) => void;
  /** Leaves the run before its end, with its files open, as the debugger does when it steps back. */
  readonly abandon?: boolean;
}

/** Gives the script's result, or throws what it threw. It may set `task.locale` to act as either of two locales. */
export function runScript<Result>(cwd: string, options: ScriptOptions, script: Script<Result>) {
  let outcome: () => Result = () => {
    throw new Error("the script did not run");
  };
  const body = withTask((task) => {
    const files = filesOf(task);
    for (const locale of [0, 1]) files.changeFolder(task, cwd, locale);
    try {
      const result = script(task, files);
      outcome = () => result;
    } catch (error) {
      outcome = () => {
        throw error;
      };
    }
  });
  const { machine } = machineFor([ir.evaluate(ir.primitive(body, [])), step(1)], { steps: true });
  attachFiles(machine, options);
  options.prepare?.(machine);
  machine.stopAt = 1;
  machine.run();
  machine.stopAt = Infinity;
  if (!options.abandon) runToEnd(machine);
  return outcome();
}

export const CREATE = { write: true, create: true, truncate: true };

export function writeFile(
  task: Task,
  files: FileSystem,
  path: string,
  text: string,
  mode: object = CREATE,
  offset = 0,
) {
  const file = files.open(task, path, mode);
  const writer = file.writer(offset);
  writer.writeText(task, text);
  writer.close(task);
  file.close(task);
}

export function readFile(task: Task, files: FileSystem, path: string) {
  const file = files.open(task, path, { read: true });
  const text = file.reader().readBytes(task, Infinity).toString();
  file.close(task);
  return text;
}
