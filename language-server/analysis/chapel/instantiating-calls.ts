// What stands in a generic procedure may have a type only where the procedure is called. This finds those calls.
import type * as ast from "../../../compiler/chapel/syntax/ast";
import { bindingsOf, walk } from "../../../compiler/chapel/syntax/ast-walk";
import type { Source } from "../../../compiler/source";
import { contains } from "../../../compiler/source/spans";
import { callsOf, lastName, nodesOf } from "./syntax";

/** How many generic procedures a type is followed through, on its way from a call to a suspect. */
const DEEPEST_INSTANTIATION = 3;
/** The arguments of each may need much of the file typed, which must not hold up the answer to a keystroke. */
const MOST_CALLS = 40;

export function instantiatingCalls(suspects: readonly ast.Expression[], source: Source): ast.Call[] {
  const fields = nodesOf(source, "aggregate").flatMap(({ members }) => members.flatMap(genericFieldsOf));
  const waiting = new Set(nodesOf(source, "procedure"));
  const calls: ast.Call[] = [];
  let latest = suspects;
  for (let depth = 0; depth < DEEPEST_INSTANTIATION && latest.length > 0; depth++) {
    const names = new Set<string>();
    for (const procedure of waiting) {
      const inside = latest.filter(({ span }) => contains(procedure.span, span));
      if (inside.length === 0 || !dependsOnCall(inside, procedure, fields)) continue;
      names.add(procedure.name.text);
      waiting.delete(procedure);
    }
    const found = [...names].flatMap((name) => callsOf(source, name)).slice(0, MOST_CALLS - calls.length);
    calls.push(...found);
    latest = found;
  }
  return calls;
}

/** Whether they mention a generic formal or field, or a variable that is made from one. */
function dependsOnCall(suspects: readonly ast.Node[], procedure: ast.Procedure, fields: readonly string[]): boolean {
  const open = new Set([...fields, ...procedure.formals.flatMap(openNamesOf)]);
  if (open.size === 0) return false;
  const isOpen = (node: ast.Node | undefined): boolean =>
    node !== undefined && namesIn(node).some((name) => open.has(name));
  walk(procedure, (node) => {
    if (node.kind === "variable" && isOpen(node.type ?? node.init))
      namesIn(node.pattern).forEach((name) => open.add(name));
    if (node.kind === "loop" && node.index && isOpen(node.iterand))
      namesIn(node.index).forEach((name) => open.add(name));
    return !/^(?:expression|assignment|variable|return)$/.test(node.kind);
  });
  return suspects.some(isOpen);
}

function namesIn(root: ast.Node): string[] {
  const names: string[] = [];
  walk(root, (node) => {
    if (node.kind === "identifier" || node.kind === "member") names.push(lastName(node) ?? "");
    else if ((node.kind === "binding" || node.kind === "query") && node.name) names.push(node.name.text);
  });
  return names;
}

function openNamesOf({ intent, variadic, pattern, type, init }: ast.Formal): string[] {
  const isPlain =
    intent !== "type" && intent !== "param" && !variadic && (type ? isPlainType(type) : init !== undefined);
  const queries: string[] = [];
  if (type) walk(type, (node) => (node.kind === "query" && node.name ? queries.push(node.name.text) : true));
  return isPlain ? [] : [...namesIn(pattern), ...queries];
}

function isPlainType(type: ast.Expression): boolean {
  if (type.kind === "decorated") return isPlainType(type.operand);
  return type.kind === "identifier" && !/^(?:integral|numeric)$/.test(type.name);
}

function genericFieldsOf(member: ast.Statement): string[] {
  if (member.kind !== "variables") return [];
  const last = member.variables.at(-1);
  const isGeneric = member.storage === "type" || member.storage === "param" || !(last?.type ?? last?.init);
  const isOfNamedType = last?.type?.kind === "identifier" && !/^(?:u?int|real|bool|string|bytes)$/.test(last.type.name);
  return isGeneric || isOfNamedType
    ? member.variables.flatMap(({ pattern }) => bindingsOf(pattern).map(({ name }) => name.text))
    : [];
}
