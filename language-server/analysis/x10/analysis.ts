import { oncePerSource } from "../../../compiler/project";
import { analyzeX10, type X10Analysis } from "../../../compiler/x10/resolve/analysis";
import type { Body } from "../../../compiler/x10/model/bound";
import type { MethodSymbol } from "../../../compiler/x10/model/symbols";
import { type BoundNode, nodesUnder } from "./bound-walk";

export const analysisOf = oncePerSource((source, project) => analyzeX10(source, project, project.searchPath(source)));

/** A method, a constructor, or with no `method` the initializer of a field. */
export interface Routine {
  readonly body: Body;
  readonly method?: MethodSymbol;
}

export function routinesOf({ notes }: X10Analysis): Routine[] {
  return [...new Set(notes.classes)].flatMap(({ members }) => [
    ...[...members.fields.values()].flatMap(({ initializer }) => (initializer ? [{ body: initializer }] : [])),
    ...[...members.constructors, ...[...members.methods.values()].flat()].map((method) => ({
      body: method.body,
      method,
    })),
  ]);
}

/** Every statement and expression of a file. */
export const boundNodesOf = oncePerSource((source, project): BoundNode[] =>
  routinesOf(analysisOf(source, project)).flatMap(({ body }) => nodesUnder(body.statements)),
);
