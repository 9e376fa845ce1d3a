// Saved frames. A running task uses the native stack; one that is suspended has all its frames here.
import type { Span } from "../../compiler/source";
import type { IrFunction, Variable } from "../ir/ir";
import type { Steps } from "./primitives";
import type { Activation } from "./accesses";
import type { Closure } from "./closure";
import { Cell } from "./memory";
import { DONE, registers, SUSPENDED } from "./registers";
import type { Thrown } from "./signals";
import type { Move } from "./task";

/** The variables in scope, innermost first. */
export interface Scope {
  readonly variable: Variable;
  readonly slot: number;
  /** The slot holds a `Cell`. */
  readonly boxed: boolean;
  /** Declared by an enclosing function. */
  readonly captured: boolean;
  readonly outer: Scope | undefined;
}

export interface Handler {
  /** The point at which the frame resumes with the error. */
  entry: number;
  readonly accepts: ((error: unknown) => boolean) | undefined;
  readonly forwards: boolean;
  readonly outer: Handler | undefined;
}

/** A position in compiled code at which a frame can be found. */
export interface Point {
  /** Absent in library code. */
  readonly span: Span | undefined;
  readonly scope: Scope | undefined;
  readonly handler: Handler | undefined;
  /** Set at the check before a statement; `first` marks the function's first. */
  readonly step?: "first" | "later";
  /** Set at a switch point. */
  readonly polls?: boolean;
}

/** Goes on from `pc`, with the frame as `this`. */
export type Resume = (depth: number, value: unknown) => unknown;

export interface CompiledFunction {
  readonly target: IrFunction;
  readonly points: readonly Point[];
  readonly activationSlot: number | undefined;
  /** Compiled when the first frame is saved, since most functions never need it. */
  resumer(): Resume;
}

export function ended(): unknown {
  return DONE;
}

/** Once saved, a call keeps the same frame object for the rest of its life. A coroutine is its frame. */
export class CodeFrame {
  resume: Resume;

  constructor(
    readonly compiled: CompiledFunction,
    readonly closure: Closure,
    public pc: number,
    readonly locals: unknown[],
  ) {
    this.resume = compiled.resumer();
  }

  get point(): Point {
    return this.compiled.points[this.pc];
  }

  get activation(): Activation | undefined {
    const slot = this.compiled.activationSlot;
    // The emitter keeps nothing else in that slot.
    return slot === undefined ? undefined : (this.locals[slot] as Activation | undefined);
  }

  /** The variables in scope, outermost first. */
  get variables(): Scope[] {
    const found: Scope[] = [];
    for (let scope = this.point.scope; scope; scope = scope.outer) found.push(scope);
    return found.reverse();
  }

  cellOf({ slot, boxed }: Scope): Cell | undefined {
    const held = this.locals[slot];
    return boxed && held instanceof Cell ? held : undefined;
  }

  read(scope: Scope): unknown {
    const cell = this.cellOf(scope);
    return cell ? cell.value : this.locals[scope.slot];
  }

  write(scope: Scope, value: unknown): void {
    const cell = this.cellOf(scope);
    if (cell) cell.value = value;
    else this.locals[scope.slot] = value;
  }
}

/** The native stack that a routine and its driver take, in words. */
const ROUTINE_WEIGHT = 80;

/** Small library functions have no handler of their own, so what they throw starts an unwinding here. */
function callBack(depth: number, closure: Closure, args: readonly unknown[]): unknown {
  try {
    return closure.code(depth + ROUTINE_WEIGHT, ...args);
  } catch (thrown) {
    registers.raised = thrown;
    return SUSPENDED;
  }
}

/** A routine in progress. */
export class NativeFrame {
  /** Set while the routine runs a call on another locale. */
  move: Move | undefined = undefined;

  constructor(private readonly steps: Steps<unknown>) {}

  resume(depth: number, value: unknown): unknown {
    return this.serve(depth, this.steps.next(value));
  }

  raise(error: Thrown): unknown {
    return this.serve(0, this.steps.throw(error));
  }

  private serve(depth: number, first: ReturnType<Steps<unknown>["next"]>): unknown {
    let next = first;
    while (!next.done) {
      const request = next.value;
      const result = request.kind === "call" ? callBack(depth, request.closure, request.args) : SUSPENDED;
      if (result === SUSPENDED) {
        this.move = request.kind === "call" ? request.move : undefined;
        registers.unwound.push(this);
        return SUSPENDED;
      }
      next = this.steps.next(result);
    }
    return next.value;
  }
}

export type Frame = CodeFrame | NativeFrame;

export function startRoutine(depth: number, steps: Steps<unknown>): unknown {
  return new NativeFrame(steps).resume(depth, undefined);
}

/** Suspends before `frame` goes on, so that it gets `value` on an empty native stack. */
export function postpone(frame: CodeFrame, value: unknown): unknown {
  registers.unwound.push(new NativeFrame(giving(value)), frame);
  return SUSPENDED;
}

function* giving(value: unknown): Steps<unknown> {
  yield* [];
  return value;
}
