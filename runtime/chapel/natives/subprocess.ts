// The natives of the Subprocess module.
import { attempt, FileError } from "../../files/files";
import { type Primitive, pure, routine, type Steps, switching, withTask } from "../../machine/primitives";
import type { Integer } from "../../machine/integers";
import { switchPoint } from "../../machine/routines";
import type { Task } from "../../machine/task";
import { type Child, startChild, type Style } from "../../processes/processes";
import { FileHandle } from "./handles";
import { translated } from "./system-errors";

/** A C string cannot hold a NUL, so one ends each word. */
function wordsOf(joined: string): string[] {
  return joined.split("\0").slice(0, -1);
}

function environmentOf(joined: string): Record<string, string> | undefined {
  const pairs = wordsOf(joined).map((word) => [word.replace(/=.*/s, ""), word.replace(/^[^=]*=?/, "")]);
  // Of two settings of one name, `getenv` finds the first.
  return pairs.length > 0 ? Object.fromEntries(pairs.reverse()) : undefined;
}

function spawn(
  task: Task,
  file: string,
  args: string,
  variables: string,
  stdin: Style,
  stdout: Style,
  stderr: Style,
): Child | FileError {
  const styles = { stdin, stdout, stderr };
  return attempt(() => startChild(task, { file, args: wordsOf(args), environment: environmentOf(variables), styles }));
}

function* during(task: Task, details: string, steps: Steps<void>): Steps<void> {
  yield* switchPoint(task);
  try {
    yield* steps;
  } catch (error) {
    throw translated(error, details);
  }
}

export const subprocessNatives: Record<string, Primitive> = {
  chpl_spawnChild: switching(spawn),
  chpl_childError: pure((child: Child | FileError) => (child instanceof FileError ? child.errno : 0)),
  chpl_childId: pure((child: Child) => child.pid),
  chpl_childHasEnded: pure((child: Child) => child.status !== undefined),
  chpl_childStatus: pure((child: Child) => child.status),
  chpl_childPipe: withTask(
    (task, child: Child, stream: "stdin" | "stdout" | "stderr") =>
      new FileHandle(stream === "stdin" ? child.openInput(task) : child.openOutput(task, stream), ""),
  ),
  chpl_pollChild: routine((task, child: Child) => during(task, "in subprocess.poll", child.poll(task))),
  chpl_awaitChild: routine((task, child: Child, gathers: boolean) =>
    during(task, `in subprocess.${gathers ? "communicate" : "wait"}`, child.wait(task, gathers)),
  ),
  chpl_signalChild: routine((task, child: Child, signal: Integer) =>
    during(task, `in subprocess.sendPosixSignal, with signal ${signal}`, child.signal(task, Number(signal))),
  ),
};
