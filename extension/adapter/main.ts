import { HomeplaceSession } from "./debug-session";

/** Serves DAP on standard input and output, until the editor disconnects or goes. */
export function startDebugAdapter(): void {
  new HomeplaceSession(process.argv[1]).start(process.stdin, process.stdout);
}
