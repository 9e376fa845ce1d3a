import type { Task } from "../machine/task";

export interface FileEvent {
  readonly kind: "file";
  readonly task: Task;
}
