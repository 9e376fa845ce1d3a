import { describeLaunchError } from "../../runtime/compile";
import { LaunchError } from "../../runtime/program";
import { runCommand } from "./run";
import { writeNow } from "./terminal-host";

async function main([command, ...words]: string[]): Promise<number | undefined> {
  if (command === "run") return runCommand(words);
  throw new LaunchError("bad-argument", `unknown command '${command}'; see homeplace --help`);
}

main(process.argv.slice(2)).then(
  (status) => status === undefined || process.exit(status),
  (error: unknown) => {
    const known = error instanceof LaunchError;
    writeNow("stderr", `${known ? describeLaunchError(error, process.cwd()) : `homeplace: ${String(error)}`}\n`);
    process.exit(2);
  },
);
