// Adds to the refusal of a missing module what the project knows of it.
import type { Project } from "../compiler/project";
import { whereaboutsOf } from "../compiler/project/advice";
import { remediesFor } from "../compiler/project/missing-modules";
import { moduleGraphOf } from "../compiler/project/module-graph";
import type { Source } from "../compiler/source";
import { contains } from "../compiler/source/spans";
import { LaunchError } from "./machine/program";

export function withAdvice(error: LaunchError, source: Source, project: Project): LaunchError {
  const { code, span } = error;
  const missing = moduleGraphOf(source, project).missing.find(
    (each) => span?.source.path === each.span.source.path && contains(span, each.span),
  );
  const whereabouts = missing && whereaboutsOf(missing.name, source, project);
  if (!whereabouts) return error;
  const remedies = remediesFor(source, project).filter(({ additions }) => additions.length > 0);
  const quoted = (word: string): string => (/\s/.test(word) ? `"${word}"` : word);
  const options = remedies.map(({ additions }) =>
    additions.map((each) => `--source-path ${quoted(project.shown(each))}`).join(" "),
  );
  const lost = new Set(remedies.flatMap((remedy) => remedy.lost.map(({ name }) => name)));
  const lines = [
    `cannot find the module '${missing.name}' on the source path; ${whereabouts}`,
    ...options.map((each, rank) => `  ${rank === 0 ? "add" : "or "} ${each}`),
    ...[...lost].flatMap((name) => {
      const known = name !== missing.name && whereaboutsOf(name, source, project);
      return known ? `  '${name}' will be missing too; ${known}` : [];
    }),
  ];
  return new LaunchError(code, lines.join("\n"), span);
}
