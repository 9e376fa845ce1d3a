// `file-missing`: an `open` that can fall between a file's removal and its replacement.
import type { Task } from "../../machine/task";
import type { FileIdentity } from "../events";
import { type Act, remember, type Witness } from "./witness";

interface Gap {
  readonly name: string;
  readonly removal: Act;
  /** Opens that fell in the gap, or could have. They are hazards once the path turns out to be replaced. */
  readonly opens: Act[];
  replacement: Act | undefined;
}

interface PathHistory {
  opens: Act[];
  gap: Gap | undefined;
}

/** Watches every path. */
export class MissingFiles {
  private readonly paths = new Map<string, PathHistory>();

  constructor(private readonly witness: Witness) {}

  /** An `open` that needs the file to exist, and found it. */
  found(task: Task, path: string): void {
    const { witness } = this;
    const history = this.historyOf(path);
    const open = witness.act(task);
    const { gap } = history;
    if (gap?.replacement && !witness.precedes(gap.replacement, task)) this.report(open, gap);
    history.opens = remember(witness, history.opens, open);
  }

  missed(task: Task, path: string): void {
    const gap = this.paths.get(path)?.gap;
    if (!gap || gap.replacement || gap.removal.task === task) return;
    const open = this.witness.act(task);
    // The error may well end the program before the replacement comes.
    if (!this.witness.precedes(gap.removal, task)) this.report(open, gap);
    else gap.opens.push(open);
  }

  removed(task: Task, { path, name }: FileIdentity): void {
    const history = this.historyOf(path);
    const opens = history.opens.filter((open) => !this.witness.precedes(open, task));
    history.gap = { name, removal: this.witness.act(task), opens, replacement: undefined };
    history.opens = [];
  }

  created(task: Task, path: string): void {
    const gap = this.paths.get(path)?.gap;
    if (!gap || gap.replacement) return;
    gap.replacement = this.witness.act(task);
    for (const open of gap.opens) if (open.task !== task) this.report(open, gap);
  }

  private historyOf(path: string): PathHistory {
    let history = this.paths.get(path);
    if (!history) this.paths.set(path, (history = { opens: [], gap: undefined }));
    return history;
  }

  private report(open: Act, { name, removal }: Gap): void {
    const { witness } = this;
    const sides = [
      [open, "open"],
      [removal, "removal"],
    ] as const;
    witness.report(
      "file-missing",
      sides,
      () =>
        `${witness.name(open, removal)} can open ${name} after ${witness.name(removal, open)} has removed it and ` +
        `before it is replaced. Write a new file and rename it over the old one, with no remove first: a rename ` +
        `replaces the file in one step.`,
    );
  }
}
