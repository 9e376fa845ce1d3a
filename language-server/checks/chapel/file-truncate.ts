// Looks inside each construct that starts several tasks, or visits several locales, for an `open` that all of them do.
import type * as ast from "../../../compiler/chapel/syntax/ast";
import { bindingsOf, childrenOf, walk } from "../../../compiler/chapel/syntax/ast-walk";
import type { SourceIndex } from "../../../compiler/chapel/model/source-index";
import type { Diagnostic } from "../../../compiler/source/diagnostic";
import { type Source, type Span, textOf } from "../../../compiler/source";
import { contains } from "../../../compiler/source/spans";
import { abridged } from "../../../compiler/source/wording";
import type { ChapelCheck } from "./chapel-check";
import { calledName, callsOf, nodesOf } from "../../analysis/chapel/syntax";
import { isStandardCall, lastingValueOf } from "./declarations";
import { isSameForAll, type Region } from "./sameness";

const DEEPEST_CALL = 3;

/** An `open` that empties its file. */
interface Opening {
  /** The `open`, or the outermost call that leads to it. */
  readonly site: ast.Call;
  readonly open: ast.Call;
  readonly path: ast.Expression;
  /** What stands around it, inside the construct. */
  readonly within: readonly ast.Node[];
}

export const fileTruncate: ChapelCheck = {
  suspectsIn(source) {
    const { spreads, procedures } = constructsIn(source);
    if (spreads.length === 0) return [];
    const regions = [...spreads, ...procedures];
    return [...nodesOf(source, "call"), ...nodesOf(source, "member"), ...nodesOf(source, "identifier")].filter((node) =>
      regions.some(({ span }) => contains(span, node.span)),
    );
  },
  diagnose(source, { index }) {
    const found = constructsIn(source).spreads.flatMap((node) =>
      node.kind === "loop" ? inLoop(node, index) : inCobegin(node, index),
    );
    return [...new Map(found.map((diagnostic) => [diagnostic.span, diagnostic])).values()];
  },
};

/** The loops, cobegins and procedures that seem to empty a file, themselves or through a procedure of this file. */
function constructsIn(source: Source): { spreads: (ast.Loop | ast.Cobegin)[]; procedures: ast.Procedure[] } {
  const opens = callsOf(source, "open", "openWriter", "openwriter").filter(
    ({ span }) => !/[mM]ode\.(?:rw?|a)\b/.test(textOf(span)),
  );
  let calls = opens;
  let procedures: ast.Procedure[] = [];
  const holdsCall = ({ span }: ast.Node): boolean => calls.some((call) => contains(span, call.span));
  for (let depth = 0; depth < DEEPEST_CALL && opens.length > 0; depth++) {
    procedures = nodesOf(source, "procedure").filter(holdsCall);
    calls = [...opens, ...callsOf(source, ...new Set(procedures.map(({ name }) => name.text)))];
  }
  return { spreads: [...nodesOf(source, "loop"), ...nodesOf(source, "cobegin")].filter(holdsCall), procedures };
}

function inLoop(loop: ast.Loop, index: SourceIndex): Diagnostic[] {
  const region = { node: loop, formals: new Set<ast.Name>() };
  const header = loop.span.source.span(loop.span.start, loop.iterand.span.end);
  return openingsIn(loop.body, region, [], index).flatMap((opening) => {
    const isParallel = loop.loop !== "for" && loop.loop !== "foreach";
    if (isParallel || (opening.within.some(({ kind }) => kind === "begin") && !holdsWait(opening))) {
      return [diagnose(opening, `Each task of this ${isParallel ? "parallel " : ""}loop`, header)];
    }
    const indices = loop.index ? bindingsOf(loop.index).map(({ name }) => name.text) : [];
    const isIndex = (node: ast.Node): boolean => node.kind === "identifier" && indices.includes(node.name);
    const moves = opening.within.some(
      (node) => node.kind === "on" && contains(loop.span, node.span) && holds(node.target, isIndex),
    );
    // One after another, the locales may each have finished with the file before the next empties it.
    return moves && !usesFile([loop, ...opening.within]) ? [diagnose(opening, "Each locale of this loop", header)] : [];
  });
}

function holdsWait({ within }: Opening): boolean {
  return within.some(({ kind }) => kind === "sync");
}

function inCobegin(cobegin: ast.Cobegin, index: SourceIndex): Diagnostic[] {
  const { source, start } = cobegin.span;
  const region = { node: cobegin, formals: new Set<ast.Name>() };
  const tasks = cobegin.body.statements.map((task) =>
    openingsIn(task, region, [], index).filter(({ site, open }) => site === open),
  );
  return tasks.flatMap((openings, task) =>
    openings
      .filter(({ path }) =>
        tasks
          .slice(0, task)
          .flat()
          .some((other) => textOf(other.path.span) === textOf(path.span)),
      )
      .map((opening) =>
        diagnose(opening, "More than one task of this cobegin", source.span(start, start + "cobegin".length)),
      ),
  );
}

function diagnose({ site, open, path }: Opening, who: string, spread: Span): Diagnostic {
  const file = site === open ? abridged(textOf(path.span)) : "the same file in this call";
  return {
    span: site.span,
    severity: "warning",
    code: "file-truncate",
    message: `${who} opens ${file} in a mode that empties it, which wipes what the others wrote. Create the file once beforehand, and open it here with ioMode.rw`,
    related: [
      { span: spread, message: "The others start here" },
      ...(site === open ? [] : [{ span: open.span, message: "It is opened here" }]),
    ],
  };
}

/** Those that every task reaches, with one path. */
function openingsIn(root: ast.Node, region: Region, calls: readonly ast.Call[], index: SourceIndex): Opening[] {
  const openings: Opening[] = [];
  const same = (node: ast.Expression): boolean => isSameForAll(node, region, index);
  // Gives false when some tasks may have left.
  const visit = (node: ast.Node, within: readonly ast.Node[]): boolean => {
    if (node.kind === "procedure" || node.kind === "aggregate") return true;
    if (!testsOf(node).every(same)) return !holds(node, ({ kind }) => /^(?:return|continue|break|throw)$/.test(kind));
    if (node.kind === "call") {
      const path = emptiedPath(node, index);
      if (path && same(path)) openings.push({ site: calls[0] ?? node, open: node, path, within });
      const callee = calls.length < DEEPEST_CALL && regionOfCallee(node, same, index);
      const inner = callee && callee.node.body ? openingsIn(callee.node.body, callee, [...calls, node], index) : [];
      openings.push(...inner.map((opening) => ({ ...opening, within: [...within, ...opening.within] })));
    }
    const inside = node.kind === "binary" ? within : [...within, node];
    return childrenOf(node).every((child) => visit(child, inside));
  };
  visit(root, []);
  return openings;
}

/** What decides whether the code inside a node runs. */
function testsOf(node: ast.Node): readonly ast.Expression[] {
  if (node.kind === "select") return [node.subject, ...node.cases.flatMap(({ values }) => values)];
  if (node.kind === "binary") return node.operator === "&&" || node.operator === "||" ? [node.left] : [];
  if (node.kind === "loop" || node.kind === "loop-expression") return [node.iterand];
  return node.kind === "if" || node.kind === "if-expression" || node.kind === "while" ? [node.test] : [];
}

function emptiedPath(call: ast.Call, index: SourceIndex): ast.Expression | undefined {
  const argument = (name: string, position: number): ast.Expression | undefined =>
    (call.args.find((arg) => arg.name?.text === name) ?? call.args.filter((arg) => !arg.name).at(position))?.value;
  const valueOf = (node: ast.Expression | undefined): ast.Expression | undefined =>
    node && (lastingValueOf(node, index) ?? node);
  const name = calledName(call) ?? "";
  const mode = name === "open" ? valueOf(argument("mode", 1)) : undefined;
  const empties = /^open[wW]riter$/.test(name) || (mode?.kind === "member" && /^cwr?$/.test(mode.name.text));
  if (!empties || !isStandardCall(call, index)) return undefined;
  const path = argument("path", 0);
  const text = valueOf(path);
  return text?.kind === "string" && text.value.startsWith("/dev/") ? undefined : path;
}

function regionOfCallee(
  call: ast.Call,
  same: (node: ast.Expression) => boolean,
  index: SourceIndex,
): (Region & { readonly node: ast.Procedure }) | undefined {
  const [record] = index.calls.get(call) ?? [];
  const callee = record?.chosen ?? (record?.candidates.length === 1 ? record.candidates[0] : undefined);
  if (!callee || callee.node.span.source !== call.span.source || record.receiver) return undefined;
  const positional = call.args.filter(({ name }) => !name);
  const formals = callee.node.formals.flatMap(({ pattern, variadic }) => {
    if (pattern.kind !== "binding") return [];
    const actual = call.args.find(({ name }) => name?.text === pattern.name.text) ?? positional.shift();
    return actual && !variadic && same(actual.value) ? [pattern.name] : [];
  });
  return { node: callee.node, formals: new Set(formals) };
}

function usesFile(nodes: readonly ast.Node[]): boolean {
  const uses = (node: ast.Node): boolean =>
    node.kind === "call" &&
    /^(?:reader|open[rR]eader|remove|rename|copy\w*|move\w*|spawn\w*)$/.test(calledName(node) ?? "");
  return nodes.some((node) => holds(node, uses));
}

function holds(root: ast.Node, test: (node: ast.Node) => boolean): boolean {
  let found = false;
  walk(root, (node) => !(found ||= test(node)));
  return found;
}
