// Enters the declarations of a module or a block in its scope, before any of its statements is resolved.
import type * as ast from "../../syntax/ast";
import { bindingsOf } from "../../syntax/ast-walk";
import { declareAggregate, openComposite } from "./aggregates";
import { typeValue } from "../../model/build";
import { declareEnum } from "./enums";
import { declareGlobal } from "./globals";
import { declareDefaults } from "./interfaces";
import { Clause, includeModule, requireFiles, SourceModule } from "../names/modules";
import { type ProcedureSymbol, type Scope, methodKey } from "../../model/scope";
import type { Expr } from "../../model/typed";
import { type Aggregate, family, typeOfComposite } from "../../model/types";

/** The variables of a block are declared as they are reached; those of a module are visible throughout it. */
export function declareAll(scope: Scope, statements: readonly ast.Statement[], moduleLevel: boolean): void {
  statements.forEach((statement, index) => {
    if (statement.kind !== "variables") declare(scope, statement);
    else if (moduleLevel) {
      for (const variable of statement.variables) {
        for (const binding of bindingsOf(variable.pattern)) {
          declareGlobal(scope, statement, variable, binding.name, () => statements.slice(index + 1));
        }
      }
    }
  });
}

export function isOperatorName(name: string): boolean {
  return !/^[\p{L}_]/u.test(name) || name === "by" || name === "align";
}

export function procedureSymbol(scope: Scope, node: ast.Procedure, owner?: Aggregate): ProcedureSymbol {
  if (!scope.library && isOperatorName(node.name.text)) scope.world.userOperators.add(node.name.text);
  if (!scope.library && node.formals.some(({ intent }) => intent === "out")) {
    const { outProcedures } = scope.world;
    outProcedures.set(node.name.text, [...(outProcedures.get(node.name.text) ?? []), node]);
  }
  return { kind: "procedure", name: node.name, node, private: node.visibility === "private", scope, owner };
}

export function isMethod({ node, owner }: ProcedureSymbol): boolean {
  return (owner !== undefined || node.receiver !== undefined) && !isOperatorName(node.name.text);
}

export function declare(scope: Scope, node: ast.Statement): void {
  switch (node.kind) {
    case "procedure": {
      const symbol = procedureSymbol(scope, node);
      scope.add(isMethod(symbol) ? methodKey(node.name.text) : node.name.text, symbol);
      return;
    }
    case "aggregate":
      return declareLazily(scope, node, () => typeValue(typeOfComposite(openComposite(aggregateOf(scope, node)))));
    case "enum":
      return declareLazily(scope, node, () => typeValue(declareEnum(scope, node)));
    case "implements":
      scope.world.implementations.push({ scope, node });
      return node.members.forEach((member) => declare(scope, member));
    case "interface":
      if (!scope.library) declareDefaults(scope, node);
      return declareLazily(scope, node, () => typeValue(family("any")));
    case "module": {
      const module = new SourceModule(scope, node.name, node, node.statements);
      return scope.add(node.name.text, module.symbol());
    }
    case "include":
      return declareLazily(scope, node, () => includeModule(scope, node).value);
    case "extern-block":
      scope.lacks = { what: "the C code of an extern block" };
      return;
    case "require":
      return requireFiles(scope, node);
    case "use":
    case "import":
      (scope.imports ??= []).push(...node.clauses.map((clause) => new Clause(scope, node, clause)));
      return;
    default:
      return;
  }
}

const aggregates = new WeakMap<Scope, Map<ast.Aggregate, Aggregate>>();

/** The type that a declaration in this scope makes. */
export function aggregateOf(scope: Scope, node: ast.Aggregate): Aggregate {
  const known = aggregates.get(scope) ?? new Map<ast.Aggregate, Aggregate>();
  aggregates.set(scope, known);
  const aggregate = known.get(node) ?? declareAggregate(scope, node);
  known.set(node, aggregate);
  return aggregate;
}

function declareLazily(
  scope: Scope,
  node: ast.Aggregate | ast.Enum | ast.Interface | ast.Include,
  make: () => Expr,
): void {
  let value: Expr | undefined;
  const get = (): Expr => (value ??= make());
  scope.add(node.name.text, { kind: "value", name: node.name, node, private: node.visibility === "private", get });
}
