// What a debugger and a runtime say to each other over the socket, as JSON. Lines and columns count from 1.
import type { LanguageId } from "../../../language-server/source";
import type { Update } from "../../recording/format";
import type { Report } from "../../report";
import type { Configs } from "../../settings";
import { anyObject, flag, integer, listOf, natural, oneOf, optional, record, type Shape, text } from "./shapes";

export const PROTOCOL_VERSION = 1;

/** Typed in the debug console while the program reads, it ends standard input. */
export const END_OF_INPUT = "^D";

const numeral: Shape<number | string> = (value, name) => (typeof value === "number" ? value : text(value, name));

const configs: Shape<Configs> = (value, name) =>
  Object.fromEntries(
    Object.entries(anyObject(value, name)).map(([key, each]) => [
      key,
      typeof each === "boolean" ? each : numeral(each, `${name}.${key}`),
    ]),
  );

export const launchSettings = record({
  program: text,
  args: optional(listOf(text)),
  cwd: optional(text),
  stdin: optional(text),
  locales: optional(numeral),
  seed: optional(numeral),
  replay: optional(text),
  sourcePath: optional(listOf(text)),
  configs: optional(configs),
  filesystem: optional(text),
  pageSize: optional(numeral),
  races: optional(flag),
});

const triggers = { condition: optional(text), hitCondition: optional(text) };
const nothing = record({});

export const FILTERS = ["uncaught", "thrown", "finding", "file-write", "place-change"] as const;

/** Each request, with the shape of its arguments. */
export const REQUESTS = {
  /** Compiles the program; or compiles it afresh, keeping the breakpoints. One under `--inspect` takes no settings. */
  open: record({
    version: integer,
    settings: optional(launchSettings),
    noDebug: optional(flag),
    /** Asks for the notice `recording`. */
    views: optional(record({ communication: flag })),
  }),
  /** Ends the run, but keeps what `revisit` needs. */
  shelve: nothing,
  /** In place of `open`: the same run again, which leaves the disk alone. `anew` drops the breakpoints. */
  revisit: record({ anew: flag }),
  start: record({ stopOnEntry: optional(flag) }),
  /** The debugger is leaving: the program ends, or else runs on alone. */
  leave: record({ terminate: flag }),

  setLineBreakpoints: record({
    path: text,
    breakpoints: listOf(record({ line: integer, logMessage: optional(text), ...triggers })),
  }),
  setFunctionBreakpoints: record({ breakpoints: listOf(record({ name: text, ...triggers })) }),
  /** `name` is a child of `container`, or else an expression in `frame`. */
  pickData: record({ name: text, container: optional(natural), frame: optional(natural) }),
  setDataBreakpoints: record({ breakpoints: listOf(record({ data: text, ...triggers })) }),
  setFilters: record({ filters: listOf(record({ filter: oneOf(...FILTERS), condition: optional(text) })) }),

  /** `alone` keeps the other tasks frozen. */
  resume: record({
    motion: oneOf("continue", "over", "in", "out", "back", "reverse"),
    task: optional(integer),
    alone: optional(flag),
  }),
  /** To an event of the recording. */
  goTo: record({ moment: natural }),
  pause: nothing,
  /** Gives up going back. */
  cancel: nothing,
  input: record({ text, end: optional(flag) }),

  tasks: nothing,
  locales: nothing,
  stack: record({ task: integer, start: optional(natural), count: optional(natural) }),
  scopes: record({ frame: natural }),
  children: record({
    container: natural,
    part: optional(oneOf("named", "indexed")),
    start: optional(natural),
    count: optional(natural),
  }),
  evaluate: record({ text, frame: optional(natural), purpose: oneOf("console", "hover", "watch") }),
  /** `name` is as for `pickData`. */
  assign: record({ name: text, container: optional(natural), frame: optional(natural), value: text }),
  readBytes: record({ container: natural, offset: integer, count: natural }),
  source: record({ path: text }),
  report: nothing,
};

export type RequestName = keyof typeof REQUESTS;
export type Arguments<Name extends RequestName> = ReturnType<(typeof REQUESTS)[Name]>;
export type LaunchSettings = ReturnType<typeof launchSettings>;
export type Filter = (typeof FILTERS)[number];
export type Motion = Arguments<"resume">["motion"];

/** The other requests are answered with nothing. */
export type Answers = Results & Record<Exclude<RequestName, keyof Results>, void>;

interface Results {
  open: ProgramSummary;
  revisit: ProgramSummary;
  setLineBreakpoints: BreakpointState[];
  setFunctionBreakpoints: BreakpointState[];
  /** `data` is absent for what cannot be watched, and `description` then says why. */
  pickData: { readonly data?: string; readonly description: string };
  setDataBreakpoints: BreakpointState[];
  setFilters: BreakpointState[];
  tasks: TaskSummary[];
  locales: LocaleSummary[];
  stack: { readonly frames: FrameSummary[]; readonly total: number };
  scopes: ScopeSummary[];
  children: ValueSummary[];
  /** `changed` tells that the text was an assignment or a statement, which has been carried out. */
  evaluate: ValueSummary & { readonly changed?: boolean };
  assign: ValueSummary;
  readBytes: { readonly base64: string };
  source: { readonly text: string };
  report: Report;
}

export interface Place {
  readonly path: string;
  readonly line: number;
  readonly column: number;
}

export interface ProgramSummary {
  readonly language: LanguageId;
  readonly locales: number;
  /** The state of the breakpoints, which a fresh compilation can change. */
  readonly breakpoints: BreakpointState[];
}

export interface BreakpointState {
  readonly id: number;
  /** Why it will never be hit. */
  readonly problem?: string;
  readonly place?: Omit<Place, "column">;
}

export interface TaskSummary {
  readonly id: number;
  readonly name: string;
}

/** Under its locale, so `title` leaves that out. */
export interface ListedTask {
  readonly id: number;
  readonly title: string;
}

/** Tasks of one locale that came from the same construct and are in the same state, with the same stack. */
export interface TaskCluster {
  readonly construct: string;
  readonly state: string;
  readonly blocked: boolean;
  readonly count: number;
  /** The first few. */
  readonly tasks: ListedTask[];
  readonly stack: { readonly name: string; readonly place: Place }[];
}

export interface LocaleSummary {
  readonly name: string;
  readonly clusters: TaskCluster[];
}

export interface FrameSummary {
  readonly id: number;
  readonly name: string;
  /** It marks a change of locale or task, and is no call. */
  readonly label: boolean;
  readonly place?: Place;
}

export interface ScopeSummary {
  readonly name: string;
  readonly container: number;
}

export interface ValueSummary {
  readonly name: string;
  readonly text: string;
  readonly type?: string;
  /** Present when it has children. */
  readonly container?: number;
  readonly elementCount?: number;
  /** The container to give to `readBytes`. */
  readonly bytes?: number;
  /** An expression that gives it. */
  readonly expression?: string;
  /** It tells about the data, and is no part of it. */
  readonly virtual?: boolean;
}

/** Why a run has stopped. */
export interface Reason {
  readonly kind: "entry" | "step" | "pause" | "goto" | "line" | "function" | "data" | "filter";
  readonly task: number;
  readonly description?: string;
  readonly breakpoints?: readonly number[];
  /** With the kind `filter`. */
  readonly incident?: Incident;
}

export interface Incident {
  readonly filter: Filter;
  /** An error's type, or a finding's kind. */
  readonly name: string;
  readonly message: string;
}

export type Notice =
  | { readonly kind: "stopped"; readonly reason: Reason }
  | { readonly kind: "ended"; readonly status: number }
  /** `note` is the debugger's own word. */
  | {
      readonly kind: "output";
      readonly stream: "stdout" | "stderr" | "note";
      readonly text: string;
      readonly place?: Place;
    }
  | { readonly kind: "inputWanted" }
  /** For the editor's views, if `open` asked for it. */
  | { readonly kind: "recording"; readonly update: Update }
  /** Of a replay that takes a while. It has ended when `share` is absent. */
  | { readonly kind: "progress"; readonly share?: number };

export type RuntimeMessage =
  | { readonly id: number; readonly answer: unknown }
  | { readonly id: number; readonly error: string; readonly code?: string }
  | { readonly notice: Notice };
