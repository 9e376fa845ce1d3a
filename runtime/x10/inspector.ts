// What the debugger asks of X10: where the code is, the static fields, and expressions evaluated in a frame.
import { lineOf, Source, type Span } from "../../compiler/source";
import { parseX10Expression } from "../../compiler/x10/syntax/parser";
import { convert } from "../../compiler/x10/resolve/types/conversions";
import { resolveExpression } from "../../compiler/x10/resolve/expressions/expressions";
import type { Scope } from "../../compiler/x10/model/scope";
import type { ClassSymbol } from "../../compiler/x10/model/symbols";
import {
  type Child,
  type CodeOutline,
  type CompiledExpression,
  ExpressionError,
  type ExpressionRequest,
  type Inspector,
  type ValueType,
} from "../machine/inspection";
import type { Statement } from "../ir/ir";
import type { Machine } from "../machine/machine";
import { valueTypeOf, X10ValueType } from "./display/descriptions";
import { lowerExpression } from "./lower/expressions";
import { type Linker, nameOf } from "./lower/linker";
import { BINDINGS, LOCALS, Lowering } from "./lower/lowering";
import { peekStatic, UNINITIALIZED } from "./statics";

const NOT_YET: ValueType = { name: "", describe: () => ({ text: "(not yet initialized at this place)" }) };
const NOTHING: ValueType = { name: "", describe: () => ({ text: "" }) };

export class X10Inspector implements Inspector {
  constructor(private readonly linker: Linker) {}

  outline(source: Source): CodeOutline {
    const notes = this.linker.world.units.get(source)?.notes;
    const steps = (notes?.steps ?? []).map(({ span }) => span).sort((left, right) => left.start - right.start);
    const functions = (notes?.classes ?? [])
      .flatMap(({ members }) => [...members.constructors, ...[...members.methods.values()].flat()])
      .flatMap((method) => {
        const { start, end } = method.declaration.span;
        const first = steps.find((step) => step.start >= start && step.end <= end);
        return first ? [{ name: nameOf(method), line: lineOf(first) }] : [];
      });
    return { lines: [...new Set(steps.map(lineOf))], functions };
  }

  /** All else travels as a copy, with a move. */
  mayReachRemoteData({ text }: Source): boolean {
    return /\b(async|uncounted)Copy\b/.test(text);
  }

  statics(machine: Machine, locale: number): Child[] {
    const { linker } = this;
    const classes: ClassSymbol[] = [...linker.world.units.values()].flatMap(({ notes }) => notes?.classes ?? []);
    return classes
      .flatMap(({ members }) => [...members.fields.values()].filter((field) => field.isStatic))
      .map((field) => {
        const value = peekStatic(field, linker, machine, locale);
        const type = value === UNINITIALIZED ? NOT_YET : valueTypeOf(field.type, linker);
        return { name: `${field.owner.displayName}.${field.name}`, value, type };
      });
  }

  compileExpression({ text, within, at, variables, expected }: ExpressionRequest): CompiledExpression {
    const { linker } = this;
    const { expression, diagnostics } = parseX10Expression(new Source("expression.x10", text));
    if (diagnostics.length > 0) throw new ExpressionError(diagnostics[0].message);
    const scope = this.scopeAt(at).child({ inspecting: at });
    const lowering = new Lowering(linker, "expression", BINDINGS.get(within) ?? new Map());
    const { result: value, problems } = linker.world.tentatively(() => {
      const found = resolveExpression(expression, scope);
      const concrete = { ...found, type: lowering.concrete(found.type) };
      // A conversion is chosen by the types of this call of the routine, which is how `expected` has them.
      const isGeneric = concrete.type.key !== found.type.key;
      const given = isGeneric
        ? ({ kind: "upcast", operand: found, type: concrete.type, span: found.span } as const)
        : found;
      return expected instanceof X10ValueType ? convert(given, expected.type, scope) : found;
    });
    if (problems.length > 0 || value.type.kind === "unknown")
      throw new ExpressionError(problems[0]?.message ?? "This is not an expression");
    const parameters = variables.map((variable) => {
      const local = LOCALS.get(variable);
      return local ? lowering.declare(local) : { name: variable.name };
    });
    const body: Statement[] = [{ kind: "return", value: lowerExpression(value, lowering) }];
    const type = value.type.kind === "void" ? NOTHING : valueTypeOf(lowering.concrete(value.type), linker);
    return { evaluate: lowering.finish({ parameters, body: () => body }), type };
  }

  /** That of the innermost statement around `at`, or else of the innermost block. */
  private scopeAt(at: Span): Scope {
    const { world } = this.linker;
    const notes = world.notesOn(at);
    const around = [...(notes?.steps ?? []), ...(notes?.scopes ?? [])].filter(
      ({ span }) => span.start <= at.start && at.end <= span.end,
    );
    const size = ({ span }: { span: Span }): number => span.end - span.start;
    return around.sort((left, right) => size(left) - size(right))[0]?.scope ?? world.main.scope;
  }
}
