// Module-level variables. Any code may mention one, so each is resolved when first needed.
import type * as ast from "../../syntax/ast";
import { unknown } from "../../model/build";
import { fail } from "../../model/failure";
import { synthesize } from "../calls/instances";
import type { Scope, ValueSymbol } from "../../model/scope";
import type { Expr, Instance, Stmt } from "../../model/typed";
import { VOID, freshId } from "../../model/types";
import { type Declaring, resolveVariable } from "./variables";

interface Global {
  readonly symbols: Map<ast.Name, ValueSymbol>;
  readonly values: Map<ast.Name, () => Expr>;
  readonly code: () => readonly Stmt[];
  /** In the library: what initialises it, in the programs that need it. */
  initializer?: Instance;
}

const globals = new WeakMap<Scope, Map<ast.Variable, Global>>();

function globalFor(scope: Scope, declaration: ast.Variables, variable: ast.Variable, rest: Declaring["rest"]): Global {
  const known = globals.get(scope) ?? new Map<ast.Variable, Global>();
  globals.set(scope, known);
  let out: Stmt[] | undefined;
  let failure: unknown;
  const code = (): readonly Stmt[] => {
    if (failure) throw failure;
    if (out) return out;
    const statements: Stmt[] = (out = []);
    const define: Declaring["define"] = (name, get, split) => {
      const symbol = global.symbols.get(name);
      global.values.set(name, get);
      if (symbol) symbol.split = split;
      if (symbol && !scope.library) scope.world.index?.declare(symbol, get());
    };
    const signature = { name: "initialize", parameters: [], result: VOID, home: scope };
    if (scope.library) global.initializer = synthesize(scope, `global ${freshId()}`, signature, () => statements);
    if (global.initializer) global.initializer.initializes = true;
    try {
      resolveVariable(
        { scope: global.initializer?.scope ?? scope, declaration, rest, global: true, define },
        variable,
        statements,
      );
    } catch (error) {
      // Whoever asked first may only have been trying.
      throw (failure = error);
    }
    return statements;
  };
  const global: Global = known.get(variable) ?? { symbols: new Map(), values: new Map(), code };
  known.set(variable, global);
  return global;
}

export function declareGlobal(
  scope: Scope,
  declaration: ast.Variables,
  variable: ast.Variable,
  name: ast.Name,
  rest: Declaring["rest"],
): void {
  if (name.text === "_") return;
  const global = globalFor(scope, declaration, variable, rest);
  const get = (from: Scope): Expr => {
    const code = global.code();
    if (global.initializer && code.length > 0) from.routine.needs.push(global.initializer);
    return (
      global.values.get(name)?.() ??
      (scope.world.tolerant ? unknown : fail(from, `'${name.text}' is used in its own declaration`))
    );
  };
  const symbol: ValueSymbol = {
    kind: "value",
    name,
    node: declaration,
    private: declaration.visibility === "private",
    get,
  };
  global.symbols.set(name, symbol);
  scope.add(name.text, symbol);
}

/** The code of a declaration, for when the module's statements reach it. */
export function globalCode(scope: Scope, declaration: ast.Variables): Stmt[] {
  return declaration.variables.flatMap((variable) => globals.get(scope)?.get(variable)?.code() ?? []);
}
