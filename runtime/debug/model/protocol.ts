// What a debugger and a runtime say to each other over the socket, as JSON. Lines and columns count from 1.
import * as v from "valibot";
import type { LanguageId } from "../../../compiler/source";
import type { Update } from "../../recording/format";
import type { Report } from "../../report";
import { flag, integer, listOf, natural, optional, text } from "./shapes";

export const PROTOCOL_VERSION = 1;

/** Typed in the debug console while the program reads, it ends standard input. */
export const END_OF_INPUT = "^D";

const numeral = v.union([v.number(), v.string()], "a number");
const configs = v.record(text, v.union([v.string(), v.number(), v.boolean()], "a string, a number, true or false"));

export const launchSettings = v.object({
  program: text,
  args: optional(listOf(text)),
  cwd: optional(text),
  stdin: optional(text),
  locales: optional(numeral),
  gpus: optional(numeral),
  seed: optional(numeral),
  replay: optional(text),
  sourcePath: optional(listOf(text)),
  configs: optional(configs),
  filesystem: optional(text),
  pageSize: optional(numeral),
  races: optional(flag),
  resilient: optional(flag),
  kill: optional(listOf(text)),
});

const triggers = { condition: optional(text), hitCondition: optional(text) };
const nothing = v.object({});

export const FILTERS = ["uncaught", "thrown", "finding", "file-write", "place-change"] as const;

/** Each request, with the shape of its arguments. */
export const REQUESTS = {
  /** Compiles the program; or compiles it afresh, keeping the breakpoints. One under `--inspect` takes no settings. */
  open: v.object({
    version: integer,
    settings: optional(launchSettings),
    noDebug: optional(flag),
    /** Asks for the notice `recording`. */
    views: optional(v.object({ communication: flag })),
  }),
  /** Ends the run, but keeps what `revisit` needs. */
  shelve: nothing,
  /** In place of `open`: the same run again, which leaves the disk alone. `anew` drops the breakpoints. */
  revisit: v.object({ anew: flag }),
  start: v.object({ stopOnEntry: optional(flag) }),
  /** The debugger is leaving: the program ends, or else runs on alone. */
  leave: v.object({ terminate: flag }),

  setLineBreakpoints: v.object({
    path: text,
    breakpoints: listOf(v.object({ line: integer, logMessage: optional(text), ...triggers })),
  }),
  setFunctionBreakpoints: v.object({ breakpoints: listOf(v.object({ name: text, ...triggers })) }),
  /** `name` is a child of `container`, or else an expression in `frame`. */
  pickData: v.object({ name: text, container: optional(natural), frame: optional(natural) }),
  setDataBreakpoints: v.object({ breakpoints: listOf(v.object({ data: text, ...triggers })) }),
  setFilters: v.object({ filters: listOf(v.object({ filter: v.picklist(FILTERS), condition: optional(text) })) }),

  /** `alone` keeps the other tasks frozen. */
  resume: v.object({
    motion: v.picklist(["continue", "over", "in", "out", "back", "reverse"]),
    task: optional(integer),
    alone: optional(flag),
  }),
  /** To an event of the recording. */
  goTo: v.object({ moment: natural }),
  /** The program then stops again. */
  killPlace: v.object({ place: natural }),
  pause: nothing,
  /** Gives up going back. */
  cancel: nothing,
  input: v.object({ text, end: optional(flag) }),

  tasks: nothing,
  locales: nothing,
  stack: v.object({ task: integer, start: optional(natural), count: optional(natural) }),
  scopes: v.object({ frame: natural }),
  children: v.object({
    container: natural,
    part: optional(v.picklist(["named", "indexed"])),
    start: optional(natural),
    count: optional(natural),
  }),
  evaluate: v.object({ text, frame: optional(natural), purpose: v.picklist(["console", "hover", "watch"]) }),
  /** `name` is as for `pickData`. */
  assign: v.object({ name: text, container: optional(natural), frame: optional(natural), value: text }),
  readBytes: v.object({ container: natural, offset: integer, count: natural }),
  source: v.object({ path: text }),
  report: nothing,
};

export type RequestName = keyof typeof REQUESTS;
export type Arguments<Name extends RequestName> = v.InferOutput<(typeof REQUESTS)[Name]>;
export type LaunchSettings = v.InferOutput<typeof launchSettings>;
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

export interface SourceLine {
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
  readonly place?: Omit<SourceLine, "column">;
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
  readonly stack: { readonly name: string; readonly place: SourceLine }[];
}

export interface LocaleSummary {
  /** Only for a place that a resilient run can lose. */
  readonly fate?: "mortal" | "dead";
  readonly name: string;
  readonly clusters: TaskCluster[];
  /** In a run with GPUs. Their tasks are not among the locale's own. */
  readonly gpus?: LocaleSummary[];
}

export interface FrameSummary {
  readonly id: number;
  readonly name: string;
  /** It marks a change of locale or task, and is no call. */
  readonly label: boolean;
  readonly place?: SourceLine;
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
      readonly place?: SourceLine;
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
