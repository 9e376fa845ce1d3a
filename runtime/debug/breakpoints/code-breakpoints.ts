// Breakpoints on lines and on functions.
import { pathKey } from "../../../compiler/source/path-key";
import type { Span } from "../../../compiler/source";
import type { Task } from "../../machine/task";
import type { Program } from "../../machine/program";
import { ArmedLines, isOnLine, type Line } from "../../lines";
import type { Lookout } from "../model/lookout";
import type { Moment } from "../model/moment";
import type { Arguments, BreakpointState, Reason } from "../model/protocol";
import { findSource } from "../model/source-paths";
import { isBody, topFrame, type UserFrame } from "../inspection/stack";
import { type Pass, reuse, Trigger } from "./trigger";

type LineSettings = Arguments<"setLineBreakpoints">["breakpoints"][number] & { readonly path: string };
type FunctionSettings = Arguments<"setFunctionBreakpoints">["breakpoints"][number];

interface Site extends Line {
  /** For a function breakpoint. */
  readonly name?: string;
}

interface Breakpoint<Settings> {
  readonly settings: Settings;
  readonly trigger: Trigger;
  /** Where it is, or why it is nowhere. */
  sites: readonly Site[] | string;
  /** Its last hit, so that the rest of that line does not hit it again. */
  last?: { readonly task: Task; readonly locale: number; readonly span: Span; readonly step: number };
}

function lineSites(program: Program, { path, line }: LineSettings): Site[] | string {
  const source = findSource(program.sources, path);
  if (!source) return "This file is not part of the program.";
  const next = program.inspector.outline(source).lines.find((each) => each >= line);
  return next === undefined ? "There is no code on this line or after it." : [{ source, line: next }];
}

function bareName(name: string): string {
  return name.replace(/\s*\(.*$/, "").trim();
}

function functionSites(program: Program, settings: FunctionSettings): Site[] | string {
  const wanted = bareName(settings.name);
  const sites = program.sources.flatMap((source) =>
    program.inspector
      .outline(source)
      .functions.filter(({ name }) => `.${bareName(name)}`.endsWith(`.${wanted}`))
      .map(({ name, line }) => ({ source, line, name })),
  );
  return sites.length > 0 ? sites : `The program has no routine named ${wanted}.`;
}

function stateOf({ trigger, sites }: Breakpoint<unknown>): BreakpointState {
  if (typeof sites === "string") return { id: trigger.id, problem: sites };
  return { id: trigger.id, problem: trigger.problem, place: { path: sites[0].source.path, line: sites[0].line } };
}

export class CodeBreakpoints {
  private readonly lines = new Map<string, Breakpoint<LineSettings>[]>();
  private functions: Breakpoint<FunctionSettings>[] = [];
  private armed: readonly { readonly site: Site; readonly breakpoint: Breakpoint<unknown> }[] = [];
  private readonly switches = new ArmedLines();
  private engaged = false;

  constructor(private program: Program) {}

  setLines({ path, breakpoints }: Arguments<"setLineBreakpoints">): BreakpointState[] {
    const made = reuse(
      this.lines.get(pathKey(path)) ?? [],
      breakpoints.map((each): LineSettings => ({ ...each, path })),
      (settings) => ({ settings, trigger: new Trigger(settings), sites: lineSites(this.program, settings) }),
    );
    this.lines.set(pathKey(path), made);
    this.arm(this.engaged);
    return made.map(stateOf);
  }

  setFunctions(wanted: readonly FunctionSettings[]): BreakpointState[] {
    this.functions = reuse(this.functions, wanted, (settings) => ({
      settings,
      trigger: new Trigger(settings),
      sites: functionSites(this.program, settings),
    }));
    this.arm(this.engaged);
    return this.functions.map(stateOf);
  }

  /** Carries the breakpoints over to a fresh compilation. */
  moveTo(program: Program): BreakpointState[] {
    this.program = program;
    for (const each of [...this.lines.values()].flat()) each.sites = lineSites(program, each.settings);
    for (const each of this.functions) each.sites = functionSites(program, each.settings);
    return this.all().map(stateOf);
  }

  clear(): void {
    this.lines.clear();
    this.functions = [];
    this.arm(this.engaged);
  }

  forgetAfter(moment: Moment): void {
    for (const { trigger } of this.all()) trigger.forgetAfter(moment);
  }

  lookout(pass: Pass): Lookout {
    return {
      engage: (engaged) => this.arm(engaged),
      judge: (stop) => (stop.kind === "step" && this.armed.length > 0 ? this.judge(stop.task, pass) : undefined),
    };
  }

  private all(): Breakpoint<unknown>[] {
    return [...[...this.lines.values()].flat(), ...this.functions];
  }

  private arm(engaged: boolean): void {
    this.engaged = engaged;
    this.armed = (engaged ? this.all() : []).flatMap((breakpoint) =>
      typeof breakpoint.sites === "string" ? [] : breakpoint.sites.map((site) => ({ site, breakpoint })),
    );
    this.switches.set(this.armed.map(({ site }) => site));
  }

  private judge(task: Task, pass: Pass): Reason | undefined {
    const frame = topFrame(task);
    if (!frame) return undefined;
    const { code, span } = frame;
    const entered = code.point.step === "first" && !isBody(code) ? code.compiled.target.name : undefined;
    const hit = this.armed.filter(
      ({ site, breakpoint }) =>
        isOnLine(span, site) && (site.name === undefined || site.name === entered) && stops(breakpoint, frame, pass),
    );
    if (hit.length === 0) return undefined;
    const breakpoints = hit.map(({ breakpoint }) => breakpoint.trigger.id);
    return { kind: hit[0].site.name === undefined ? "line" : "function", task: task.id, breakpoints };
  }
}

/** A line is hit once, however many statements it has; but each round of a loop hits it anew. */
function stops(breakpoint: Breakpoint<unknown>, { task, locale, span }: UserFrame, pass: Pass): boolean {
  const { last } = breakpoint;
  const step = task.machine.steps;
  const again = last?.task === task && last.step === step - 1 && last.locale === locale && last.span.start < span.start;
  const outcome = again ? "passed" : breakpoint.trigger.meet(task, pass);
  if (outcome !== "missed") breakpoint.last = { task, locale, span, step };
  return outcome === "stop";
}
