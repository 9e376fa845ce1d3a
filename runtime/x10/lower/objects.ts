// Lowers the making of objects, rails and closures, and access to their fields.
import type { Span } from "../../../compiler/source";
import * as bound from "../../../compiler/x10/model/bound";
import { fieldCheck } from "../../../compiler/x10/resolve/types/constraints";
import { invariantChecks } from "../../../compiler/x10/resolve/calls/creation";
import type { FieldSymbol } from "../../../compiler/x10/model/symbols";
import { bindingsOf, type ClassType, functionType, type Type } from "../../../compiler/x10/model/types";
import { assign, call, constant, declare, evaluate, field, primitive, read, sequence } from "../../ir/build";
import type { Expression, Location, Statement } from "../../ir/ir";
import { pure } from "../../machine/primitives";
import { lowerExpression } from "./expressions";
import { lowerNative } from "./intrinsics";
import type { Linker } from "./linker";
import { lowerBody, Lowering } from "./lowering";
import { makeRail, zeroOf } from "./representation";
import { lowerStatements } from "./statements";
import { RuntimeClass } from "../values";

export function fieldAt(object: Expression, symbol: FieldSymbol, owner: ClassType, linker: Linker): Location {
  const slot = linker.classOf(owner).slots.findIndex((each) => each.field === symbol);
  return field(object, slot, !symbol.mutable);
}

/** Tests a value against the constraint of the field that it is about to be stored in. */
export function fieldChecks(
  object: Expression,
  value: Expression,
  symbol: FieldSymbol,
  owner: ClassType,
  linker: Linker,
): Statement[] {
  const check = linker.once(symbol, `check ${owner.key}`, () => {
    const body = fieldCheck(symbol);
    return body && lowerBody(linker, symbol.name, undefined, bindingsOf(owner), body, () => body.statements);
  });
  return check ? [evaluate(call(check, [object, value]))] : [];
}

export function lowerNew(construction: bound.Construction, span: Span | undefined, lowering: Lowering): Expression {
  const { linker } = lowering;
  const use = lowering.concreteUse(construction);
  if (use.method.has("native")) {
    return lowerNative(
      use,
      construction.args.map((arg) => lowerExpression(arg, lowering)),
      { span },
      linker,
    );
  }
  const layout = linker.classOf(use.owner);
  const object = { name: "new", constant: true };
  const blank: Expression = {
    kind: "new",
    layout,
    fields: layout.slots.map((slot) => constant(zeroOf(slot.type, linker))),
  };
  return sequence(
    [declare(object, blank), ...lowerConstruction(read(object), construction, span, lowering)],
    read(object),
  );
}

export function lowerConstruction(
  object: Expression,
  construction: bound.Construction,
  span: Span | undefined,
  lowering: Lowering,
): Statement[] {
  const { linker } = lowering;
  const use = lowering.concreteUse(construction);
  const hidden = construction.hidden.map((each) =>
    assign(fieldAt(object, each.field, use.owner, linker), lowerExpression(each.value, lowering)),
  );
  const args = construction.args.map((arg) => lowerExpression(arg, lowering));
  return [...hidden, evaluate(call(linker.functionOf(use), [object, ...args], span))];
}

/** Tests the class invariant and runs the field initializers, in the order in which they are written. */
export function lowerInitialization(object: Expression, owner: ClassType, linker: Linker): Statement[] {
  const { symbol } = owner;
  const { receiver } = symbol.initializerScope;
  const fields = symbol.instanceFields.filter((each) => each.declaration?.initializer);
  if (!receiver || (fields.length === 0 && !symbol.declaration.guard)) return [];
  const initialize = (each: FieldSymbol): bound.Statement[] =>
    (each.initializer?.statements ?? []).map((statement) => {
      if (statement.kind !== "return" || !statement.value) return statement;
      const { span, type } = each;
      return bound.store(
        { kind: "field", object: bound.read(receiver, span), field: each, owner: symbol.type, type, span },
        statement.value,
      );
    });
  const code = (): bound.Statement[] => [...invariantChecks(symbol), ...fields.flatMap(initialize)];
  const target = linker.once(symbol, `fields ${owner.key}`, () =>
    lowerBody(
      linker,
      `${symbol.displayName}.<fields>`,
      symbol.span,
      bindingsOf(owner),
      { receiver, parameters: [] },
      code,
    ),
  );
  return [evaluate(call(target, [object]))];
}

const MAKE_RAIL = pure(makeRail);

export function lowerRail(items: readonly Expression[], type: Type, linker: Linker): Expression {
  if (type.kind !== "class") throw new Error("a rail literal has the type Rail");
  return primitive(MAKE_RAIL, [constant(linker.classOf(type)), constant(type.args[0]), { kind: "list", items }]);
}

/** A closure is an object whose fields are the vals that it captures, so `at` copies it as it does any other. */
export function lowerClosure({ body, captures, span }: bound.Closure, lowering: Lowering): Expression {
  const locals = [...captures.keys()];
  const name = lowering.name.endsWith(">") ? lowering.name : `${lowering.name}.<closure>`;
  const inner = new Lowering(lowering.linker, name, lowering.bindings);
  const self = { name: "closure", constant: true };
  const code = inner.finish({
    span,
    parameters: [self, ...body.parameters.map((local) => inner.declare(local))],
    body: () => [
      ...locals.map((local, slot) => declare(inner.declare(local), read(field(read(self), slot, true)))),
      ...lowerStatements(body.statements, inner),
    ],
  });
  const type = functionType(
    body.parameters.map((local) => lowering.concrete(local.type)),
    lowering.concrete(body.result),
  );
  const slots = locals.map((local) => ({ name: local.name, type: lowering.concrete(local.type) }));
  return {
    kind: "new",
    layout: new RuntimeClass(type, slots, code),
    fields: locals.map((local) => read(lowering.variableOf(local))),
  };
}
