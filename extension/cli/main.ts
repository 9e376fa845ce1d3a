// The command line. Each command is loaded when it is asked for, so that `run` starts quickly.
import { isMainThread } from "node:worker_threads";
import { describeLaunchError } from "../../runtime/compile";
import { LaunchError } from "../../runtime/machine/program";
import { runCommand } from "./run";
import { exit, isSupervised } from "./supervisor";
import { endForOutput, writeNow } from "./terminal-host";
import { USAGE } from "./usage";
import { version } from "./version";

const COULD_NOT_START = 2;

/** Gives the exit status, or undefined for a server, which ends with its connection. */
async function perform([command, ...words]: string[]): Promise<number | undefined> {
  if (["help", "--help", "-h"].includes(command) || words[0] === "--help") {
    writeNow("stdout", USAGE);
    return 0;
  }
  if (command === "dap" || command === "lsp") process.stdout.on("error", (error) => endForOutput("stdout", error));
  switch (command) {
    case "run":
      return runCommand(words);
    case "explore":
      return (await import("./explore")).exploreCommand(words, process.argv[1]);
    case "check":
      return (await import("./check")).checkCommand(words);
    case "dap":
      (await import("../adapter/main")).startDebugAdapter();
      return undefined;
    case "debuggee":
      return (await import("./inspect")).serveAdapter();
    case "lsp":
      (await import("../../language-server/lsp/server")).startLanguageServer();
      return undefined;
    case "--version":
      writeNow("stdout", `${version()}\n`);
      return 0;
    default:
      writeNow(
        "stderr",
        command === undefined ? USAGE : `homeplace: unknown command '${command}'; see homeplace --help\n`,
      );
      return COULD_NOT_START;
  }
}

async function main(): Promise<void> {
  if (!isMainThread && !isSupervised && process.argv[2] !== "lsp")
    return (await import("../../runtime/explore/threads")).serveSearch();
  try {
    const status = await perform(process.argv.slice(2));
    if (status !== undefined) exit(status);
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    writeNow(
      "stderr",
      `${error instanceof LaunchError ? describeLaunchError(error, process.cwd()) : `homeplace: ${message}`}\n`,
    );
    exit(COULD_NOT_START);
  }
}

void main();
