// Misspelt variables in code that the resolver does not reach: a folded branch, or what follows from an unknown type.
import { analysisOf } from "../../analysis/chapel/analysis";
import type * as ast from "../../../compiler/chapel/syntax/ast";
import { pathTo, walk } from "../../../compiler/chapel/syntax/ast-walk";
import { parseChapel } from "../../../compiler/chapel/syntax/parser";
import { adviceOnSpelling, namesInSight } from "../../../compiler/chapel/resolve/names/undeclared";
import type { Diagnostic } from "../../../compiler/source/diagnostic";
import type { Project } from "../../../compiler/project";
import { lineOf, type Source } from "../../../compiler/source";
import { contains } from "../../../compiler/source/spans";

/** Shorter names are all near each other. */
const SHORTEST_SLIP = 4;

/** A name that stands once is declared nowhere in its file. It is a slip if it is nearly that of a variable around it. */
export function slips(source: Source, project: Project): Diagnostic[] {
  const { tree, diagnostics } = parseChapel(source);
  const { index } = analysisOf(source, project);
  const halfTyped = new Set(diagnostics.flatMap(({ severity, span }) => (severity === "error" ? lineOf(span) : [])));
  return loneIdentifiers(source, tree).flatMap(({ name, span }): Diagnostic[] => {
    if (index.targets.has(span) || halfTyped.has(lineOf(span))) return [];
    const path = pathTo(tree, span.start);
    const advice = adviceOnSpelling(name, span, variablesOf(path.find(({ kind }) => kind === "procedure")));
    const known =
      advice && index.lists.findLast(({ statements }) => statements.some((each) => contains(each.span, span)));
    if (!advice || !known || known.scope.receiver?.().kind === "unknown") return [];
    const unresolved = path.slice(path.findIndex((node) => known.statements.some((each) => each === node)));
    if (unresolved.some(hasUse) || [...namesInSight(known.scope)].includes(name)) return [];
    const message = `'${name}' is not declared${advice.words}`;
    return [{ span, severity: "warning", code: "compile", message, fixes: advice.fixes }];
  });
}

/** Not the names of called procedures, which a generic one may find at its caller. */
function loneIdentifiers({ text }: Source, tree: ast.Node): ast.Identifier[] {
  const counts = new Map<string, number>();
  for (const word of text.split(/[^\p{L}\d_$]+/u)) counts.set(word, (counts.get(word) ?? 0) + 1);
  const called = new Set<ast.Node>();
  const found: ast.Identifier[] = [];
  walk(tree, (node) => {
    if (node.kind === "call" && !node.square) called.add(node.callee);
    if (node.kind !== "identifier" || called.has(node)) return;
    if (node.name.length >= SHORTEST_SLIP && counts.get(node.name) === 1) found.push(node);
  });
  return found;
}

function variablesOf(procedure: ast.Node | undefined): string[] {
  const names: string[] = [];
  if (procedure) walk(procedure, (node) => void (node.kind === "binding" && names.push(node.name.text)));
  return names;
}

function hasUse(node: ast.Node): boolean {
  return node.kind === "block" && node.statements.some(({ kind }) => kind === "use" || kind === "import");
}
