// Wraps a dereference in `at (ref.home)`, together with all that uses the object: only a copy could come back.
import type { Fix } from "../../../compiler/source/diagnostic";
import { type Span, textOf } from "../../../compiler/source";
import type * as ast from "../../../compiler/x10/syntax/ast";
import { childrenOf, pathTo, walk } from "../../../compiler/x10/syntax/ast-walk";
import type { X10Analysis } from "../../../compiler/x10/resolve/analysis";
import { builtinName, isStruct, type Type } from "../../../compiler/x10/model/types";
import { contains, lineBreakAt } from "../../../compiler/source/spans";
import { isGlobalRef } from "../../analysis/x10/places/library-meanings";

/** From the node with this span outwards. */
function nodesAround(site: Span, { syntax }: X10Analysis): ast.Node[] {
  return pathTo(syntax.tree, site.start + 1)
    .filter(({ span }) => contains(span, site))
    .reverse();
}

/** The one reference that a call names, as what it applies, as its receiver or as an argument. */
export function referenceOpenedAt(site: Span, analysis: X10Analysis): ast.Expression | undefined {
  const [call] = nodesAround(site, analysis);
  if (call?.kind !== "call") return undefined;
  const { callee, args } = call;
  const references = [callee, ...(callee.kind === "member" ? [callee.target] : []), ...args].filter((part) =>
    isGlobalRef(analysis.typeOf(part)),
  );
  return references.length === 1 ? references[0] : undefined;
}

export function wrapAtHome(site: Span, reference: ast.Expression, analysis: X10Analysis): Fix[] {
  if (!isPath(reference)) return [];
  const around = nodesAround(site, analysis);
  const top = around.findIndex((node, index) => !usesObject(around[index + 1], node));
  const [use, holder, declaration, block] = around.slice(top);
  const at = `at (${textOf(reference.span)}.home)`;
  // No `at` may stand inside an `atomic`.
  const atomic = around.findLast(({ kind }) => kind === "atomic" || kind === "when");
  const statement = atomic ?? (holder?.kind === "expression" ? holder : undefined);
  const bound = isExpression(use) ? analysis.typeOf(use) : undefined;
  let moved: readonly ast.Node[] = [];
  let text = "";
  if (statement) {
    [moved, text] = [[statement], `${at} ${textOf(statement.span)}`];
  } else if (bound && isPlainValue(bound)) {
    const wrapped = `${at} ${textOf(use.span)}`;
    [moved, text] = [[use], holder.kind === "variable" || holder.kind === "return" ? wrapped : `(${wrapped})`];
  } else if (holder?.kind === "variable" && declaration.kind === "local" && block.kind === "block") {
    moved = statementsUsing(declaration, block.statements);
    text = `${at} ${inBraces(spanOver(moved))}`;
  }
  if (moved.length === 0 || !canMove(moved, reference, analysis)) return [];
  return [{ title: `Wrap in ${at}`, edits: [{ span: spanOver(moved), text }] }];
}

function isPath(node: ast.Expression): boolean {
  return node.kind === "member" ? isPath(node.target) : node.kind === "identifier" || node.kind === "this";
}

function isExpression(node: ast.Node): node is ast.Expression {
  return ["call", "member", "cast", "assign", "increment"].includes(node.kind);
}

/** Whether `outer` reads a member of `inner`, calls it, or assigns to it. */
function usesObject(outer: ast.Node | undefined, inner: ast.Node): boolean {
  if (outer?.kind === "call") return outer.callee === inner;
  return (
    (outer?.kind === "member" || outer?.kind === "assign" || outer?.kind === "increment") && outer.target === inner
  );
}

/** A copy of it is as good as the original. */
function isPlainValue(type: Type): boolean {
  return isStruct(type) || builtinName(type) === "String";
}

function spanOver(nodes: readonly ast.Node[]): Span {
  return nodes[0].span.source.span(nodes[0].span.start, nodes[nodes.length - 1].span.end);
}

function nodesIn(roots: readonly ast.Node[]): ast.Node[] {
  const nodes: ast.Node[] = [];
  for (const root of roots) walk(root, (node) => nodes.push(node) > 0);
  return nodes;
}

/** A declaration and the statements after it, up to the last that needs a variable declared among them. */
function statementsUsing(first: ast.LocalDeclaration, statements: readonly ast.Statement[]): ast.Statement[] {
  const following = statements.slice(statements.indexOf(first));
  let end = 1;
  for (let index = 0; index < end; index++) {
    const statement = following[index];
    const names = statement.kind === "local" ? statement.variables.map(({ name }) => name?.text) : [];
    const uses = (later: ast.Statement): boolean =>
      nodesIn([later]).some((node) => node.kind === "identifier" && names.includes(node.name.text));
    end = Math.max(end, following.findLastIndex(uses) + 1);
  }
  return following.slice(0, end);
}

function inBraces(span: Span): string {
  const lineBreak = lineBreakAt(span);
  const step = lineBreak.includes("\t") ? "\t" : "    ";
  return `{${lineBreak}${step}${textOf(span).replaceAll("\n", `\n${step}`)}${lineBreak}}`;
}

/** Code means the same inside an `at` unless it jumps out, asks for `here`, or needs the original of something. */
function canMove(moved: readonly ast.Node[], reference: ast.Expression, analysis: X10Analysis): boolean {
  const span = spanOver(moved);
  const isOuter = (node: ast.Node): boolean => {
    if (node.kind === "this") return true;
    const symbol = node.kind === "identifier" ? analysis.declarationOf(node.name) : undefined;
    if (symbol?.kind === "field") return !symbol.isStatic;
    return symbol?.kind === "local" && !contains(span, symbol.span);
  };
  const isReference = (node: ast.Node): boolean => textOf(node.span) === textOf(reference.span);
  const changesOuter = (target: ast.Node): boolean =>
    !isReference(target) &&
    (target.kind === "member" || target.kind === "call" ? changesOuter(childrenOf(target)[0]) : isOuter(target));
  return nodesIn(moved).every((node) => {
    if (["return", "break", "continue", "here"].includes(node.kind)) return false;
    if (node.kind === "assign" || node.kind === "increment") return !changesOuter(node.target);
    if (node.kind === "expression" && node.expression.kind === "call") return !changesOuter(node.expression);
    const symbol = node.kind === "identifier" ? analysis.declarationOf(node.name) : undefined;
    return !(symbol?.kind === "local" && symbol.mutable && isOuter(node));
  });
}
