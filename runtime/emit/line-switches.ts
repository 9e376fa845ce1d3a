import type { Source } from "../../compiler/source";

/** While armed, code with step checks stops before each statement that starts on the line. */
export interface LineSwitch {
  armed: boolean;
}

const switches = new WeakMap<Source, Map<number, LineSwitch>>();

/** It can be armed before the line's function is compiled. */
export function lineSwitch(source: Source, line: number): LineSwitch {
  let lines = switches.get(source);
  if (!lines) switches.set(source, (lines = new Map()));
  let found = lines.get(line);
  if (!found) lines.set(line, (found = { armed: false }));
  return found;
}
