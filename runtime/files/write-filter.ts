// Which file writes the debugger stops at.
import paths from "node:path";
import type { EventOf, FileEvent } from "./events";
import { bytesText } from "./hazards/witness";

export type WriteFilter = (event: FileEvent) => event is EventOf<"write">;

const NUMBER = String.raw`(0x[\da-f_]+|\d[\d_]*)`;
/** `100`, or a range as Chapel writes it: `100..199`, `100..<200`, `100..#100`, `100..`, `..199`. */
const RANGE = new RegExp(String.raw`(?:^|\s+)${NUMBER}?(?:(\.\.[<#]?)${NUMBER}?)?$`, "i");

function numberIn(text: string | undefined): number | undefined {
  return text === undefined ? undefined : Number(text.replaceAll("_", ""));
}

function endOf(start: number, dots: string | undefined, bound: number | undefined): number {
  if (dots === undefined) return start + 1;
  if (bound === undefined) return Infinity;
  return dots === "..#" ? start + bound : dots === "..<" ? bound : bound + 1;
}

/** A pattern with no folder matches a file of that name in any folder. `*` stands for any part of one name. */
function pathTest(pattern: string, cwd: string): (path: string) => boolean {
  if (pattern === "") return () => true;
  const bare = paths.basename(pattern) === pattern;
  const parts = (bare ? pattern : paths.resolve(cwd, pattern)).split("*");
  // Windows takes any case, and an editor spells the drive otherwise than a shell does.
  const flags = /^([a-z]:|\\\\)/i.test(cwd) ? "i" : "";
  const expression = new RegExp(`^${parts.map((part) => part.replace(/[^\w/]/g, "\\$&")).join("[^/\\\\]*")}$`, flags);
  return (path) => expression.test(bare ? paths.basename(path) : path);
}

/** `condition` is a path, a range of bytes, both or neither. A string that comes back says what is wrong with it. */
export function parseWriteFilter(condition: string | undefined, cwd: string): WriteFilter | string {
  const text = condition?.trim() ?? "";
  const [range = "", first, dots, bound] = RANGE.exec(text) ?? [];
  const start = numberIn(first) ?? 0;
  const end = range === "" ? Infinity : endOf(start, dots, numberIn(bound));
  if (end <= start) return `The range ${range.trim()} holds no bytes. Write a path, a range such as 100..199, or both.`;
  const matches = pathTest(text.slice(0, text.length - range.length), cwd);
  return (event): event is EventOf<"write"> =>
    event.operation === "write" &&
    event.offset < end &&
    event.offset + event.length > start &&
    matches(event.file.path);
}

export function describeWrite({ file, offset, length }: EventOf<"write">): string {
  return `Wrote ${bytesText(offset, offset + length)} of ${file.name}`;
}
