// `config` declarations take their values from the program's arguments.
import { Source } from "../../source";
import type * as ast from "../ast";
import { parseChapelExpression } from "../parser";
import { param, stringParam, typeValue } from "./build";
import { cast, castParam } from "./casts";
import { resolveExpression } from "./expressions";
import { attempt, fail } from "./failure";
import { initialize } from "./lifetimes";
import type { Scope } from "./scope";
import { typeName } from "./type-names";
import type { Expr } from "./typed";
import { BOOL, isComplex, isGeneric } from "./types";

/** `like` has the declared type, or the default's. */
export function configuredValue(
  scope: Scope,
  declaration: ast.Variables,
  name: ast.Name,
  like: Expr | undefined,
): Expr | undefined {
  const { configs } = scope.world.options;
  const key = [`${scope.module?.name.text}.${name.text}`, name.text].find((candidate) => configs?.has(candidate));
  const text = key === undefined ? undefined : configs?.get(key);
  if (key === undefined || text === undefined) return undefined;
  scope.world.usedConfigs.add(key);
  const type = declaration.storage === "type" || !like || isGeneric(like.type) ? undefined : like.type;
  if (type === BOOL && text === "") return param(BOOL, true);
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
