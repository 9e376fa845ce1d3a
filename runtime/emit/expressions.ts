// JavaScript for expressions. Whatever can suspend becomes a statement of its own, with its result in a slot.
import type { Span } from "../../compiler/source";
import type { Expression, IrFunction } from "../ir/ir";
import { type Node, partsOf } from "../ir/walk";
import { Closure } from "../machine/closure";
import { startRoutine } from "../machine/frames";
import { born } from "../machine/memory";
import { CLOSE } from "../machine/registers";
import { mixedOperands, mixingText } from "./bit-mixing";
import { analyze } from "./captures";
import { closureOf } from "./compiler";
import { type FunctionText, isUserCode } from "./function-text";
import { access, newCell, operandsOf, referenceText } from "./locations";
import { arithmeticText, complementText, conversionText, negationText } from "./numbers";
import type { StatementWriter } from "./statements";

type PrimitiveCall = Extract<Expression, { kind: "primitive" }>;

export class ExpressionWriter {
  private readonly needs = new Map<Node, boolean>();

  constructor(
    private readonly out: FunctionText,
    private readonly statements: StatementWriter,
  ) {}

  /** The text of an operand. `depth` keeps the scratch names of nested operations apart. */
  text(expression: Expression, depth: number = 0): string {
    const { out } = this;
    const inner = (...operands: readonly Expression[]): string[] => this.operands(operands, depth + 1);
    switch (expression.kind) {
      case "constant":
        return out.constant(expression.value);
      case "read":
        return access(out, depth, expression.from, inner(...operandsOf(expression.from)));
      case "reference":
        return referenceText(out, expression.to, inner(...operandsOf(expression.to)));
      case "arithmetic": {
        const mixed = mixedOperands(expression);
        if (mixed) return mixingText(out, depth, expression, mixed, inner(...mixed));
        const [left, right] = inner(expression.left, expression.right);
        return arithmeticText(out, depth, expression.operator, expression.type, left, right);
      }
      case "negate":
        return negationText(out, depth, expression.type, this.text(expression.operand, depth + 1));
      case "complement":
        return complementText(out, depth, expression.type, this.text(expression.operand, depth + 1));
      case "convert":
        return conversionText(out, depth, expression.from, expression.to, this.text(expression.operand, depth + 1));
      case "compare":
        return `(${inner(expression.left, expression.right).join(expression.operator)})`;
      case "not":
        return `(!${this.text(expression.operand, depth)})`;
      case "choose":
        return this.choice(expression, depth);
      case "sequence":
        this.statements.write(expression.body);
        return this.text(expression.value, depth);
      case "new": {
        const made = `new ${out.constant(expression.layout.construct)}(${["R.locale", ...this.operands(expression.fields, depth)]})`;
        return out.instrumentation.accesses ? `${out.constant(born)}(${made})` : made;
      }
      case "list":
        return `[${this.operands(expression.items, depth)}]`;
      case "property": {
        const [object, key] = inner(expression.object, expression.key);
        return `${object}[${key}]`;
      }
      case "closure":
        return this.closure(expression.target);
      case "call": {
        const { target, args, span } = expression;
        return this.call(`${out.constant(closureOf(target))}.code`, this.operands(args, 0), span, !isUserCode(target));
      }
      case "invoke": {
        const [closure, ...args] = this.operands([expression.closure, ...expression.args], 0);
        return this.call(`${closure}.code`, args, expression.span, true);
      }
      case "primitive":
        return this.primitive(expression, depth);
      case "resume":
        return this.call(`${this.text(expression.coroutine)}.resume`, ["undefined"], undefined, true);
      case "close":
        return this.call(`${this.text(expression.coroutine)}.resume`, [out.constant(CLOSE)], undefined, true);
    }
  }

  /** An operand is put in a slot when statements will run between its turn and its use. */
  operands(operands: readonly Expression[], depth: number, saveAll: boolean = false): string[] {
    const last = saveAll ? operands.length : operands.findLastIndex((operand) => this.needsStatements(operand));
    return operands.map((operand, index) => {
      const text = this.text(operand, depth);
      const settled = operand.kind === "constant" || operand.kind === "call" || operand.kind === "invoke";
      return index >= last || settled ? text : this.save(text);
    });
  }

  private save(text: string): string {
    const slot = this.out.temporary();
    this.out.add(`${slot}=${text};`);
    return slot;
  }

  private needsStatements(node: Node): boolean {
    switch (node.kind) {
      case "constant":
      case "variable":
        return false;
      case "sequence":
      case "call":
      case "invoke":
      case "resume":
      case "close":
        return true;
      default: {
        let needs = this.needs.get(node);
        if (needs !== undefined) return needs;
        needs =
          (node.kind === "primitive" && this.suspends(node)) ||
          partsOf(node).some((part) => this.needsStatements(part));
        this.needs.set(node, needs);
        return needs;
      }
    }
  }

  private suspends({ primitive }: PrimitiveCall): boolean {
    return primitive.kind === "task" ? this.out.instrumentation.steps : primitive.kind !== "pure";
  }

  private choice({ test, then, otherwise }: Extract<Expression, { kind: "choose" }>, depth: number): string {
    const { out } = this;
    const condition = this.text(test, depth);
    if (!this.needsStatements(then) && !this.needsStatements(otherwise)) {
      return `(${condition}?${this.text(then, depth)}:${this.text(otherwise, depth)})`;
    }
    const result = out.temporary();
    out.mark();
    const [yes, no] = [then, otherwise].map((branch) => out.nested(() => out.add(`${result}=${this.text(branch)};`)));
    out.pieces.push({ kind: "if", test: condition, then: yes, otherwise: no });
    return result;
  }

  private closure(target: IrFunction): string {
    const { out } = this;
    const { free, boxed } = analyze(target);
    const shared = out.constant(closureOf(target));
    if (free.size === 0) return shared;
    const captures = [...free].map((variable) => {
      const scope = out.lookUp(variable);
      const held = `v${scope.slot}`;
      // The two sides disagree only when a debugger's expression names a closure that was compiled before it.
      if (scope.boxed === boxed.has(variable)) return held;
      return scope.boxed ? `${held}.value` : newCell(out, variable, held);
    });
    return `new ${out.constant(Closure)}(${shared}.code,${out.constant(target)},[${captures}])`;
  }

  private call(callee: string, args: readonly string[], span: Span | undefined, needsSite: boolean): string {
    const { out } = this;
    const result = out.temporary();
    out.widestCall = Math.max(out.widestCall, args.length);
    const run = `${out.announceCall(span, needsSite)}${result}=${callee}(${["d", ...args]});if(${result}===S)break s;`;
    out.point(run, `${result}=v;`, span);
    return result;
  }

  private primitive(expression: PrimitiveCall, depth: number): string {
    const { out } = this;
    const { primitive, span } = expression;
    const args = this.operands(expression.args, depth, primitive.kind === "switching");
    const run = `${out.constant(primitive.run)}(${primitive.kind === "pure" ? args : ["R.task", ...args]})`;
    if (primitive.kind === "pure" && primitive.touchesNothing) return run;
    const announced = `(${out.announceCall(span, primitive.kind !== "pure")}${run})`;
    if (!this.suspends(expression)) return announced;
    if (primitive.kind === "switching") out.switchPoint(span);
    const result =
      primitive.kind === "routine" ? this.call(out.constant(startRoutine), [run], span, true) : this.save(announced);
    out.interruptPoint(span);
    return result;
  }
}
