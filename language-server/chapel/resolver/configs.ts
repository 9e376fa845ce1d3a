// `config` declarations take their values from the program's arguments.
import { Source } from "../../source";
import type * as ast from "../ast";
import { parseChapelExpression } from "../parser";
import { stringParam, typeValue } from "./build";
import { cast, castParam } from "./casts";
import { resolveExpression } from "./expressions";
import { attempt, fail } from "./failure";
import { initialize } from "./lifetimes";
import type { Scope } from "./scope";
import { typeName } from "./type-names";
import type { Expr } from "./typed";
import { BOOL, isComplex, isGeneric } from "./types";

export interface ConfigSource {
  /** The text given for a `config`. The library's have no `module`. A flag is a `bool`, which needs no value. */
  take(module: string | undefined, name: string, isFlag: boolean): string | undefined;
}

/** `like` has the declared type, or the default's. */
export function configuredValue(
  scope: Scope,
  declaration: ast.Variables,
  name: ast.Name,
  like: Expr | undefined,
): Expr | undefined {
  const type = declaration.storage === "type" || !like || isGeneric(like.type) ? undefined : like.type;
  const module = scope.library ? undefined : scope.module?.name.text;
  const text = scope.world.options.configs?.take(module, name.text, type === BOOL);
  if (text === undefined) return undefined;
  let value: Expr | undefined;
  if (type && isComplex(type)) value = cast(scope, stringParam(text), typeValue(type));
  else if (type && type.kind !== "record" && type.kind !== "tuple") value = castParam(stringParam(text), type);
  else {
    const { expression, diagnostics } = parseChapelExpression(new Source("argument", text, true));
    value =
      diagnostics.length > 0
        ? undefined
        : attempt(scope, () => {
            const given = resolveExpression(scope, expression);
            return type ? initialize(scope, given, typeValue(type)) : given;
          });
  }
  return (
    value ??
    fail(
      scope,
      `'${text}' is not a valid value for the config '${name.text}'${type ? `, which is of type ${typeName(type)}` : ""}`,
      "bad-argument",
    )
  );
}
