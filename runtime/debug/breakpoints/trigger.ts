// What every kind of breakpoint can have: a condition, a hit count, and a message to log in place of stopping.
import type { Task } from "../../machine/task";
import { InvalidExpression, UserExpression } from "../inspection/expressions";
import { isOnLine, lineAt, statementsOf } from "../../lines";
import { compareMoments, type Moment } from "../model/moment";
import { sourceLineOf } from "../model/names";
import type { SourceLine } from "../model/protocol";
import { RequestError } from "../model/request-error";
import { topFrame, type UserFrame } from "../inspection/stack";
import { describe } from "../inspection/variables";

export interface TriggerSettings {
  readonly condition?: string;
  readonly hitCondition?: string;
  readonly logMessage?: string;
}

/** How breakpoints see a pass. One that searches the past neither logs nor counts. */
export interface Pass {
  readonly searching: boolean;
  now(): Moment;
  note(text: string, place?: SourceLine): void;
}

const HIT_TESTS: Readonly<Record<string, (hits: number, given: number) => boolean>> = {
  "": (hits, given) => hits === given,
  "=": (hits, given) => hits === given,
  "==": (hits, given) => hits === given,
  ">": (hits, given) => hits > given,
  ">=": (hits, given) => hits >= given,
  "<": (hits, given) => hits < given,
  "<=": (hits, given) => hits <= given,
  "%": (hits, given) => hits % given === 0,
};

/** Whether another statement starts further along the line, as the body of a one-line loop does. */
function lineGoesOn({ code, span }: UserFrame): boolean {
  const line = lineAt(span);
  return statementsOf(code.compiled.target).some((each) => each.start > span.start && isOnLine(each, line));
}

let lastId = 0;

export class Trigger {
  readonly id = ++lastId;
  /** Why it can never fire. */
  readonly problem: string | undefined;
  private readonly condition: UserExpression | undefined;
  private readonly hitTest: ((hits: number) => boolean) | undefined;
  private readonly message: (string | UserExpression)[] | undefined;
  /** When it was met with its condition true, earliest first. A count is thus right wherever the user goes in time. */
  private readonly hits: Moment[] = [];
  private lastLogged: Moment | undefined = undefined;

  constructor({ condition, hitCondition, logMessage }: TriggerSettings) {
    this.condition = condition?.trim() ? new UserExpression(condition) : undefined;
    this.message = logMessage
      ? logMessage.split(/\{([^{}]+)\}/).map((part, at) => (at % 2 ? new UserExpression(part) : part))
      : undefined;
    if (!hitCondition?.trim()) return;
    const [, sign, given] = /^\s*(==?|[<>]=?|%|)\s*(\d+)\s*$/.exec(hitCondition) ?? [];
    if (given === undefined) this.problem = "A hit count is a number, alone or after one of ==, >, >=, <, <= and %.";
    else this.hitTest = (hits) => HIT_TESTS[sign](hits, Number(given));
  }

  /** `missed` is for a false condition; `passed`, for a hit that does not stop. */
  meet(task: Task, pass: Pass): "missed" | "passed" | "stop" {
    const frame = topFrame(task);
    try {
      if (this.problem || (this.condition && !(frame && this.holds(this.condition, frame)))) return "missed";
      const line = frame && !pass.searching && this.message?.map((part) => this.fill(part, frame)).join("");
      if (this.hitTest && !this.count(this.hitTest, pass)) return "passed";
      if (!this.message) return "stop";
      if (typeof line === "string" && frame) this.log(line, frame, pass);
      return "passed";
    } catch (error) {
      if (!(error instanceof RequestError) || !frame) throw error;
      if (pass.searching || (error instanceof InvalidExpression && lineGoesOn(frame))) return "missed";
      pass.note(`The breakpoint's condition could not be evaluated: ${error.message}`, sourceLineOf(frame.span));
      return "stop";
    }
  }

  forgetAfter(moment: Moment): void {
    this.hits.length = this.hitsUpTo(moment);
    if (this.lastLogged && compareMoments(this.lastLogged, moment) > 0) this.lastLogged = moment;
  }

  private holds(condition: UserExpression, frame: UserFrame): boolean {
    const { value, type } = condition.evaluate(frame);
    if (typeof value === "boolean" || typeof value === "number" || typeof value === "bigint") return Boolean(value);
    throw new RequestError(`its type is ${type.name}, which is neither true nor false.`);
  }

  private fill(part: string | UserExpression, frame: UserFrame): string {
    if (typeof part === "string") return part;
    try {
      const entry = part.evaluate(frame);
      return typeof entry.value === "string" && entry.type.name !== "bytes"
        ? entry.value
        : describe(entry, frame.task.machine).text;
    } catch (error) {
      if (!(error instanceof RequestError) || (error instanceof InvalidExpression && lineGoesOn(frame))) throw error;
      return `<${error.message}>`;
    }
  }

  private count(test: (hits: number) => boolean, pass: Pass): boolean {
    const now = pass.now();
    const count = this.hitsUpTo(now);
    if (count > 0 && compareMoments(this.hits[count - 1], now) === 0) return test(count);
    if (pass.searching) return false;
    this.hits.splice(count, 0, now);
    return test(count + 1);
  }

  private hitsUpTo(moment: Moment): number {
    let low = 0;
    for (let high = this.hits.length; low < high;) {
      const middle = (low + high) >> 1;
      if (compareMoments(this.hits[middle], moment) <= 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private log(line: string, frame: UserFrame, pass: Pass): void {
    if (this.lastLogged && compareMoments(pass.now(), this.lastLogged) <= 0) return;
    this.lastLogged = pass.now();
    pass.note(line, sourceLineOf(frame.span));
  }
}

/** Keeps the trigger of a breakpoint that a new list repeats, and with it the hit count. */
export function reuse<Settings, Made extends { readonly settings: Settings }>(
  known: readonly Made[],
  wanted: readonly Settings[],
  make: (settings: Settings) => Made,
): Made[] {
  const left = new Map(known.map((each) => [JSON.stringify(each.settings), each]));
  return wanted.map((settings) => {
    const key = JSON.stringify(settings);
    const kept = left.get(key);
    left.delete(key);
    return kept ?? make(settings);
  });
}
