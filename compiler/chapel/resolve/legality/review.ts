// The rules that need a whole file, or a body with all that it calls.
import type { Source } from "../../../source";
import { parseChapel } from "../../syntax/parser";
import { Failure } from "../../model/failure";
import type { Scope } from "../../model/scope";
import type { Instance, Stmt } from "../../model/typed";
import { escapingBorrows } from "./borrows";
import { changesOfConstants } from "./constants";
import type { Breach } from "./exemption";
import { breachesOfForm } from "./form";
import { earlyUsesOfVariables } from "./module-variables";
import { earlyUsesOfFields } from "./nested-procedures";
import { usesOfDeadValues } from "./ownership";
import { undeclaredThrows, unhandledErrors } from "./unhandled-errors";

const failuresOf = (breaches: readonly Breach[], scope?: Scope): Failure[] =>
  breaches.map(({ span, message }) => new Failure("invalid-program", message, span, { scope }));

const breachesIn = (scope: Scope, body: readonly Stmt[]): Breach[] => [
  ...usesOfDeadValues(body),
  ...escapingBorrows(body, scope.routine.instance),
  ...changesOfConstants(body),
  ...earlyUsesOfFields(body, scope.routine),
  ...unhandledErrors(body, scope),
  ...undeclaredThrows(body, scope),
];

export const reviewFile = (source: Source): Failure[] => failuresOf(breachesOfForm(parseChapel(source).tree));

/** For a module's own statements, once what they call is resolved. */
export const reviewModule = (scope: Scope, body: readonly Stmt[]): Failure[] =>
  failuresOf([...earlyUsesOfVariables(body), ...breachesIn(scope, body)], scope);

export const reviewProcedures = (instances: Iterable<Instance>): Failure[] =>
  [...instances].flatMap(({ scope, body }) => (scope.library ? [] : failuresOf(breachesIn(scope, body), scope)));
