// Names what a blocked task waits for, as the user's line spells it.
import { type Span, textOf } from "../../../compiler/source";
import type { Task } from "../../machine/task";

/** The receiver in a call such as `forks[i].writeEF(true)`. */
const RECEIVER = /^([\w$.[\]()+\-*%, ]{1,40}?)\.(?:read[FX]|write[EFX]|wait|barrier)\w*\(/;

const receivers = new WeakMap<Span, string>();

/** Such as "the sync variable 'done'", or "a sync variable" where the line does not say which. */
export function awaited({ site }: Task, noun: string): string {
  if (site && !receivers.has(site)) receivers.set(site, RECEIVER.exec(textOf(site))?.[1] ?? "");
  const receiver = site && receivers.get(site);
  return receiver ? `the ${noun} '${receiver}'` : `${/^[aeiou]/.test(noun) ? "an" : "a"} ${noun}`;
}
