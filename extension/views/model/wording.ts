// The words that the views have for a run's moments.
import type { RunFacts, Site } from "../../../runtime/recording/format";
import type { Recording } from "./recording";
import type { Totals } from "./traffic-totals";

const NUMBERS = new Intl.NumberFormat("en-US");

export function numberText(value: number): string {
  return NUMBERS.format(value);
}

export function counted(count: number, noun: string): string {
  return `${numberText(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function localeWord({ language }: Pick<RunFacts, "language">): string {
  return language === "x10" ? "place" : "locale";
}

export function localeName(run: RunFacts, locale: number): string {
  return `${capitalized(localeWord(run))} ${locale}`;
}

/** `L2` or `P2`. */
export function localeTag(run: RunFacts, locale: number): string {
  return `${localeName(run, locale).charAt(0)}${locale}`;
}

export function siteName({ path, line }: Site): string {
  return `${path.split(/[\\/]/).at(-1)}:${line}`;
}

export function rangeText(start: number, end: number): string {
  return end - start === 1 ? `byte ${numberText(start)}` : `bytes ${numberText(start)}–${numberText(end - 1)}`;
}

export function isPrintable(byte: number): boolean {
  return byte >= 0x20 && byte < 0x7f;
}

/** As in `0x78 "x"`. */
export function byteText(byte: number): string {
  const hex = `0x${byte.toString(16).padStart(2, "0")}`;
  return isPrintable(byte) || byte === 0x0a ? `${hex} ${JSON.stringify(String.fromCharCode(byte))}` : hex;
}

export function trafficText({ gets, puts, moves, kernels, copies }: Totals): string {
  const parts = [
    gets > 0 && counted(gets, "get"),
    puts > 0 && counted(puts, "put"),
    moves > 0 && counted(moves, "move"),
    kernels > 0 && counted(kernels, "kernel"),
    copies > 0 && `${numberText(copies)} GPU ${copies === 1 ? "copy" : "copies"}`,
  ];
  return parts.filter(Boolean).join(" · ");
}

function pagesText(recording: Recording, moment: number): string {
  const { pageSize } = recording.run;
  const first = recording.offset[moment] / pageSize;
  const last = Math.ceil(recording.endOf(moment) / pageSize) - 1;
  return first === last ? `page ${numberText(first)}` : `pages ${numberText(first)}–${numberText(last)}`;
}

/** What the task does, as in "writes bytes 0–99". */
export function actionText(recording: Recording, moment: number): string {
  const range = rangeText(recording.offset[moment], recording.endOf(moment));
  const from = recording.from[moment];
  const word = localeWord(recording.run);
  switch (recording.kind(moment)) {
    case "spawn":
      return from === 0 ? "starts the program" : `starts: ${recording.textAt(moment)}, from task ${from}`;
    case "switch":
      return "runs";
    case "block":
      return `waits for ${recording.textAt(moment)}`;
    case "wake":
      return "can go on";
    case "end":
      return "ends";
    case "move":
      return `arrives from ${word} ${from} (${recording.textAt(moment)})`;
    case "return":
      return `comes back from ${word} ${from}`;
    case "launch":
      return `launches a kernel on GPU ${from}`;
    case "copy":
      return `copies an array from ${recording.textAt(moment)} (GPU ${from})`;
    case "finding":
      return `finding: ${recording.findings[recording.detail[moment]].kind}`;
    case "exit":
      return `the program ends with status ${recording.detail[moment]}`;
    case "death":
      return `${word} ${recording.locale[moment]} dies`;
    case "loss":
      return `is lost with ${word} ${from}`;
    case "birth":
      return `${word} ${recording.locale[moment]} is added`;
    case "open":
      return `opens ${recording.textAt(moment)}`;
    case "truncate":
      return from === 1 ? "empties the file" : `truncates to ${counted(recording.offset[moment], "byte")}`;
    case "write":
      return `writes ${range}`;
    case "flush":
      return `flushes ${range}${recording.cache[moment] > 0 ? " to its cache" : ""}`;
    case "abandon":
      return `leaves ${range} unflushed`;
    case "read":
      return recording.length[moment] === 0 ? "finds the end of the file" : `reads ${range}`;
    case "sync":
      return "syncs";
    case "close":
      return "closes";
    case "rename":
      return `renames ${recording.texts[recording.offset[moment]]} to ${recording.textAt(moment)}`;
    case "remove":
      return "removes";
    case "load":
      return `caches ${pagesText(recording, moment)}`;
    case "send":
      return `sends ${pagesText(recording, moment)} to the server`;
    case "overlap":
      return `overlaps another's write at ${range}`;
    case "wipe":
      return `wipes another's ${range}`;
  }
}

/** As in "Locale 1, task 3 writes bytes 0–99". */
export function momentText(recording: Recording, moment: number): string {
  const action = actionText(recording, moment);
  if (recording.task[moment] === 0) return capitalized(action);
  return `${localeName(recording.run, recording.locale[moment])}, task ${recording.task[moment]} ${action}`;
}
