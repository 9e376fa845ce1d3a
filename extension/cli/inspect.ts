// The two ways in which a program waits for a debugger: from a terminal, and as the process that the adapter starts.
import { serveInspection } from "../../runtime/debug/server";
import type { Session, TerminalLaunch } from "../../runtime/debug/session";
import type { Machine } from "../../runtime/machine/machine";
import { wholeNumber } from "../../runtime/settings";
import { endBy, onSignal } from "./supervisor";
import { writeNow } from "./terminal-host";

const HIGHEST_PORT = 65_535;

function tell(message: string): void {
  writeNow("stderr", `homeplace: ${message}\n`);
}

/** `homeplace run --inspect`. `save` gets the machine of the last pass over the run, if there was one. */
export async function runInspected(
  launch: Omit<TerminalLaunch, "read" | "write">,
  port: string,
  save: (machine: Machine | undefined, cutShort: boolean) => void,
): Promise<number> {
  let session: Session | undefined;
  // A run under the debugger lets the event loop turn, so it needs no supervisor.
  onSignal((signal) => {
    try {
      save(session?.machine, true);
    } catch (error) {
      tell(error instanceof Error ? error.message : String(error));
    }
    void endBy(signal);
  });
  let input: AsyncIterator<Uint8Array> | undefined;
  const read = async (): Promise<Uint8Array | "end"> => {
    const next = await (input ??= process.stdin[Symbol.asyncIterator]()).next();
    return next.done ? "end" : next.value;
  };
  const outcome = await serveInspection({
    port: port === "" ? 0 : wholeNumber("the port", port, 0, HIGHEST_PORT),
    terminal: { ...launch, read, write: writeNow },
    onListening: (address) => tell(`waiting for a debugger at ${address}`),
    onSession: (made) => (session = made),
  });
  save(outcome.machine, outcome.kind !== "ended");
  if (outcome.kind === "ended") return outcome.status;
  tell(
    outcome.kind === "lost"
      ? "the connection to the debugger was lost, so the program ends here"
      : "the debugger ended the program",
  );
  return 1;
}

/**
 * `homeplace debuggee`, which only the adapter runs. It holds our standard input open for as long as it lives, and
 * writes to it only to say that we are to outlive it.
 */
export async function serveAdapter(): Promise<number> {
  let released = false;
  process.stdin.on("data", () => (released = true)).on("close", () => released || process.exit(1));
  await serveInspection({ port: 0, onListening: (address) => writeNow("stdout", `${address}\n`) });
  return 0;
}
