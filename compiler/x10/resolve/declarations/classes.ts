// Resolves everything that a file or a class declares, so that each fault in it is found.
import { checkAnnotations } from "./annotations";
import { checkDeclarations } from "./declarations";
import { checkTypeDefinitions } from "./type-definitions";
import { invariantChecks } from "../calls/creation";
import { checkAccess } from "../names/access";
import { checkWrittenTypes } from "../types/written-types";
import { checkConstruction } from "../flow/construction";
import { checkThrown } from "../flow/exceptions";
import { checkFlow, checkInitializerFlow } from "../flow/flow";
import { isUnsure } from "../types/subtyping";
import type { ClassSymbol } from "../../model/symbols";
import { checkImport } from "../types/type-names";
import type { TopLevel, Unit } from "../../model/world";

export function resolveUnit(unit: Unit): void {
  for (const each of unit.syntax.tree.imports) checkImport(each, unit.scope);
  for (const symbols of unit.declarations.values()) resolveTypes(symbols);
  checkWrittenTypes(unit);
  checkAccess(unit);
}

/** The classes and type definitions of one name. */
function resolveTypes(symbols: readonly TopLevel[]): void {
  const classes = symbols.filter((symbol) => symbol.kind === "class");
  for (const { scope, span, name } of classes.slice(1)) scope.reject(span, `${name} is already declared`);
  checkTypeDefinitions(symbols);
  for (const symbol of classes) resolveClass(symbol);
}

export function resolveClass(symbol: ClassSymbol): void {
  const { scope, members, declaration } = symbol;
  scope.unit.notes?.classes.push(symbol);
  checkAnnotations(declaration.annotations, scope);
  for (const field of members.fields.values()) {
    void [field.type, field.initializer];
    checkInitializerFlow(field);
  }
  for (const method of [...members.constructors, ...[...members.methods.values()].flat()]) {
    void method.body;
    checkFlow(method);
    checkThrown(method);
  }
  if (scope.unit.notes && !isUnsure(symbol.type, scope)) {
    void invariantChecks(symbol);
    checkDeclarations(symbol);
    checkConstruction(symbol, scope.unit.notes);
  }
  for (const nested of members.types.values()) resolveTypes(nested);
}
