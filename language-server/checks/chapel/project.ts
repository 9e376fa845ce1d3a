// What is wrong around a file: its package's manifest, and modules that the source path does not reach.
import type { Diagnostic } from "../../../compiler/source/diagnostic";
import type { Project } from "../../../compiler/project";
import { whereaboutsOf } from "../../../compiler/project/advice";
import { remediesFor } from "../../../compiler/project/missing-modules";
import { moduleGraphOf } from "../../../compiler/project/module-graph";
import { lineOf, type Source } from "../../../compiler/source";

export function manifestProblem(source: Source, project: Project): Diagnostic[] {
  const problem = project.packageOf(source)?.problem;
  if (!problem) return [];
  const { span, message } = problem;
  return [
    {
      span: source.span(0, source.lineText(1).length),
      severity: "error",
      code: "manifest",
      message: `On line ${lineOf(span)} of ${project.shown(span.source.path)}, ${message}.`,
      related: [{ span, message }],
    },
  ];
}

/** One mark for each `use` that leads to a missing module. A module of which nothing is known gets none. */
export function missingModules(source: Source, project: Project): Diagnostic[] {
  const marks = new Map<number, Diagnostic>();
  const said = new Map<string, string | undefined>();
  for (const { name, span, through } of moduleGraphOf(source, project).missing) {
    if (marks.has(through.start)) continue;
    if (!said.has(name)) said.set(name, whereaboutsOf(name, source, project));
    const whereabouts = said.get(name);
    if (whereabouts === undefined) continue;
    const isOwn = span === through;
    const user = isOwn ? "" : `, which ${span.source.name} uses,`;
    marks.set(through.start, {
      span: through,
      severity: "information",
      code: "missing-module",
      message: `The module '${name}'${user} is not on the source path; ${whereabouts}.`,
      related: isOwn ? undefined : [{ span, message: `'${name}' is used here` }],
      sourcePaths: remediesFor(source, project).flatMap(({ additions }) => (additions.length > 0 ? [additions] : [])),
    });
  }
  return [...marks.values()];
}
