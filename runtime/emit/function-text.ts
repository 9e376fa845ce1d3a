// The state of one function while it is turned into JavaScript: its slots, constants, points and pieces.
import type { Span } from "../../compiler/source";
import type { IrFunction, Variable } from "../ir/ir";
import { POINT_COST, POINT_NANOSECONDS } from "../machine/clock";
import type { Instrumentation } from "../machine/closure";
import type { Handler, Point, Scope } from "../machine/frames";
import { type Analysis, analyze } from "./captures";
import type { Piece } from "./pieces";

export function isUserCode(target: IrFunction): boolean {
  return target.span !== undefined && !target.span.source.library;
}

export class FunctionText {
  readonly analysis: Analysis;
  readonly user: boolean;
  readonly constants = new Map<unknown, string>();
  readonly points: Point[];
  /** Names that hold a value within one JavaScript expression, and so are never saved. */
  readonly scratch = new Set<string>();
  pieces: Piece[] = [];
  slotCount = 0;
  /** The first free slot. Slots are handed out as a stack, which keeps saved frames small. */
  top = 0;
  widestCall = -1;
  span: Span | undefined;
  scope: Scope | undefined = undefined;
  handler: Handler | undefined = undefined;
  /** With `accesses`: the slot of the activation, and in library code the slot of the user's line. */
  activationSlot: number | undefined = undefined;
  siteSlot: number | undefined = undefined;
  /** The point that `pc` is known to hold here. */
  private marked: Point | undefined;
  private labels = 0;
  private stepped = false;

  constructor(
    readonly target: IrFunction,
    readonly instrumentation: Instrumentation,
  ) {
    this.analysis = analyze(target);
    this.user = isUserCode(target);
    this.span = this.user ? target.span : undefined;
    this.marked = { span: this.span, scope: undefined, handler: undefined };
    this.points = [this.marked];
  }

  /** No text of the program enters generated code: all but numbers and keywords go by reference. */
  constant(value: unknown): string {
    if (typeof value === "number") return value < 0 || Object.is(value, -0) ? `(-${-value})` : `(${value})`;
    if (typeof value === "boolean" || value === null || value === undefined) return String(value);
    let name = this.constants.get(value);
    if (!name) this.constants.set(value, (name = `k${this.constants.size}`));
    return name;
  }

  slot(): number {
    this.slotCount = Math.max(this.slotCount, this.top + 1);
    return this.top++;
  }

  /**
   * Clears the slots that `write` uses and frees. A suspension saves every slot, so the engine would otherwise carry
   * these round a loop, and allocate for each that holds a real.
   */
  clearingSlots(write: () => void): void {
    const { slotCount } = this;
    this.slotCount = this.top;
    write();
    let targets = "";
    for (let slot = this.top; slot < this.slotCount; slot++) targets += `v${slot}=`;
    if (targets) this.pieces.push(`${targets}0;`);
    this.slotCount = Math.max(this.slotCount, slotCount);
  }

  temporary(): string {
    return `v${this.slot()}`;
  }

  scratchName(letter: "a" | "b" | "c" | "t" | `w${number}_`, depth: number): string {
    this.scratch.add(`${letter}${depth}`);
    return `${letter}${depth}`;
  }

  label(): string {
    return `l${this.labels++}`;
  }

  bind(variable: Variable, slot: number, captured: boolean = false): Scope {
    return (this.scope = { variable, slot, boxed: this.analysis.boxed.has(variable), captured, outer: this.scope });
  }

  lookUp(variable: Variable): Scope {
    for (let scope = this.scope; scope; scope = scope.outer) if (scope.variable === variable) return scope;
    throw new Error(`the IR of ${this.target.name} uses ${variable.name} outside its scope`);
  }

  /** Adds code that may throw, first setting `pc` if the line or the handler differs from what it says. */
  add(piece: Piece): void {
    this.mark();
    this.pieces.push(piece);
  }

  mark(): void {
    const { marked, span, scope, handler } = this;
    if (!this.user && !this.analysis.handles) return;
    if (marked && marked.span === span && marked.handler === handler) return;
    this.marked = { span, scope, handler };
    this.pieces.push(`pc=${this.points.push(this.marked) - 1};`);
  }

  /** Adds a point at which the function can be suspended and resumed. */
  point(
    run: string,
    resumed: string = "",
    span: Span | undefined = this.span,
    role?: Pick<Point, "step" | "polls">,
  ): number {
    this.marked = {
      span: this.user ? span : undefined,
      scope: this.scope,
      handler: this.handler,
      step: role?.step,
      polls: role?.polls,
    };
    const id = this.points.push(this.marked) - 1;
    this.pieces.push({ kind: "point", id, run: `pc=${id};${run}\n`, resumed: `pc=${id};${resumed}` });
    return id;
  }

  /**
   * The end of a loop's round. Without the debugger, a task that has used up its turn just suspends, and the machine
   * sees why. That keeps calls out of the loop, so the engine can move the loads that never change out of it too.
   */
  roundPoint(): void {
    this.point(`if(--R.fuel<0${this.instrumentation.steps ? "&&R.task.machine.preempt()" : ""})break s;`);
  }

  /** Tasks that take turns stay at a switch point unless it uses up the turn, so they need only pay for it. */
  switchPoint(span: Span | undefined): void {
    const { steps, writeSwitches } = this.instrumentation;
    const paid = `R.work+=${POINT_NANOSECONDS},(R.fuel-=${POINT_COST})<0`;
    this.point(`if(${steps || writeSwitches ? "R.task.machine.offerSwitch()" : paid})break s;`, "", span, {
      polls: true,
    });
  }

  /** Lets the debugger stop right after what an observer has just seen. */
  interruptPoint(span: Span | undefined = this.span): void {
    if (this.instrumentation.steps)
      this.point('if(R.interrupted&&R.task.machine.pauseAt("interrupted"))break s;', "", span);
  }

  stepPoint(run: string): void {
    this.point(run, "", this.span, { step: this.stepped ? "later" : "first" });
    this.stepped = true;
  }

  /** The pieces that `write` adds, as a scope of their own. */
  nested(write: () => void): Piece[] {
    const { pieces, top, scope, span } = this;
    const inner: Piece[] = (this.pieces = []);
    this.marked = undefined;
    write();
    Object.assign(this, { pieces, top, scope, span, marked: undefined });
    return inner;
  }

  /** The user's line and activation, as arguments for a report of an access. */
  get accessContext(): string {
    return `${this.user ? this.constant(this.span) : `v${this.siteSlot}`},v${this.activationSlot}`;
  }

  get observesAccesses(): boolean {
    return this.instrumentation.accesses && !this.target.unobserved;
  }

  /** Expressions, each followed by a comma, that tell a callee on whose behalf it runs. */
  announceCall(span: Span | undefined, needsSite: boolean): string {
    const site = this.user ? this.constant(span ?? this.span) : `v${this.siteSlot}`;
    if (this.instrumentation.accesses) return `R.site=${site},R.activation=v${this.activationSlot},`;
    return this.user && needsSite ? `R.site=${site},` : "";
  }
}
