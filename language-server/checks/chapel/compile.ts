// What a launch would refuse or stop at. In a body that nothing calls, where `chpl` would not look, it is a warning.
import path from "node:path";
import { pathTo } from "../../../compiler/chapel/syntax/ast-walk";
import { parseChapel } from "../../../compiler/chapel/syntax/parser";
import type { Failure } from "../../../compiler/chapel/model/failure";
import { standardModuleNames } from "../../../compiler/chapel/resolve/names/library";
import { findMistakes } from "../../../compiler/chapel/resolve/mistakes";
import { callerOf, type Scope } from "../../../compiler/chapel/model/scope";
import { adviceOnSpelling, namesInSight } from "../../../compiler/chapel/resolve/names/undeclared";
import type { Diagnostic, Severity } from "../../../compiler/source/diagnostic";
import type { Project } from "../../../compiler/project";
import { whereaboutsOf } from "../../../compiler/project/advice";
import { lineOf, type Source, type Span, textOf } from "../../../compiler/source";
import { analysisOf, optionsFor } from "../../analysis/chapel/analysis";
import { slips } from "./slips";

export function compileErrors(source: Source, project: Project): Diagnostic[] {
  // `chpl` goes no further either, and a declaration that is half typed would seem to be missing.
  if (parseChapel(source).diagnostics.some(({ severity }) => severity === "error")) return slips(source, project);
  const mistakes = findMistakes(source, optionsFor(source, project));
  const sure = [
    ...mistakes.failures.flatMap((failure) => markOf(failure, source, "error")),
    ...mistakes.missing.flatMap((span) => (span.source === source ? misspeltModule(span, project) : [])),
  ];
  const suspected = [
    ...mistakes.uncalled,
    ...mistakes.stops.flatMap(({ failure }) => failure ?? []),
    ...analysisOf(source, project).index.failures.filter((failure) => isSurelyUndeclared(failure, source)),
  ].flatMap((failure) => markOf(failure, source, "warning"));
  const stops = mistakes.stops.flatMap(({ span, message }): Diagnostic[] =>
    span.source === source ? [{ span, severity: "information", code: "unsupported", message }] : [],
  );
  const errors = new Set(sure.map(({ span }) => lineOf(span)));
  const marks = [
    ...sure,
    ...[...suspected, ...slips(source, project), ...stops].filter(({ span }) => !errors.has(lineOf(span))),
  ];
  // Each instantiation meets the same mistake again, with other types.
  return [...new Map(marks.toReversed().map((mark) => [mark.span.start, mark])).values()];
}

/** The calls that led into generic code, innermost first. */
function instantiationsOf(from: Scope | undefined): { span: Span; name: string }[] {
  const calls = [];
  for (let scope = from; scope?.routine.instance?.generic; scope = callerOf(scope)) {
    const { site, name, scope: home } = scope.routine.instance;
    if (site && !home.library) calls.push({ span: site, name });
  }
  return calls;
}

/** A name that an absent module may declare is taken for a slip only if it stands once, and is nearly another's. */
function isSlip({ span, circumstances: { undeclared, scope } }: Failure, { text }: Source): boolean {
  if (undeclared === undefined || !span || !scope) return false;
  const standsOnce = text.split(/[^\p{L}\d_$]+/u).filter((word) => word === undeclared).length === 1;
  return standsOnce && adviceOnSpelling(undeclared, span, namesInSight(scope)) !== undefined;
}

function markOf(failure: Failure, source: Source, severity: Severity): Diagnostic[] {
  const { code, span, circumstances } = failure;
  const isUnsure = code === "unknown" || code === "unsupported";
  if (!span || (isUnsure && circumstances.undeclared === undefined)) return [];
  const calls = instantiationsOf(circumstances.scope);
  const at = [span, ...calls.map((call) => call.span)].find((each) => each.source === source);
  if (!at || (isUnsure && at !== span)) return [];
  const { message, fixes, related = [] } = failure.explain();
  if (isUnsure) {
    if (!fixes || !isSlip(failure, source)) return [];
    const words = `'${circumstances.undeclared}' is not declared${message.slice(failure.message.length)}`;
    return [{ span, severity: "warning", code: "compile", message: words, fixes }];
  }
  const chain = calls.map((call) => ({ span: call.span, message: `'${call.name}' is instantiated here.` }));
  const origin = at === span ? [] : [{ span, message: "It fails here." }];
  return [
    {
      span: headOf(at),
      severity,
      code: "compile",
      message: at === span ? message : `${message} (at ${span.source.name}:${lineOf(span)})`,
      related: [...origin, ...chain, ...related],
      fixes: at === span ? fixes : undefined,
    },
  ];
}

/** A mark on a statement of many lines would hide those inside it. */
function headOf(span: Span): Span {
  const length = textOf(span).search(/[\r\n]/);
  return length < 0 ? span : span.source.span(span.start, span.start + length);
}

/**
 * Of generic code that nothing instantiates, only the names can be judged. It may call what only its caller sees, and
 * a method of an unknown type may name that type's fields.
 */
function isSurelyUndeclared({ span, circumstances: { scope: from, undeclared } }: Failure, source: Source): boolean {
  if (span?.source !== source || !from || undeclared === undefined) return false;
  let isGeneric = false;
  for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
    if (scope.receiver?.().kind === "unknown") return false;
    isGeneric ||= scope.routine.instance?.generic === true;
  }
  const isCalled = pathTo(parseChapel(source).tree, span.start).some(
    (node) => node.kind === "call" && node.callee.span === span,
  );
  return !isCalled || !isGeneric || adviceOnSpelling(undeclared, span, namesInSight(from)) !== undefined;
}

function misspeltModule(span: Span, project: Project): Diagnostic[] {
  const name = textOf(span);
  if (whereaboutsOf(name, span.source, project) !== undefined) return [];
  const folders = project.buildOf(span.source).searchPath;
  const files = folders.flatMap((folder) => project.list(folder)).filter((file) => file.endsWith(".chpl"));
  const others = files.filter((file) => file !== span.source.name).map((file) => path.parse(file).name);
  const advice = adviceOnSpelling(name, span, [...others, ...standardModuleNames()]);
  const message = `cannot find the module '${name}'`;
  return advice
    ? [{ span, severity: "warning", code: "compile", message: message + advice.words, fixes: advice.fixes }]
    : [];
}
