// `try`, and the report of an error that nothing catches.
import type { Handler, Stmt } from "../../language-server/chapel/resolver/typed";
import { lineOf, type Span } from "../../language-server/source";
import { closureOf } from "../emit/compiler";
import * as ir from "../ir/build";
import type { Statement, Variable } from "../ir/ir";
import { pure, routine, type Steps } from "../ir/primitive";
import { getField, isInstance } from "../machine/memory";
import { call } from "../machine/routines";
import { Halt } from "../machine/signals";
import type { Task } from "../machine/task";
import type { Linker } from "./linker";
import type { Lowering } from "./lowering";
import { declareAs } from "./places";
import { classNameOf, isInstanceOf } from "./representation";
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

const HALT_UNCAUGHT = routine(function* (task: Task, linker: Linker, error: unknown, at: Span | undefined) {
  throw new Halt(yield* uncaughtText(linker, task, error, at ?? task.position ?? task.site));
});

const ACCEPTS = pure(isInstanceOf);

function lowerHandlers([handler, ...rest]: readonly Handler[], error: Variable, at: Lowering): Statement[] {
  const body: Statement[] = [];
  declareAs(handler.error, { kind: "value", value: ir.read(error) }, at, body);
  body.push(...lowerList(handler.body, at));
  if (!handler.accepts || rest.length === 0) return body;
  const accepted = ir.primitive(ACCEPTS, [ir.read(error), ir.constant(handler.accepts.composite)]);
  return [ir.when(accepted, body, lowerHandlers(rest, error, at))];
}

export function lowerTry({ body, handlers, halts }: Extract<Stmt, { kind: "try" }>, at: Lowering): Statement[] {
  const { span } = at.unit;
  const error: Variable = { name: "error" };
  let tried = lowerList(body, at);
  if (handlers.length > 0) {
    const accepts = (thrown: unknown): boolean =>
      handlers.some((handler) => !handler.accepts || isInstanceOf(thrown, handler.accepts.composite));
    tried = [{ kind: "try", body: tried, accepts, error, handler: lowerHandlers(handlers, error, at) }];
  }
  if (!halts) return tried;
  const halt = ir.primitive(HALT_UNCAUGHT, [ir.constant(at.linker), ir.read(error), ir.constant(span)]);
  return [{ kind: "try", body: tried, forwards: true, error, handler: [ir.evaluate(halt)] }];
}
