// Writes the library's `@Inline` methods out where they are called. They are the element accesses of hot loops, whose
// calls would each cost a frame that can be suspended.
import type { Span } from "../../../compiler/source";
import { findAnnotation } from "../../../compiler/x10/resolve/declarations/annotations";
import type * as bound from "../../../compiler/x10/model/bound";
import { bindingsOf } from "../../../compiler/x10/model/types";
import { declare, sequence } from "../../ir/build";
import type { Expression } from "../../ir/ir";
import { lowerExpression } from "./expressions";
import { type Linker, nameOf } from "./linker";
import { Lowering } from "./lowering";
import { lowerStatements } from "./statements";

/** Such a method is not recursive, and has one `return`, at its end. What it does is blamed on `site`. */
export function tryInline(
  { method, owner, typeArguments }: bound.MethodUse,
  args: readonly Expression[],
  site: Span | undefined,
  linker: Linker,
): Expression | undefined {
  if (!method.span.source.library || !findAnnotation(method.declaration.annotations, "Inline")) return undefined;
  const { receiver, parameters, statements } = method.body;
  linker.ensureResolved();
  const last = statements.at(-1);
  if (last?.kind !== "return" || !last.value) return undefined;
  const lowering = new Lowering(linker, nameOf(method), bindingsOf(owner, method.typeParameters, typeArguments));
  lowering.site = { span: site };
  const start = [...(receiver ? [receiver] : []), ...parameters].map((local, index) =>
    declare(lowering.declare(local), args[index]),
  );
  return sequence(
    [...start, ...lowerStatements(statements.slice(0, -1), lowering)],
    lowerExpression(last.value, lowering),
  );
}
