// Drives a debug session in this process, with no socket.
import { type Answers, type Arguments, type Notice, type RequestName } from "../../../runtime/debug/model/protocol";
import { Session } from "../../../runtime/debug/session";

type Arrival = Extract<Notice, { kind: "stopped" | "ended" }>;

export class Driver {
  stdout = "";
  notes = "";
  /** Where the run last stopped. */
  at!: Arrival;
  private arrive: ((arrival: Arrival) => void) | undefined;
  private readonly session = new Session((notice) => {
    if (notice.kind === "stopped" || notice.kind === "ended") this.arrive?.(notice);
    else if (notice.kind === "output" && notice.stream === "stdout") this.stdout += notice.text;
    else if (notice.kind === "output" && notice.stream === "note") this.notes += notice.text;
  });

  ask<Name extends RequestName>(name: Name, args: Arguments<Name>) {
    return this.session.request(name, args) as Promise<Answers[Name]>;
  }

  /** Sends a request that moves the run, and waits for it to stop. */
  async go<Name extends RequestName>(name: Name, args: Arguments<Name>) {
    const arrival = new Promise<Arrival>((resolve) => (this.arrive = resolve));
    await this.ask(name, args);
    return (this.at = await arrival);
  }
}
