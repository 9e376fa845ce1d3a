// Whether an expression has one value for all the tasks or rounds that evaluate it. It says no when unsure.
import type * as ast from "../../../compiler/chapel/syntax/ast";
import { childrenOf } from "../../../compiler/chapel/syntax/ast-walk";
import type { SourceIndex } from "../../../compiler/chapel/model/source-index";
import { contains } from "../../../compiler/source/spans";
import { calledName, nodesOf } from "../../analysis/chapel/syntax";
import { isStandardCall, lastingValueOf, targetOf, typeOf } from "./declarations";

/** Code that several tasks run: a loop, a `cobegin`, or a procedure that they all call. */
export interface Region {
  readonly node: ast.Node;
  /** Those of a procedure that every task gives the same value. */
  readonly formals: ReadonlySet<ast.Name>;
}

const PURE = /^(?:format|joinPath|join|strip|toLower|toUpper|replace)$/;
const MOST_PARTS = 200;

export function isSameForAll(expression: ast.Expression, region: Region, index: SourceIndex): boolean {
  const pending: ast.Node[] = [expression];
  for (const node of pending) {
    const parts = pending.length < MOST_PARTS && dependenciesOf(node, region, index);
    if (!parts) return false;
    pending.push(...parts);
  }
  return true;
}

/** What must be the same for the node to be, or undefined if it may differ anyway. */
function dependenciesOf(node: ast.Node, region: Region, index: SourceIndex): readonly ast.Node[] | undefined {
  switch (node.kind) {
    case "string":
    case "int":
    case "real":
    case "bool":
    case "argument":
    case "unary":
    case "binary":
    case "range":
      return childrenOf(node);
    case "cast":
      return [node.value];
    case "call": {
      const { callee, args } = node;
      if (!PURE.test(calledName(node) ?? "") || !isStandardCall(node, index)) return undefined;
      return callee.kind === "member" && typeOf(callee.object, index)?.kind === "string"
        ? [callee.object, ...args]
        : args;
    }
    case "member": {
      const declaration = targetOf(node, index)?.node;
      return declaration?.kind === "variables" && declaration.storage === "const" ? [node.object] : undefined;
    }
    case "identifier":
      return dependenciesOfName(node, region, index);
    default:
      return undefined;
  }
}

function dependenciesOfName(node: ast.Identifier, region: Region, index: SourceIndex): ast.Node[] | undefined {
  const target = targetOf(node, index);
  if (!target || target.node?.kind === "procedure") return undefined;
  const { name } = target;
  if (name.span.source.library) return name.text === "numLocales" ? [] : undefined;
  if (contains(region.node.span, name.span) && !region.formals.has(name)) {
    const value = lastingValueOf(node, index);
    return value && [value];
  }
  const isConstant = target.node?.kind === "variables" && /^(?:const|param)$/.test(target.node.storage);
  // What the callers of a procedure do to a variable outside it is out of sight.
  if (region.node.kind === "procedure" && !region.formals.has(name) && !isConstant) return undefined;
  return isConstant || !isAssignedIn(region.node, name.text) ? [] : undefined;
}

function isAssignedIn({ span }: ast.Node, name: string): boolean {
  return nodesOf(span.source, "assignment").some(
    ({ target }) => target.kind === "identifier" && target.name === name && contains(span, target.span),
  );
}
