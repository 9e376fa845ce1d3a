// Lets the debugger run a program again and again while its child processes see one run.
import { attempt, FileError } from "../files/errors";
import { Refusal } from "../machine/signals";
import { RealChildren } from "./real-children";

const CHANGED_RUN =
  "the changed run departs from what its child processes did, and none is started twice; restart the program";

interface Entry {
  readonly question: string;
  readonly answer: unknown;
}

/** Each question that a run has asked of its children, in order, with the answer that they gave. */
export class ProcessJournal {
  private readonly children = new RealChildren();
  private readonly entries: Entry[] = [];
  private sealed = false;

  /** Without `keeps`, it serves one run and remembers nothing. */
  constructor(private readonly keeps: boolean) {}

  /**
   * A run's question number `number`, which reaches the children only if no run has come this far. A run that has
   * `departed` has files that they cannot see. Throws `FileError`.
   */
  ask<Answer>(number: number, question: string, departed: boolean, act: (children: RealChildren) => Answer): Answer {
    let entry = this.entries.at(number);
    if (!entry) {
      if (this.sealed) throw new Refusal("going back into a run that has ended starts no child process, and uses none");
      if (departed) throw new Refusal(CHANGED_RUN);
      this.children.pump();
      entry = { question, answer: attempt(() => act(this.children)) };
      if (this.keeps) this.entries.push(entry);
    }
    if (departed || entry.question !== question) throw new Refusal(CHANGED_RUN);
    if (entry.answer instanceof FileError) throw entry.answer;
    // The same question has an answer of the same type.
    return entry.answer as Answer;
  }

  /** The children are out of bounds to every run from now on. */
  seal(): void {
    this.sealed = true;
    this.children.close();
  }
}
