// Resolves everything that a file or a class declares, so that each fault in it is found.
import { checkAnnotations } from "./annotations";
import { classesOf, findField, findMethods, showSignature, parametersOf } from "./members";
import { isUnsure } from "./subtyping";
import type { ClassSymbol } from "./symbols";
import { checkImport } from "./type-names";
import type { Unit } from "./world";

export function resolveUnit(unit: Unit): void {
  for (const each of unit.syntax.tree.imports) checkImport(each, unit.scope);
  for (const symbol of [...unit.declarations.values()].flat()) if (symbol.kind === "class") resolveClass(symbol);
}

export function resolveClass(symbol: ClassSymbol): void {
  const { scope, members, declaration } = symbol;
  scope.unit.notes?.classes.push(symbol);
  checkAnnotations(declaration.annotations, scope);
  if (!isUnsure(symbol.type, scope)) checkImplemented(symbol);
  for (const field of members.fields.values()) void [field.type, field.initializer];
  for (const method of [...members.constructors, ...[...members.methods.values()].flat()]) void method.body;
  for (const nested of [...members.types.values()].flat()) if (nested.kind === "class") resolveClass(nested);
}

/** A concrete class has a body for every method. Those of `Any` come with the language. */
function checkImplemented(symbol: ClassSymbol): void {
  const { scope, type } = symbol;
  if (symbol.form === "interface" || symbol.has("abstract") || symbol.span.source.library) return;
  const declaring = classesOf(type, scope).filter(
    (each) => each.symbol.form === "interface" || each.symbol.has("abstract"),
  );
  const provided = scope.world.builtin("Any").symbol.members.methods;
  for (const name of new Set(declaring.flatMap((each) => [...each.symbol.members.methods.keys()]))) {
    if (provided.has(name) || findField(type, name, scope)?.field.has("property")) continue;
    const missing = findMethods(type, name, undefined, scope).find(({ method }) => method.isAbstract);
    if (!missing) continue;
    const signature = `${missing.owner.symbol.name}.${showSignature(name, parametersOf(missing))}`;
    scope.reject(symbol.span, `${symbol.displayName} does not implement ${signature}`);
  }
}
