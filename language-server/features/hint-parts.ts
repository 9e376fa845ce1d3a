// The wording that both languages' inlay hints share.
import { lineOf, type Span, textOf } from "../../compiler/source";
import { abridged } from "../../compiler/source/wording";
import type { Hint } from "./language";

const MOST_NAMES = 4;
/** A block this long is likely to have its head off the screen. */
const LONG_BLOCK_LINES = 20;

export interface NameGroup {
  readonly verb: string;
  readonly names: readonly { readonly text: string; readonly target: Span }[];
}

/** "copies a, b; shares c", with each name a link. */
export function capturesHint(offset: number, groups: readonly NameGroup[], explanation: string): Hint[] {
  const present = groups.filter(({ names }) => names.length > 0);
  const parts = present.flatMap(({ verb, names }, index) => [
    { text: `${index > 0 ? "; " : ""}${verb} ` },
    ...names.slice(0, MOST_NAMES).flatMap((name, position) => (position > 0 ? [{ text: ", " }, name] : [name])),
    ...(names.length > MOST_NAMES ? [{ text: ` and ${names.length - MOST_NAMES} more` }] : []),
  ]);
  const inFull = present.map(({ verb, names }) => `${verb} ${names.map(({ text }) => text).join(", ")}`).join("; ");
  return parts.length > 0 ? [{ topic: "captures", offset, parts, tooltip: `It ${inFull}. ${explanation}` }] : [];
}

export function placeHint(offset: number, text: string | undefined): Hint[] {
  return text ? [{ topic: "place", offset, parts: [{ text }] }] : [];
}

/** Repeats the head of a long block that moves its task, after the closing brace. */
export function blockEndHint(head: Span, { source, end }: Span): Hint[] {
  const isLong = source.positionAt(end).line - lineOf(head) >= LONG_BLOCK_LINES && source.text[end - 1] === "}";
  const parts = [{ text: `end of ${abridged(textOf(head))}`, target: head }];
  return isLong ? [{ topic: "place", offset: end, parts }] : [];
}

export function typeHint({ end }: Span, type: string): Hint {
  return { topic: "type", offset: end, parts: [{ text: `: ${abridged(type)}` }], tooltip: type };
}
