// Turns the runtime's notices into DAP's events.
import type { DebugProtocol } from "@vscode/debugprotocol";
import { END_OF_INPUT, type Notice, type Reason } from "../../runtime/debug/model/protocol";
import { RequestError } from "../../runtime/debug/model/request-error";
import type { Breakpoints } from "./breakpoints";
import type { Target } from "./target";

const PROGRESS_ID = "replay";

const STOP_REASONS: Record<Reason["kind"], string> = {
  entry: "entry",
  step: "step",
  pause: "pause",
  goto: "goto",
  line: "breakpoint",
  function: "function breakpoint",
  data: "data breakpoint",
  filter: "exception",
};

export class Events {
  private reason: Reason | undefined = undefined;
  private showsProgress = false;
  private explainedInput = false;

  constructor(
    private readonly target: Target,
    private readonly breakpoints: Breakpoints,
  ) {}

  pass(notice: Exclude<Notice, { kind: "ended" }>): void {
    const { tell, coordinates } = this.target;
    switch (notice.kind) {
      case "stopped":
        // An editor takes a step to move one thread, and would go on showing why the others last stopped.
        if (this.reason && this.reason.task !== notice.reason.task)
          tell("continued", { threadId: this.reason.task, allThreadsContinued: true });
        this.reason = notice.reason;
        return this.stopped(notice.reason);
      case "output": {
        const { stream, text, place } = notice;
        const category = stream === "note" ? "console" : stream;
        return tell("output", { category, output: text, ...(place && coordinates.editorPlace(place)) });
      }
      case "inputWanted":
        return this.askForInput();
      case "progress":
        return this.progress(notice.share);
      case "recording":
        return tell("homeplace/recording", notice.update);
    }
  }

  /** DAP has no way to move an editor's focus but to say again that the program has stopped. */
  select(task: number): void {
    this.stopped(this.reason?.task === task ? this.reason : { kind: "pause", task });
  }

  exceptionInfo(): DebugProtocol.ExceptionInfoResponse["body"] {
    if (!this.reason?.incident) throw new RequestError("The program has not stopped at an error.");
    const { filter, name, message } = this.reason.incident;
    const breakMode = filter === "uncaught" ? "unhandled" : "always";
    return { exceptionId: name, description: message, breakMode, details: { typeName: name, message } };
  }

  private stopped({ kind, task, description, breakpoints, incident }: Reason): void {
    this.target.tell("stopped", {
      reason: STOP_REASONS[kind],
      threadId: task,
      allThreadsStopped: true,
      // An editor shows it over the thread's name, so it must be short.
      description: incident
        ? `Paused on ${/^[a-z -]{1,16}$/.test(incident.name) ? incident.name : "error"}`
        : description,
      text: incident && (incident.message ? `${incident.name}: ${incident.message}` : incident.name),
      hitBreakpointIds: breakpoints?.map((id) => this.breakpoints.editorId(id)),
    });
  }

  private askForInput(): void {
    const output = `The program is reading standard input. Type a line here, or ${END_OF_INPUT} to end the input.\n`;
    if (!this.explainedInput) this.target.tell("output", { category: "console", output });
    this.explainedInput = true;
    this.target.tell("homeplace/inputWanted");
  }

  private progress(share: number | undefined): void {
    const { tell, client } = this.target;
    if (!client.supportsProgressReporting) return;
    const body = { progressId: PROGRESS_ID, percentage: share && Math.round(share * 100) };
    if (share === undefined) tell("progressEnd", body);
    else if (this.showsProgress) tell("progressUpdate", body);
    else tell("progressStart", { ...body, title: "Replaying the run", cancellable: true });
    this.showsProgress = share !== undefined;
  }
}
