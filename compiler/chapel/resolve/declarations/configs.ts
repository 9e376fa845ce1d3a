// `config` declarations take their values from the program's arguments, or else from the project.
import { Source } from "../../../source";
import type * as ast from "../../syntax/ast";
import { parseChapelExpression } from "../../syntax/parser";
import { stringParam, typeValue } from "../../model/build";
import { cast, castParam } from "../expressions/casts";
import { resolveExpression } from "../expressions/expressions";
import { attempt, fail } from "../../model/failure";
import { initialize } from "../flow/lifetimes";
import type { Scope } from "../../model/scope";
import { typeName } from "../types/type-names";
import type { Expr } from "../../model/typed";
import { BOOL, isComplex, isGeneric, type Type } from "../../model/types";

/** `like` has the declared type, or the default's. */
export function configuredValue(
  scope: Scope,
  declaration: ast.Variables,
  name: ast.Name,
  like: Expr | undefined,
): Expr | undefined {
  const { configs } = scope.world.options;
  const type = declaration.storage === "type" || !like || isGeneric(like.type) ? undefined : like.type;
  const module = scope.library ? undefined : scope.module?.name.text;
  const argument = configs?.take(module, name.text, type === BOOL);
  const text = argument ?? configs?.initializer(module, name.text);
  if (text === undefined) return undefined;
  const value = argument === undefined ? expressionValue(scope, text) : argumentValue(scope, text, type);
  if (value) return value;
  const typed = type ? `, which is of type ${typeName(type)}` : "";
  const advice = argument === undefined && type?.kind === "string" ? ": a string needs quotes of its own" : "";
  return fail(scope, `'${text}' is not a valid value for the config '${name.text}'${typed}${advice}`, "bad-argument");
}

function argumentValue(scope: Scope, text: string, type: Type | undefined): Expr | undefined {
  if (type && isComplex(type)) return cast(scope, stringParam(text), typeValue(type));
  if (type && type.kind !== "record" && type.kind !== "tuple") return castParam(stringParam(text), type);
  return expressionValue(scope, text, type);
}

function expressionValue(scope: Scope, text: string, type?: Type): Expr | undefined {
  const { expression, diagnostics } = parseChapelExpression(new Source("argument", text, true));
  if (diagnostics.length > 0) return undefined;
  return attempt(scope, () => {
    const given = resolveExpression(scope, expression);
    return type ? initialize(scope, given, typeValue(type)) : given;
  });
}
