import { lineOf, type Span } from "../../compiler/source";
import type { Finding } from "./events";
import { SyncPoint, TaskGroup } from "./synchronization";
import type { Task } from "./task";

const MOST_NAMED = 8;

function onLine(span: Span | undefined): string {
  return span ? ` at ${span.source.name}:${lineOf(span)}` : "";
}

function describeWait(task: Task): string {
  const last = task.wait?.on instanceof SyncPoint ? task.wait.on.last : undefined;
  const holder = last ? `, last ${last.action} by task ${last.task.id}${onLine(last.at)}` : "";
  return `task ${task.id} waits${onLine(task.position)} for ${task.wait?.what}${holder}`;
}

/** The tasks that are stuck in their own right. Those that only wait for them to end are a consequence. */
export function stuckTasks(blocked: readonly Task[]): readonly Task[] {
  const stuck = blocked.filter((task) => !task.wait?.idle && !(task.wait?.on instanceof TaskGroup));
  return stuck.length > 0 ? stuck : blocked;
}

export function deadlockFinding(stuck: readonly Task[]): Finding {
  const named = stuck.slice(0, MOST_NAMED);
  const more = stuck.length > named.length ? `; and ${stuck.length - named.length} more` : "";
  return {
    kind: "deadlock",
    message: `Deadlock: no task can move: ${named.map(describeWait).join("; ")}${more}.`,
    locations: named.map((task) => ({
      span: task.position,
      locale: task.locale,
      task: task.id,
      note: `waits for ${task.wait?.what}`,
      stack: task.trace(),
    })),
  };
}
