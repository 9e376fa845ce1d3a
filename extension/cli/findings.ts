// Shows findings in the terminal.
import type { ReportedFinding, ReportedLine } from "../../runtime/report";

const MOST_CALLERS = 5;

function placeOf({ file, line }: ReportedLine): string {
  return file ? `${file}:${line}` : "homeplace";
}

/** `noun` is what the program's language calls a locale. */
export function findingText({ kind, message, locations, killed = [] }: ReportedFinding, noun: string): string {
  const lines = [`${locations.length > 0 ? placeOf(locations[0]) : "homeplace"}: ${kind}: ${message}`];
  for (const location of locations.length > 1 ? locations : []) {
    const { note, task, locale, stack = [] } = location;
    lines.push(`  ${placeOf(location)}: task ${task} on ${noun} ${locale}${note ? `: ${note}` : ""}`);
    // Each construct on a line such as `coforall … do on …` is a frame of its own.
    const callers = new Set(stack.slice(1).map((caller) => `      from ${caller.name} (${placeOf(caller)})`));
    lines.push(...[...callers].slice(0, MOST_CALLERS));
  }
  for (const death of killed)
    lines.push(`  ${placeOf(death)}: place ${death.locale} is killed when task ${death.task} is here`);
  return `${lines.join("\n")}\n`;
}
