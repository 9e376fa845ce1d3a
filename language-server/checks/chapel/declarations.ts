// From a name to what declares it, and to the value that it is sure to have.
import type * as ast from "../../../compiler/chapel/syntax/ast";
import { parseChapel } from "../../../compiler/chapel/syntax/parser";
import { sharedParts } from "../../../compiler/chapel/resolve/declarations/aggregates";
import type { SourceIndex, Target } from "../../../compiler/chapel/model/source-index";
import type { Type } from "../../../compiler/chapel/model/types";
import { calledName, nodesOf } from "../../analysis/chapel/syntax";

export function targetOf(node: ast.Expression, index: SourceIndex): Target | undefined {
  if (node.kind === "identifier") return index.targets.get(node.span);
  return node.kind === "member" ? index.targets.get(node.name.span) : undefined;
}

/** The type of a value, if it is known and every instantiation agrees. */
export function typeOf(node: ast.Expression, index: SourceIndex): Type | undefined {
  const known = index.values.get(node)?.filter(({ type }) => type.kind !== "unknown") ?? [];
  return known.every(({ kind, type }) => kind !== "type" && type === known[0].type) ? known.at(0)?.type : undefined;
}

/** Whether a call is of the standard procedure of its name, and not of one that the user declares. */
export function isStandardCall(call: ast.Call, index: SourceIndex): boolean {
  const records = index.calls.get(call) ?? [];
  const chosen = records.flatMap((record) => record.chosen ?? []);
  if (chosen.length > 0) return chosen.every(({ scope }) => scope.library);
  const name = calledName(call);
  return (
    records.every(({ candidates }) => candidates.every(({ scope }) => scope.library)) &&
    (targetOf(call.callee, index)?.name.span.source.library ?? true) &&
    nodesOf(call.span.source, "procedure").every((each) => each.name.text !== name)
  );
}

/** What a variable was initialised with, if nothing changes it. A `config` counts with its default. */
export function lastingValueOf(node: ast.Expression, index: SourceIndex): ast.Expression | undefined {
  const { name, node: declaration } = targetOf(node, index) ?? {};
  if (!name || declaration?.kind !== "variables" || name.span.source.library) return undefined;
  // The value of a field is only its default, which `new` may override.
  if (nodesOf(name.span.source, "aggregate").some(({ members }) => members.includes(declaration))) return undefined;
  const variable = declaration.variables.find(({ pattern }) => pattern.kind === "binding" && pattern.name === name);
  const lasts =
    declaration.storage === "var" ? isNeverChanged(name, declaration) : !declaration.storage.endsWith("ref");
  return variable && lasts ? sharedParts(declaration, variable).init : undefined;
}

/** It goes by the name alone, so a namesake that is changed counts too. Other files may change a module's variable. */
function isNeverChanged({ text, span: { source } }: ast.Name, declaration: ast.Variables): boolean {
  const isShared = nodesOf(source, "module").some(({ statements }) => statements.includes(declaration));
  const readOnly = new Set<ast.Node>([
    ...nodesOf(source, "binary").flatMap(({ left, right }) => [left, right]),
    ...nodesOf(source, "call").flatMap((call) => {
      if (call.callee.kind === "member" && call.callee.name.text === "format") return [call.callee.object];
      const name = calledName(call) ?? "";
      const args = /^write(?:f|ln)?$/.test(name) ? call.args : name === "readf" ? call.args.slice(0, 1) : [];
      return args.map(({ value }) => value);
    }),
  ]);
  return (
    !isShared &&
    !parseChapel(source).diagnostics.some(({ code }) => code === "syntax") &&
    nodesOf(source, "member").every(({ name }) => name.text !== text) &&
    nodesOf(source, "identifier").every((mention) => mention.name !== text || readOnly.has(mention))
  );
}
