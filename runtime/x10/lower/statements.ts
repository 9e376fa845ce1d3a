// Lowers statements.
import type * as bound from "../../../compiler/x10/model/bound";
import { constant, declare, evaluate, primitive, read, when } from "../../ir/build";
import type { Statement } from "../../ir/ir";
import { pure } from "../../machine/primitives";
import { lowerAsync, lowerAtomic, lowerFinish, lowerOffer } from "./concurrency";
import { lowerEffect, lowerExpression } from "./expressions";
import type { Lowering } from "./lowering";
import { lowerConstruction, lowerInitialization } from "./objects";
import { checkedForNull, zeroOf } from "./representation";
import { isInstanceOf, typeTestFor } from "./type-tests";
import { raise } from "../values";

const RAISE = pure((className: string, message: string | null) => raise(className, message ?? undefined));

export function lowerStatements(statements: readonly bound.Statement[], lowering: Lowering): Statement[] {
  return statements.flatMap((statement) => lowerStatement(statement, lowering));
}

function lowerStatement(statement: bound.Statement, lowering: Lowering): Statement | Statement[] {
  const lower = (statements: readonly bound.Statement[]): Statement[] => lowerStatements(statements, lowering);
  switch (statement.kind) {
    case "step":
    case "break":
    case "continue":
      return statement;
    case "declare": {
      const { local, value } = statement;
      const first = value
        ? lowerExpression(value, lowering)
        : constant(zeroOf(lowering.concrete(local.type), lowering.linker));
      if (local.role === "index") lowering.loopIndex = local;
      return declare(lowering.declare(local, !value), first);
    }
    case "evaluate":
      return lowerEffect(statement.value, lowering);
    case "if":
      return when(lowerExpression(statement.test, lowering), lower(statement.then), lower(statement.otherwise));
    case "block":
      return { kind: "block", label: statement.label, body: lower(statement.body) };
    case "loop": {
      const { loopIndex } = lowering;
      const body = lower(statement.body);
      lowering.loopIndex = loopIndex;
      return { kind: "loop", label: statement.label, body, next: lower(statement.next) };
    }
    case "return":
      return { kind: "return", value: statement.value && lowerExpression(statement.value, lowering) };
    case "throw":
      return { kind: "throw", value: checkedForNull(lowerExpression(statement.value, lowering), statement.value.type) };
    case "raise":
      return evaluate(
        primitive(RAISE, [constant(`x10.lang.${statement.exception}`), lowerExpression(statement.message, lowering)]),
      );
    case "try":
      return lowerTry(lower(statement.body), statement.catches, lowering);
    case "finally":
      return { kind: "finally", body: lower(statement.body), cleanup: lower(statement.cleanup) };
    case "construct":
      return lowerConstruction(
        lowerExpression(statement.object, lowering),
        statement.construction,
        undefined,
        lowering,
      );
    case "initialize":
      return lowerInitialization(
        lowerExpression(statement.object, lowering),
        lowering.concreteClass(statement.owner),
        lowering.linker,
      );
    case "async":
      return lowerAsync(statement.spawn, statement.body, statement.span, lowering);
    case "finish":
      return lowerFinish(lower(statement.body), statement.span, lowering.linker);
    case "atomic":
      return lowerAtomic(
        statement.test && lowerExpression(statement.test, lowering),
        lower(statement.body),
        statement.span,
      );
    case "offer":
      return lowerOffer(lowerExpression(statement.value, lowering));
  }
}

const IS_INSTANCE = pure(isInstanceOf);

function lowerTry(body: Statement[], catches: readonly bound.Catch[], lowering: Lowering): Statement {
  const error = { name: "error", constant: true };
  const tests = catches.map(({ local }) => typeTestFor(lowering.concrete(local.type), lowering.linker));
  const label = { name: "catch" };
  const clauses = catches.map(({ local, test, body: code }, index) => {
    const start = declare(lowering.declare(local), read(error));
    const handle: Statement[] = [...lowerStatements(code, lowering), { kind: "break", label }];
    const isCaught = primitive(IS_INSTANCE, [read(error), constant(tests[index])]);
    return when(isCaught, [start, ...(test ? [when(lowerExpression(test, lowering), handle)] : handle)]);
  });
  const handler: Statement[] = [
    { kind: "block", label, body: [...clauses, { kind: "throw", value: read(error), again: true }] },
  ];
  return { kind: "try", body, error, handler, accepts: (thrown) => tests.some((test) => isInstanceOf(thrown, test)) };
}
