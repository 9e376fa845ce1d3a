// Shows findings in the terminal, and writes the files that the user asked for.
import fs from "node:fs";
import { LaunchError } from "../../runtime/program";
import type { ReportedFinding, ReportedLine } from "../../runtime/report";

const MOST_CALLERS = 5;

function placeOf({ file, line }: ReportedLine): string {
  return file ? `${file}:${line}` : "homeplace";
}

/** `noun` is what the program's language calls a locale. */
export function findingText({ kind, message, locations }: ReportedFinding, noun: string): string {
  const lines = [`${locations.length > 0 ? placeOf(locations[0]) : "homeplace"}: ${kind}: ${message}`];
  for (const location of locations.length > 1 ? locations : []) {
    const { note, task, locale, stack = [] } = location;
    lines.push(`  ${placeOf(location)}: task ${task} on ${noun} ${locale}${note ? `: ${note}` : ""}`);
    // Each construct on a line such as `coforall … do on …` is a frame of its own.
    const callers = new Set(stack.slice(1).map((caller) => `      from ${caller.name} (${placeOf(caller)})`));
    lines.push(...[...callers].slice(0, MOST_CALLERS));
  }
  return `${lines.join("\n")}\n`;
}

/** Checks now that the file can be written, so that a long run is not lost at its end. Gives the way to write it. */
export function outputFile(file: string | undefined): ((contents: string) => void) | undefined {
  if (file === undefined) return undefined;
  const write = (action: () => void): void => {
    try {
      action();
    } catch (error) {
      throw new LaunchError(
        "bad-argument",
        `${file} cannot be written: ${error instanceof Error ? error.message : error}`,
      );
    }
  };
  write(() => fs.closeSync(fs.openSync(file, "a")));
  return (contents) => write(() => fs.writeFileSync(file, contents));
}
