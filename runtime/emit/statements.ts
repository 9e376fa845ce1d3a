// JavaScript for statements. There is no JavaScript `catch` or `finally` for the program's own: an error unwinds
// into saved frames, and the machine resumes one at its handler.
import { lineOf, type Span } from "../../compiler/source";
import type { Expression, Label, Statement, Variable } from "../ir/ir";
import { ended, type Handler } from "../machine/frames";
import { CLOSE, DONE } from "../machine/registers";
import { Thrown } from "../machine/signals";
import { ExpressionWriter } from "./expressions";
import type { FunctionText } from "./function-text";
import { globalCell } from "./globals";
import { lineSwitch } from "./line-switches";
import { access, isShared, newCell, operandsOf } from "./locations";
import type { Piece } from "./pieces";

interface Target {
  readonly break: string;
  readonly continue: string;
  /** How many cleanups were open around it. */
  readonly cleanups: number;
}

/** A `finally` whose body is being written. Leaving the body stores which of `exits` to take after the cleanup. */
interface Cleanup {
  readonly label: string;
  readonly exit: string;
  readonly value: string;
  readonly exits: (() => void)[];
}

/** The text of an expression that does nothing. */
const IDLE = /^(v\d+|undefined)$/;

export class StatementWriter {
  private readonly expressions: ExpressionWriter;
  private readonly targets = new Map<Label, Target>();
  private readonly cleanups: Cleanup[] = [];

  constructor(private readonly out: FunctionText) {
    this.expressions = new ExpressionWriter(out, this);
  }

  /** Into the present scope. */
  write(statements: readonly Statement[]): void {
    const { out } = this;
    for (const statement of statements) {
      if (statement.kind === "declare" && !statement.variable.global) {
        this.declare(statement.variable, statement.value);
        continue;
      }
      const { top, scope } = out;
      this.statement(statement);
      out.top = top;
      out.scope = scope;
    }
  }

  /** Leaves the function, through the cleanups that are open. */
  leave(value: string): void {
    const { out } = this;
    const cleanup = this.cleanups.at(-1);
    if (cleanup) {
      out.add(`${cleanup.value}=${value};`);
      this.leaveThrough(cleanup, () => this.leave(cleanup.value));
    } else if (out.target.coroutine) {
      out.add(`${value};this.resume=${out.constant(ended)};return ${out.constant(DONE)};`);
    } else {
      out.add(`return ${value};\n`);
    }
  }

  private scoped(statements: readonly Statement[]): Piece[] {
    return this.out.nested(() => this.write(statements));
  }

  private statement(statement: Statement): void {
    const { out, expressions } = this;
    switch (statement.kind) {
      case "step":
        return this.step(statement.span);
      case "declare": {
        const cell = out.constant(globalCell(statement.variable));
        return out.add(`${cell}.value=${expressions.text(statement.value)};${cell}.home=R.locale;\n`);
      }
      case "assign":
        return this.assign(statement);
      case "evaluate": {
        const text = expressions.text(statement.value);
        if (!IDLE.test(text)) out.add(`${text};\n`);
        // It may have filled or copied an array that a data breakpoint watches.
        if (out.observesAccesses && statement.value.kind === "primitive") out.interruptPoint();
        return;
      }
      case "if": {
        const test = expressions.text(statement.test);
        out.mark();
        const then = this.scoped(statement.then);
        out.pieces.push({ kind: "if", test, then, otherwise: this.scoped(statement.otherwise) });
        return;
      }
      case "block": {
        if (!statement.label) {
          for (const piece of this.scoped(statement.body)) out.pieces.push(piece);
          return;
        }
        const label = out.label();
        this.targets.set(statement.label, { break: label, continue: label, cleanups: this.cleanups.length });
        const body = this.scoped(statement.body);
        out.pieces.push({ kind: "block", label, body });
        return;
      }
      case "loop":
        return this.loop(statement);
      case "break":
      case "continue":
        return this.jump(statement.kind, statement.label);
      case "return":
        return this.leave(statement.value ? expressions.text(statement.value) : "undefined");
      case "yield":
        return this.yield(statement.value);
      case "throw":
        return this.throw(expressions.text(statement.value), statement.again ?? false);
      case "try":
        return this.try(statement);
      case "finally":
        return this.finally(statement);
    }
  }

  private step(span: Span): void {
    const { out } = this;
    if (!out.user || span.source.library) return;
    out.span = span;
    if (!out.instrumentation.steps) return;
    const line = out.constant(lineSwitch(span.source, lineOf(span)));
    out.stepPoint(`if((++R.steps>=R.stopAt||${line}.armed)&&R.task.machine.reachStep(${line}.armed))break s;`);
  }

  private declare(variable: Variable, value: Expression): void {
    const { out } = this;
    if (variable.onlyShown && !out.instrumentation.steps) return;
    const { scope } = out;
    const slot = out.slot();
    if (out.analysis.recursive.has(variable)) {
      out.add(`v${slot}=${newCell(out, variable, "undefined")};`);
      out.bind(variable, slot);
      out.add(`v${slot}.value=${this.expressions.text(value)};\n`);
    } else {
      const text = this.expressions.text(value);
      out.add(`v${slot}=${out.analysis.boxed.has(variable) ? newCell(out, variable, text) : text};\n`);
    }
    out.top = slot + 1;
    out.scope = scope;
    out.bind(variable, slot);
  }

  private assign({ to, value }: Extract<Statement, { kind: "assign" }>): void {
    const { out } = this;
    const switches = out.instrumentation.writeSwitches && out.user && !out.target.unobserved && isShared(out, to);
    const operands = this.expressions.operands([...operandsOf(to), value], 1, switches);
    if (switches) out.point("if(R.task.writeSwitches>0&&R.task.machine.offerWriteSwitch(R.task))break s;");
    const stored = operands.pop();
    out.add(`${access(out, 0, to, operands, stored)};\n`);
    if (out.observesAccesses) out.interruptPoint();
  }

  private loop({ label, body, next }: Extract<Statement, { kind: "loop" }>): void {
    const { out } = this;
    const target: Target = { break: out.label(), continue: out.label(), cleanups: this.cleanups.length };
    this.targets.set(label, target);
    const round = out.nested(() => {
      out.clearingSlots(() => {
        const pieces = this.scoped(body);
        out.pieces.push({ kind: "block", label: target.continue, body: pieces });
        this.write(next);
      });
      out.roundPoint();
    });
    out.pieces.push({ kind: "loop", label: target.break, body: round });
  }

  private jump(kind: "break" | "continue", label: Label): void {
    const target = this.targets.get(label);
    if (!target) throw new Error(`the IR of ${this.out.target.name} jumps to ${label.name} from outside it`);
    const cleanup = this.cleanups.at(-1);
    if (cleanup && this.cleanups.length > target.cleanups) this.leaveThrough(cleanup, () => this.jump(kind, label));
    else this.out.pieces.push(`break ${target[kind]};`);
  }

  private leaveThrough(cleanup: Cleanup, exit: () => void): void {
    this.out.pieces.push(`${cleanup.exit}=${cleanup.exits.push(exit)};break ${cleanup.label};`);
  }

  private yield(value: Expression): void {
    const { out } = this;
    out.point(`y=${this.expressions.text(value)};break s;`);
    const then = out.nested(() => this.leave("undefined"));
    out.pieces.push({ kind: "if", test: `v===${out.constant(CLOSE)}`, then, otherwise: [] });
  }

  private throw(value: string, again: boolean): void {
    this.out.add(`throw new ${this.out.constant(Thrown)}(${value},${again});\n`);
  }

  /** Writes `body` under a handler. `handle` writes the handler, and calls `enter` with the code that takes the error. */
  private guarded(
    label: string,
    { accepts, forwards }: Pick<Handler, "accepts" | "forwards">,
    body: () => void,
    handle: (enter: (take: string) => void) => void,
  ): void {
    const { out } = this;
    const handler: Handler = { entry: 0, accepts, forwards, outer: out.handler };
    out.handler = handler;
    const pieces = out.nested(body);
    out.handler = handler.outer;
    const handling = out.nested(() => handle((take) => (handler.entry = out.point("", take))));
    out.pieces.push({
      kind: "block",
      label,
      body: [...pieces, `break ${label};`, { kind: "handler", body: handling }],
    });
  }

  private try({ body, accepts, forwards = false, error, handler }: Extract<Statement, { kind: "try" }>): void {
    const { out } = this;
    this.guarded(
      out.label(),
      { accepts, forwards },
      () => this.write(body),
      (enter) => {
        const { slot, boxed } = out.bind(error, out.slot());
        enter(`v${slot}=${boxed ? newCell(out, error, "v") : "v"};`);
        this.write(handler);
      },
    );
  }

  private finally(statement: Extract<Statement, { kind: "finally" }>): void {
    const { out } = this;
    const cleanup: Cleanup = { label: out.label(), exit: out.temporary(), value: out.temporary(), exits: [] };
    cleanup.exits.push(() => this.throw(cleanup.value, true));
    out.pieces.push(`${cleanup.exit}=0;`);
    this.cleanups.push(cleanup);
    this.guarded(
      cleanup.label,
      { accepts: undefined, forwards: true },
      () => this.write(statement.body),
      (enter) => enter(`${cleanup.exit}=1;${cleanup.value}=v;`),
    );
    this.cleanups.pop();
    const body = this.scoped(statement.cleanup);
    out.pieces.push({ kind: "block", label: out.label(), body });
    cleanup.exits.forEach((exit, index) => {
      const then = out.nested(exit);
      out.pieces.push({ kind: "if", test: `${cleanup.exit}===${index + 1}`, then, otherwise: [] });
    });
  }
}
