// A name must be declared before it is used, and mean one thing.
import { lineOf } from "../../../source";
import type * as ast from "../../syntax/ast";
import { bindingsOf } from "../../syntax/ast-walk";
import { fail } from "../../model/failure";
import type { Module } from "../../model/module";
import { findName, type Found } from "../names/names";
import type { NamedSymbol, Scope } from "../../model/scope";
import { failAt, isExempt } from "./exemption";

/** A module's statements run in order, so none may mention a variable that the module declares later. */
export function checkDeclaredEarlier(
  scope: Scope,
  { node, name }: NamedSymbol,
  home: Scope,
  mention: ast.Identifier,
): void {
  if (isExempt(scope) || node?.kind !== "variables" || node.storage === "type" || node.storage === "param") return;
  const inOrder = home.module?.scope === home && scope.routine === home.routine && home.own(name.text).length > 0;
  if (
    inOrder &&
    mention.span.end > 0 &&
    mention.span.source === name.span.source &&
    mention.span.start < name.span.start
  )
    fail(scope, `'${name.text}' is used before it is defined`);
}

/** A block's variable hides its namesakes from the start of the block. `home` is where the name was found instead. */
export function checkNotHidden(from: Scope, home: Scope | undefined, { name, span }: ast.Identifier): void {
  if (isExempt(from) || span.end === 0) return;
  for (let scope: Scope | undefined = from; scope !== home && scope?.routine === from.routine; scope = scope.parent) {
    for (const statement of scope.statements ?? []) {
      if (statement.kind !== "variables" || statement.span.end <= span.start) continue;
      const later = statement.variables.flatMap(({ pattern }) => bindingsOf(pattern));
      const hiding = later.find((binding) => binding.name.text === name);
      if (hiding) fail(from, `'${name}' is used before it is defined, on line ${lineOf(hiding.span)}`);
    }
  }
}

const isData = ({ node }: NamedSymbol): boolean => node?.kind === "variables" || node?.kind === "enum-constant";

/** Chapel blames the first declaration. One in another file would hide the mention, which is then blamed instead. */
export function checkDeclaredOnce(scope: Scope, symbols: readonly NamedSymbol[]): void {
  if (symbols.length < 2 || isExempt(scope)) return;
  const names = new Set(
    symbols.filter((symbol) => isData(symbol) && !symbol.name.span.source.library).map(({ name }) => name),
  );
  const [first] = names;
  const { site } = scope.world;
  if (names.size < 2) return;
  if (first.span.source !== site?.source) fail(scope, `'${first.text}' is defined more than once`);
  failAt(scope, first.span, `'${first.text}' is defined more than once, so line ${lineOf(site)} cannot use it`);
}

/** Code sees the name of the outermost module around it. Any other top-level module must be used or imported. */
export function checkModuleNamed(scope: Scope, module: Module): void {
  let outermost = scope.module;
  while (outermost?.parent) outermost = outermost.parent;
  const name = module.name.text;
  if (!isExempt(scope) && outermost !== module)
    fail(scope, `the module '${name}' is not visible here; it needs 'use ${name};' or 'import ${name};'`);
}

/** A submodule does not see what the modules around it declare, unless it uses or imports them. */
export function checkNotFromParent(scope: Scope, name: string, found: Found): void {
  if (isExempt(scope) || found.kind !== "symbols" || found.symbols[0].node?.kind === "module") return;
  const { module, library, world } = found.home;
  if (library || !module || module === scope.module || world.root.own(name).length > 0) return;
  if (found.home.own(name).length > 0)
    fail(
      scope,
      `'${name}' belongs to the module '${module.name.text}' around this one; it needs 'use ${module.name.text};'`,
    );
}

/** A `with` clause of a task construct takes variables. */
export function checkIntents(scope: Scope, intents: readonly ast.WithItem[]): void {
  for (const intent of isExempt(scope) ? [] : intents) {
    const { name } = intent;
    const found = intent.kind === "task-intent" && !intent.type && !intent.init && findName(scope, name.text);
    if (!found || (found.kind === "symbols" && found.symbols[0].kind === "value")) continue;
    const what = found.kind === "member" ? "a member of 'this'" : "a procedure";
    failAt(scope, name.span, `'${name.text}' is ${what}, and a 'with' clause can name only variables`);
  }
}
