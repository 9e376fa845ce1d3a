// A debug session: it answers the requests of protocol.ts, and knows nothing of sockets or of DAP.
import fs from "node:fs";
import path from "node:path";
import { compileProgram, describeLaunchError } from "../compile";
import type { Observer } from "../machine/events";
import type { Stream } from "../machine/host";
import type { Machine } from "../machine/machine";
import { LaunchError, type Program } from "../machine/program";
import { reportOf } from "../report";
import { checkSettings, type Settings } from "../settings";
import { CodeBreakpoints } from "./breakpoints/code-breakpoints";
import { answerLine } from "./console";
import { UserExpression } from "./inspection/expressions";
import { Filters } from "./breakpoints/filters";
import { summarizeLocales } from "./inspection/locales";
import { localeName, sourceLineOf, taskName } from "./model/names";
import { Playback, type Surroundings } from "./playback";
import {
  type Answers,
  type Arguments,
  END_OF_INPUT,
  type Notice,
  PROTOCOL_VERSION,
  type RequestName,
  REQUESTS,
  type TaskSummary,
} from "./model/protocol";
import { RequestError } from "./model/request-error";
import { checked } from "./model/shapes";
import { findSource } from "./model/source-paths";
import { Transcript } from "./passes/transcript";

type Handlers = { [Name in RequestName]: (args: Arguments<Name>) => Answers[Name] | Promise<Answers[Name]> };

/** A program that was started from a terminal, whose streams it keeps. */
export interface TerminalLaunch {
  readonly settings: Settings;
  readonly program: Program;
  /** Sees every pass over the run. */
  readonly observer: Observer;
  write(stream: Stream, data: string | Uint8Array): void;
  read(): Promise<Uint8Array | "end">;
}

function isRequestName(name: string): name is RequestName {
  return Object.hasOwn(REQUESTS, name);
}

function readInputFile(file: string): Buffer {
  try {
    return fs.readFileSync(file);
  } catch (error) {
    const why = error instanceof Error && "code" in error ? ` (${String(error.code)})` : "";
    throw new LaunchError("missing-file", `the file for standard input, ${file}, cannot be read${why}`);
  }
}

export class Session {
  private readonly transcript: Transcript;
  private opened: { readonly playback: Playback; readonly around: Surroundings } | undefined = undefined;
  private started = false;
  private readsTerminal = false;
  /** What the terminal has given, which a restart needs again. */
  private readonly typed: (Uint8Array | "end")[] = [];

  private readonly handlers: Handlers = {
    open: (args) => this.open(args),
    shelve: () => this.playback.shelve(),
    revisit: ({ anew }) => this.revisit(anew),
    start: ({ stopOnEntry = false }) => {
      if (this.started) throw new RequestError("The program has started already.");
      this.playback.start(stopOnEntry);
      this.started = true;
    },
    leave: ({ terminate }) => {
      if (terminate) return this.opened?.playback.abandon();
      // No one is left to type.
      if (!this.terminal) this.addInput("end");
      this.playback.release(this.started);
    },

    setLineBreakpoints: (args) => this.around.breakpoints.setLines(args),
    setFunctionBreakpoints: ({ breakpoints }) => this.around.breakpoints.setFunctions(breakpoints),
    pickData: (args) => this.playback.data.pick(this.playback.requireStopped().sight(args)),
    setDataBreakpoints: ({ breakpoints }) => this.playback.data.set(breakpoints),
    setFilters: (args) => this.around.filters.set(args),

    resume: ({ motion, task, alone = false }) => this.playback.resume(motion, task, alone),
    goTo: ({ moment }) => this.playback.goTo(moment),
    killPlace: ({ place }) => this.playback.kill(place),
    pause: () => this.playback.pacer.pause(),
    cancel: () => this.playback.pacer.cancel(),
    input: ({ text, end }) => this.addInput(Buffer.from(text), ...(end ? ["end" as const] : [])),

    tasks: () => this.tasks(),
    locales: () => summarizeLocales(this.playback.machine),
    stack: (args) => this.playback.requireStopped().stack(args),
    scopes: ({ frame }) => this.playback.requireStopped().scopes(frame),
    children: (args) => this.playback.requireStopped().children(args),
    evaluate: (args) => this.evaluate(args),
    assign: (args) => this.assign(args),
    readBytes: (args) => this.playback.requireStopped().readBytes(args),
    source: ({ path }) => {
      const source = findSource(this.playback.machine.program.sources, path);
      if (!source) throw new RequestError(`${path} is not part of the program.`);
      return { text: source.text };
    },
    report: () => reportOf(this.playback.machine),
  };

  constructor(
    private readonly tell: (notice: Notice) => void,
    private readonly terminal?: TerminalLaunch,
  ) {
    this.transcript = new Transcript(tell);
  }

  /** The machine of the latest pass. */
  get machine(): Machine | undefined {
    return this.opened?.playback.machine;
  }

  /** Checks the arguments, and throws `RequestError` for whatever the user should be told. */
  async request(name: string, args: unknown): Promise<unknown> {
    if (!isRequestName(name)) throw new RequestError(`There is no request named ${name}.`);
    // The tables share their keys, but the compiler cannot follow one key through both.
    const handle = this.handlers[name] as (args: unknown) => unknown;
    return handle(checked(REQUESTS[name], args));
  }

  private get playback(): Playback {
    return this.requireOpened().playback;
  }

  private get around(): Surroundings {
    return this.requireOpened().around;
  }

  private requireOpened(): NonNullable<Session["opened"]> {
    if (!this.opened) throw new RequestError("No program has been launched.");
    return this.opened;
  }

  private async open({ version, settings: given, ...options }: Arguments<"open">): Promise<Answers["open"]> {
    if (version !== PROTOCOL_VERSION)
      throw new RequestError("The debugger and the runtime are different releases of Homeplace.");
    const { terminal, opened } = this;
    const chosen = terminal?.settings ?? given;
    if (!chosen) throw new RequestError('A launch needs a "program".');
    try {
      const settings = checkSettings(chosen);
      const input =
        !terminal && given?.stdin
          ? [readInputFile(path.resolve(settings.cwd, given.stdin)), "end" as const]
          : this.typed;
      const program = terminal && !opened ? terminal.program : await compileProgram(settings);
      const around = opened?.around ?? this.surround(program, settings);
      const playback = new Playback(program, settings, options, around);
      for (const chunk of input) playback.journal.addInput(chunk);
      opened?.playback.abandon();
      this.opened = { playback, around };
      this.started = false;
      this.transcript.abridges = options.views !== undefined;
      for (const { message, code, span } of program.warnings)
        this.transcript.note(`warning: ${message} [${code}]`, sourceLineOf(span));
      return { language: program.language, locales: settings.locales, breakpoints: around.breakpoints.moveTo(program) };
    } catch (error) {
      if (!(error instanceof LaunchError)) throw error;
      throw new RequestError(describeLaunchError(error, path.resolve(chosen.cwd ?? ".")), error.code);
    }
  }

  private async revisit(anew: boolean): Promise<Answers["revisit"]> {
    const { playback, around } = this.requireOpened();
    await playback.revisit();
    this.started = false;
    if (anew) {
      around.breakpoints.clear();
      playback.data.set([]);
    }
    const { program, locales } = playback.machine;
    return { language: program.language, locales, breakpoints: around.breakpoints.moveTo(program) };
  }

  private surround(program: Program, { cwd }: Settings): Surroundings {
    const { transcript, terminal, tell } = this;
    return {
      transcript,
      tell,
      observer: terminal?.observer,
      breakpoints: new CodeBreakpoints(program),
      filters: new Filters(cwd),
      print: (stream, data) => {
        terminal?.write(stream, data);
        transcript.print(stream, data);
      },
      askForInput: () => (terminal ? void this.readTerminal(terminal) : tell({ kind: "inputWanted" })),
    };
  }

  private async readTerminal(terminal: TerminalLaunch): Promise<void> {
    if (this.readsTerminal) return;
    this.readsTerminal = true;
    const chunk = await terminal.read();
    this.readsTerminal = false;
    this.typed.push(chunk);
    this.addInput(chunk);
  }

  private addInput(...chunks: (Uint8Array | "end")[]): void {
    for (const chunk of chunks) this.playback.journal.addInput(chunk);
    this.playback.pacer.lookAgain();
  }

  /** An editor can pause only a program that has a thread, so the first task is listed before it is made. */
  private tasks(): TaskSummary[] {
    const { machine } = this.playback;
    const tasks = Array.from(machine.tasks, (task) => ({ id: task.id, name: taskName(task) }));
    return tasks.length > 0 ? tasks : [{ id: 1, name: `#1 main · ${localeName(machine, 0)}` }];
  }

  private evaluate({ text, frame, purpose }: Arguments<"evaluate">): Answers["evaluate"] {
    if (purpose === "console" && this.playback.pacer.wantsInput) {
      this.addInput(text === END_OF_INPUT ? "end" : Buffer.from(`${text}\n`));
      return { name: text, text: "" };
    }
    if (purpose === "console") return answerLine(text, frame, this.playback, this.transcript);
    const state = this.playback.requireStopped();
    return state.summarize(state.evaluate(new UserExpression(text), frame), purpose === "watch");
  }

  private assign({ value, ...target }: Arguments<"assign">): Answers["assign"] {
    const state = this.playback.requireStopped();
    return state.summarize(this.playback.assign(state.sight(target), value));
  }
}
