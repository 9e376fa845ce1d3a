// How to make a constant changeable, where an intent is all that it lacks.
import { type Span, textOf } from "../../../source";
import type { Fix } from "../../../source/diagnostic";
import type * as ast from "../../syntax/ast";
import { pathTo } from "../../syntax/ast-walk";
import { parseChapel } from "../../syntax/parser";
import type { Advice } from "../../model/failure";
import type { Scope } from "../../model/scope";
import { shadowLocals } from "../statements/task-intents";
import type { Expr, Local } from "../../model/typed";

function variableOf(value: Expr): Local | undefined {
  if (value.kind === "local") return value.local;
  if (value.kind === "field") return value.constant ? undefined : variableOf(value.object);
  return value.kind === "component" ? variableOf(value.tuple) : undefined;
}

type TaskConstruct = ast.Loop | ast.Begin | ast.Cobegin;

function startsTasks(node: ast.Node): node is TaskConstruct {
  if (node.kind === "loop") return node.loop === "forall" || node.loop === "coforall" || node.loop === "bracket";
  return node.kind === "begin" || node.kind === "cobegin";
}

function intentEdit(node: TaskConstruct, intent: string): { span: Span; text: string } {
  const { source, start } = node.span;
  const last = node.intents.at(-1)?.span.end;
  const end = last ?? (node.kind === "loop" ? node.iterand.span.end : start + node.kind.length);
  return { span: source.span(end, end), text: last === undefined ? ` with (${intent})` : `, ${intent}` };
}

function adviceOnShadow({ name, span }: Local, site: Span): Advice | undefined {
  const path = pathTo(parseChapel(site.source).tree, site.start);
  const isInside = (node: ast.Node): boolean =>
    span?.source === site.source && node.span.start <= span.start && span.end <= node.span.end;
  const constructs = path
    .filter(startsTasks)
    .filter((node) => !isInside(node) && !node.intents.some((intent) => intent.name.text === name));
  if (constructs.length === 0) return undefined;
  const fixFor = (intent: string): Fix => ({
    title: `Add 'with (${intent})'`,
    edits: constructs.map((node) => intentEdit(node, intent)),
  });
  const statement = path.findLast((node) => node.kind === "assignment");
  const isLoop = constructs.every(({ kind }) => kind === "loop");
  const operator =
    isLoop &&
    statement &&
    textOf(statement.target.span) === name &&
    /^([+*&|^]|&&|\|\|)=$/.exec(statement.operator)?.[1];
  // Tasks that all add to one variable by reference would race.
  const intents = [...(operator ? [`${operator} reduce ${name}`] : []), `ref ${name}`];
  return {
    words: `: each task has its own constant copy, unless ${intents.map((each) => `'with (${each})'`).join(" or ")} says otherwise`,
    fixes: intents.map(fixFor),
  };
}

function adviceOnFormal({ routine }: Scope, local: Local): Advice | undefined {
  const { instance } = routine;
  const formal = instance?.slots.find((slot) => slot.local === local)?.formal;
  if (!formal || formal.intent) return undefined;
  const { source, start } = formal.pattern.span;
  const fixFor = (intent: string): Fix => ({
    title: `Give '${local.name}' the intent '${intent}'`,
    edits: [{ span: source.span(start, start), text: `${intent} ` }],
  });
  return {
    words: `: a formal needs the intent 'ref' to change its actual, or 'in' to change a copy`,
    fixes: ["ref", "in"].map(fixFor),
  };
}

export function adviceOnConstant(scope: Scope, value: Expr, site: Span | undefined): Advice | undefined {
  const local = variableOf(value);
  if (!local || !site) return undefined;
  return shadowLocals.has(local) ? adviceOnShadow(local, site) : adviceOnFormal(scope, local);
}
