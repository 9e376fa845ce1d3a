// What the debugger asks of Chapel: where the code is, and expressions evaluated in a frame.
import type * as ast from "../../compiler/chapel/syntax/ast";
import { childrenOf } from "../../compiler/chapel/syntax/ast-walk";
import { Lexer } from "../../compiler/chapel/syntax/lexer";
import { parseChapel, parseChapelExpression } from "../../compiler/chapel/syntax/parser";
import { assign } from "../../compiler/chapel/resolve/expressions/assignments";
import * as build from "../../compiler/chapel/model/build";
import { resolveExpression } from "../../compiler/chapel/resolve/expressions/expressions";
import { captured, initialize } from "../../compiler/chapel/resolve/flow/lifetimes";
import type { Module } from "../../compiler/chapel/model/module";
import type { Scope } from "../../compiler/chapel/model/scope";
import { hasStep } from "../../compiler/chapel/resolve/statements/statements";
import { typeName } from "../../compiler/chapel/resolve/types/type-names";
import type { Stmt } from "../../compiler/chapel/model/typed";
import { isScalar } from "../../compiler/chapel/model/types";
import { lineOf, Source, type Span, textOf } from "../../compiler/source";
import {
  type CodeOutline,
  type CompiledExpression,
  ExpressionError,
  type ExpressionRequest,
  type Inspector,
  type ValueType,
} from "../machine/inspection";
import type { IrFunction, Variable } from "../ir/ir";
import { LaunchError } from "../machine/program";
import { viewed } from "./lower/calls";
import { ChapelValueType, valueTypeOf } from "./display/descriptions";
import { type Linker, resolving } from "./lower/linker";
import { LOCALS, lvalueOf, STEPS } from "./lower/lowering";
import { lowerList } from "./lower/statements";

const TYPE: ValueType = { name: "type", describe: (name) => ({ text: String(name) }) };
const NOTHING: ValueType = { name: "", describe: () => ({ text: "" }) };

function statementsIn(node: ast.Node): readonly ast.Statement[] {
  return node.kind === "block" || node.kind === "module" || node.kind === "file" ? node.statements : [];
}

export class ChapelInspector implements Inspector {
  constructor(private readonly linker: Linker) {}

  outline(source: Source): CodeOutline {
    const lines = new Set<number>();
    const functions: { name: string; line: number }[] = [];
    const visit = (node: ast.Node, owner?: string): void => {
      for (const statement of statementsIn(node)) if (hasStep(statement)) lines.add(lineOf(statement.span));
      if (node.kind === "do-while") lines.add(lineOf(node.test.span));
      if (node.kind === "loop-expression") lines.add(lineOf(node.body.span));
      if (node.kind === "procedure") {
        const first = node.body && firstStep(node.body);
        const type = node.receiver ? /\w+/.exec(textOf(node.receiver.span))?.[0] : owner;
        const prefix = type && node.keyword !== "operator" ? `${type}.` : "";
        if (first) functions.push({ name: prefix + node.name.text, line: lineOf(first.span) });
      }
      for (const child of childrenOf(node)) visit(child, node.kind === "aggregate" ? node.name.text : undefined);
    };
    visit(parseChapel(source).tree);
    return { lines: [...lines].sort((left, right) => left - right), functions };
  }

  /** Only `on` and the distributions take a task or data away from locale 0. */
  mayReachRemoteData(source: Source): boolean {
    for (const lexer = new Lexer(source); lexer.type !== "end"; lexer.advance()) {
      if (/^(on|dmapped|\w*Dist\w*)$/.test(lexer.text)) return true;
    }
    return false;
  }

  qualifiedName(global: Variable, at: Span): string {
    const declared = LOCALS.get(global)?.span;
    const owner = declared && this.moduleAround(declared);
    return owner && owner !== this.moduleAround(at) ? `${owner.name.text}.${global.name}` : global.name;
  }

  compileExpression(request: ExpressionRequest): CompiledExpression {
    const { world } = this.linker.program;
    world.nesting = 0;
    world.inspecting = true;
    try {
      return resolving(() => this.compile(request));
    } catch (error) {
      throw error instanceof LaunchError ? new ExpressionError(error.message) : error;
    } finally {
      world.inspecting = false;
    }
  }

  private compile({ text, within, at, variables, expected }: ExpressionRequest): CompiledExpression {
    const { expression, diagnostics } = parseChapelExpression(new Source("expression.chpl", text));
    if (diagnostics.length > 0) throw new ExpressionError(diagnostics[0].message);
    const scope = this.scopeAt(within, at).child({ needs: [] });
    const lowering = this.linker.lowering({ name: "expression" });
    lowering.unit.missing = (name) => new ExpressionError(`'${name}' is not available here`);
    const parameters = variables.map((variable): Variable => {
      const parameter = { name: variable.name, indirect: variable.indirect };
      const local = LOCALS.get(variable);
      if (local) {
        lowering.bind(local, { kind: "lvalue", at: lvalueOf(parameter) });
        scope.define({ text: local.name, span: at }, build.use(local));
      }
      return parameter;
    });
    let value = resolveExpression(scope, expression);
    if (value.kind === "module") throw new ExpressionError(`'${text}' is a module`);
    const statements: Stmt[] = [];
    let type: ValueType;
    if (expected instanceof ChapelValueType && !isScalar(expected.type)) {
      // Other names may refer to a record, and a domain's arrays follow it, so these are assigned and not replaced.
      const [present, parameter] = [{ name: "present", type: expected.type }, { name: "present" }];
      parameters.push(parameter);
      lowering.bind(present, { kind: "lvalue", at: lvalueOf(parameter) });
      assign(scope, build.use(present), value, statements);
      [type, value] = [expected, build.use(present)];
    } else if (expected instanceof ChapelValueType) {
      [type, value] = [expected, initialize(scope, value, build.typeValue(expected.type))];
    } else if (value.kind === "type") {
      [type, value] = [TYPE, build.stringParam(typeName(value.type))];
    } else {
      value = captured(scope, value);
      type = value.type.kind === "void" ? NOTHING : valueTypeOf(value.type);
    }
    statements.push({ kind: "return", value: viewed(value) });
    // An expression may start no task, so its parallel loops and reductions run on this one.
    const serially: Stmt = { kind: "serial", test: build.boolParam(true), body: statements };
    const body = [...this.linker.reach(scope), ...lowerList([serially], lowering)];
    return { evaluate: { name: "expression", parameters, body: () => body }, type };
  }

  private moduleAround({ source, start }: Span): Module | undefined {
    const size = ({ node }: Module): number => (node ? node.span.end - node.span.start : Infinity);
    return this.linker.program.modules
      .map(({ module }) => module)
      .filter(
        ({ name, node }) =>
          name.span.source === source && (!node || (node.span.start <= start && start < node.span.end)),
      )
      .sort((left, right) => size(left) - size(right))
      .at(0);
  }

  /** That of the innermost statement around `at`, or else of the function's first. */
  private scopeAt(within: IrFunction, at: Span): Scope {
    const steps = [...(STEPS.get(within) ?? [])];
    const around = steps.filter(
      ([{ source, start, end }]) => source === at.source && start <= at.start && at.end <= end,
    );
    const [innermost] = around.sort(([left], [right]) => left.end - left.start - (right.end - right.start));
    const { modules, world } = this.linker.program;
    return (innermost ?? steps.at(0))?.[1] ?? modules.at(-1)?.module.scope ?? world.root;
  }
}

function firstStep({ statements }: ast.Block): ast.Statement | undefined {
  for (const statement of statements) {
    const first = statement.kind === "block" ? firstStep(statement) : hasStep(statement) && statement;
    if (first) return first;
  }
  return undefined;
}
