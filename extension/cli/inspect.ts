// The two ways in which a program waits for a debugger: from a terminal, and as the process that the adapter starts.
import { serveInspection } from "../../runtime/debug/server";
import type { Machine } from "../../runtime/machine/machine";
import type { Program } from "../../runtime/program";
import { type Settings, wholeNumber } from "../../runtime/settings";
import { writeNow } from "./terminal-host";

const HIGHEST_PORT = 65_535;

function tell(message: string): void {
  writeNow("stderr", `homeplace: ${message}\n`);
}

/** `homeplace run --inspect`. `machine` is that of the last pass over the run. */
export async function runInspected(
  program: Program,
  settings: Settings,
  port: string,
): Promise<{ status: number; machine?: Machine }> {
  let input: AsyncIterator<Uint8Array> | undefined;
  const read = async (): Promise<Uint8Array | "end"> => {
    const next = await (input ??= process.stdin[Symbol.asyncIterator]()).next();
    return next.done ? "end" : next.value;
  };
  const outcome = await serveInspection({
    port: port === "" ? 0 : wholeNumber("the port", port, 0, HIGHEST_PORT),
    terminal: { program, settings, read, write: writeNow },
    onListening: (address) => tell(`waiting for a debugger at ${address}`),
  });
  if (outcome.kind === "ended") return outcome;
  tell(
    outcome.kind === "lost"
      ? "the connection to the debugger was lost, so the program ends here"
      : "the debugger ended the program",
  );
  return { status: 1, machine: outcome.machine };
}

/** `homeplace debuggee`, which only the adapter runs. It holds our standard input open for as long as it lives. */
export async function serveAdapter(): Promise<number> {
  process.stdin.on("close", () => process.exit(1)).resume();
  await serveInspection({ port: 0, onListening: (address) => writeNow("stdout", `${address}\n`) });
  return 0;
}
