// `try`, and the report of an error that nothing catches.
import type { Handler, Stmt } from "../../../compiler/chapel/model/typed";
import { lineOf, type Span } from "../../../compiler/source";
import { closureOf } from "../../emit/compiler";
import * as ir from "../../ir/build";
import type { Statement, Variable } from "../../ir/ir";
import { pure, routine, type Steps } from "../../machine/primitives";
import { getField, isInstance } from "../../machine/memory";
import { call } from "../../machine/routines";
import { Halt } from "../../machine/signals";
import { type Task, type TraceEntry } from "../../machine/task";
import type { Linker } from "./linker";
import type { Lowering } from "./lowering";
import { declareAs } from "./lvalues";
import { classNameOf, isInstanceOf } from "../representation";
import { lowerList } from "./statements";

const UNCAUGHT = "uncaught ";

const placeText = (span: Span): string => `${span.source.name}:${lineOf(span)}`;

export function summarizeError(error: unknown): { type: string; message: string } {
  const message = isInstance(error) ? getField(error, 0) : undefined;
  return { type: classNameOf(error), message: typeof message === "string" ? message : "" };
}

export function* uncaughtText(linker: Linker, task: Task, error: unknown, at: Span | undefined): Steps<string> {
  const described = String(yield* call(closureOf(linker.service("chpl_describeError", "error")), error));
  const thrown = task.machine.traceOf(error).at(0)?.span ?? at;
  if (!thrown) return UNCAUGHT + described;
  return `${UNCAUGHT}${described}\n  ${placeText(thrown)}: thrown here\n  ${placeText(at ?? thrown)}: uncaught here`;
}

export function haltText(message: string, at: Span | undefined): string {
  if (message.startsWith(UNCAUGHT)) return `${message}\n`;
  return `${at ? `${placeText(at)}: ` : ""}error: ${message}\n`;
}

const HALT_UNCAUGHT = routine(function* (
  task: Task,
  linker: Linker,
  error: unknown,
  at: Span | undefined,
  within: Span | undefined,
) {
  const inside = ({ span }: TraceEntry): boolean =>
    span.source === within?.source && within.start <= span.start && span.end <= within.end;
  throw new Halt(
    yield* uncaughtText(
      linker,
      task,
      error,
      task.machine.traceOf(error).find(inside)?.span ?? at ?? task.position ?? task.site,
    ),
  );
});

/** An error that leaves `body` ends the program. It is blamed on the line of `within` that passed it on, or else on `at`. */
export function halting(body: Statement[], linker: Linker, at: Span | undefined, within?: Span): Statement[] {
  const error: Variable = { name: "error" };
  const halt = ir.primitive(HALT_UNCAUGHT, [ir.constant(linker), ir.read(error), ir.constant(at), ir.constant(within)]);
  return [{ kind: "try", body, forwards: true, error, handler: [ir.evaluate(halt)] }];
}

const ACCEPTS = pure(isInstanceOf);

function lowerHandlers([handler, ...rest]: readonly Handler[], error: Variable, at: Lowering): Statement[] {
  const body: Statement[] = [];
  declareAs(handler.error, { kind: "value", value: ir.read(error) }, at, body);
  body.push(...lowerList(handler.body, at));
  if (!handler.accepts || rest.length === 0) return body;
  const accepted = ir.primitive(ACCEPTS, [ir.read(error), ir.constant(handler.accepts.composite)]);
  return [ir.when(accepted, body, lowerHandlers(rest, error, at))];
}

export function lowerTry(
  { body, handlers, halts, at: blamed }: Extract<Stmt, { kind: "try" }>,
  at: Lowering,
): Statement[] {
  const { span } = at.unit;
  const error: Variable = { name: "error" };
  let tried = lowerList(body, at);
  if (handlers.length > 0) {
    const accepts = (thrown: unknown): boolean =>
      handlers.some((handler) => !handler.accepts || isInstanceOf(thrown, handler.accepts.composite));
    tried = [{ kind: "try", body: tried, accepts, error, handler: lowerHandlers(handlers, error, at) }];
  }
  return halts ? halting(tried, at.linker, blamed ?? span) : tried;
}
