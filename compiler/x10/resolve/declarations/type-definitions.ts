// The rules that a type definition obeys, whether or not anything uses it.
import type { Scope } from "../../model/scope";
import { declareTypeParameters, type TypeDefinitionSymbol } from "../../model/symbols";
import { keysOf, mentionsUnknown, UNKNOWN } from "../../model/types";
import type { TopLevel } from "../../model/world";
import { resolveGenericName, resolveType } from "../types/type-names";

/** The definition's own parameters stand for themselves. */
function scopeInside({ declaration, scope, span }: TypeDefinitionSymbol): Scope {
  const typeParameters = declareTypeParameters(declaration.typeParameters, scope);
  const inner = scope.child({ typeParameters, guard: declaration.guard });
  for (const { name, type, mutable } of declaration.parameters) {
    if (mutable) scope.reject(name?.span ?? span, "A parameter of a type definition must be a val");
    if (name) inner.declare(name, type ? resolveType(type, inner) : UNKNOWN, { role: "parameter" });
  }
  return inner;
}

/** What tells apart the types of one name. Undefined where that is unknown. */
function signatureOf(symbol: TopLevel): string | undefined {
  const count = symbol.declaration.typeParameters.length;
  if (symbol.kind === "class") return `${count}()`;
  const inner = scopeInside(symbol);
  const { type, parameters } = symbol.declaration;
  if (type.kind === "namedType") resolveGenericName(type, inner);
  else resolveType(type, inner);
  const types = parameters.map((each) => (each.type ? resolveType(each.type, inner) : UNKNOWN));
  return types.some(mentionsUnknown) ? undefined : `${count}(${keysOf(types)})`;
}

/** For the classes and definitions that share a name and a scope, in the order of the source. */
export function checkTypeDefinitions(symbols: readonly TopLevel[]): void {
  const seen = new Map<string | undefined, TopLevel>();
  for (const symbol of symbols) {
    const signature = signatureOf(symbol);
    const earlier = signature === undefined ? undefined : seen.get(signature);
    if (earlier && (earlier.kind === "typedef" || symbol.kind === "typedef"))
      symbol.scope.reject(symbol.span, `The type ${symbol.name} is already declared`);
    seen.set(signature, symbol);
  }
}
