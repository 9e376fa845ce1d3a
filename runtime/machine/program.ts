// What a language hands to the machine.
import type { Diagnostic } from "../../compiler/source/diagnostic";
import type { Config } from "../../compiler/project/configs";
import type { LanguageId, Source, Span } from "../../compiler/source";
import type { SourceLoader } from "../../compiler/source/loader";
import type { Inspector } from "./inspection";
import type { IrFunction, Variable } from "../ir/ir";
import type { Steps } from "./primitives";
import type { Machine } from "./machine";
import type { Fault } from "./signals";
import type { Task, TraceEntry } from "./task";

export interface CompileRequest {
  readonly source: Source;
  readonly loader: SourceLoader;
  /** Folders with modules or classes, the program's own first. */
  readonly sourcePath: readonly string[];
  /** Other files to compile with it, whose modules are known whatever the files are called. */
  readonly files: readonly string[];
  /** Values for those of its `config`s that the arguments leave alone. It need not have them all. */
  readonly configs: readonly Config[];
  /** The program's arguments, less `-nl`. Chapel takes its `config` values from them. */
  readonly args: readonly string[];
  readonly locales: number;
  readonly gpus: number;
}

/** Holds no state of a run, so it can run many times: per-run state goes in globals or in a `RunState`. */
export interface Program {
  readonly language: LanguageId;
  /** The user's files that it was made from. */
  readonly sources: readonly Source[];
  /** What the real compiler would warn of, such as `deprecated` spellings. */
  readonly warnings: readonly Diagnostic[];
  readonly globals: readonly Variable[];
  /** Takes no arguments and runs as the first task, on locale 0. The run ends when it does. */
  readonly main: IrFunction;
  readonly inspector: Inspector;
  /** With GPUs: how many each locale has, and which of them a task is under. */
  readonly gpus?: {
    readonly count: number;
    positionOf(task: Task): { readonly gpu: number; readonly thread?: string } | undefined;
  };
  /** Adds the observers that the program itself needs, before a run starts. */
  prepare?(machine: Machine): void;
  /** Makes the language's own error value for a fault, which is then thrown; or throws `Halt`. */
  errorFor(task: Task, fault: Fault): Steps<unknown>;
  /** The type and message of an error value, for the debugger. Runs no user code. */
  summarize(error: unknown): { readonly type: string; readonly message: string };
  /** The text, ending in a newline, that the real runtime prints for an error that left `main`. */
  reportUncaught(task: Task, error: unknown, trace: readonly TraceEntry[]): Steps<string>;
  /** The same for a `Halt`. `at` is the user's line. */
  reportHalt(message: string, at: Span | undefined): string;
}

/** The program cannot start. `unsupported` is our limit, and its message is worded so. */
export class LaunchError extends Error {
  constructor(
    readonly code: "missing-file" | "syntax" | "invalid-program" | "bad-argument" | "unsupported" | "limit",
    message: string,
    readonly span?: Span,
  ) {
    super(message);
  }
}
