// Where each `at` goes, and what it takes along.
import { boundNodesOf } from "../../analysis/x10/analysis";
import { headOf } from "../../analysis/x10/at-head";
import { describePlace } from "../../analysis/x10/places/place-names";
import { placesOf } from "../../analysis/x10/places/places";
import type { Value } from "../../analysis/x10/places/values";
import type { Project } from "../../../compiler/project";
import { lineOf, type Source, textOf } from "../../../compiler/source";
import { abridged } from "../../../compiler/source/wording";
import { pathTo } from "../../../compiler/x10/syntax/ast-walk";
import type { X10Analysis } from "../../../compiler/x10/resolve/analysis";
import type { At } from "../../../compiler/x10/model/bound";
import { builtinName, mentionsUnknown, showType } from "../../../compiler/x10/model/types";
import { blockEndHint, capturesHint, placeHint, typeHint } from "../hint-parts";
import { distinct, type Hint } from "../language";
import { editorAnalysisOf } from "./mentions";

const ABOUT_CAPTURES = "A copy is deep, and changes to it stay at that place. A GlobalRef arrives as a reference.";

export function hints(source: Source, project: Project, topics: ReadonlySet<Hint["topic"]>): Hint[] {
  if (source.library) return [];
  const analysis = editorAnalysisOf(source, project);
  const moves = distinct(boundNodesOf(source, project).filter((node) => node.kind === "at"));
  return [
    ...(topics.has("place")
      ? moves.flatMap((at) => placeHints(at, placesOf(source, project).destinations.get(at), analysis))
      : []),
    ...(topics.has("captures") ? moves.flatMap(capturedBy) : []),
    ...(topics.has("type") ? typeHints(analysis) : []),
  ];
}

function placeHints(at: At, destination: Value | undefined, { syntax }: X10Analysis): Hint[] {
  const head = headOf(at.span);
  const node = pathTo(syntax.tree, head.start).findLast(({ kind }) => kind === "at" || kind === "atExpression");
  if (node?.kind !== "at" && node?.kind !== "atExpression") return [];
  const written = textOf(node.place.span);
  const isReference = at.place.kind === "field" && at.place.field.name === "home" && !written.endsWith("home");
  const place = (destination && describePlace(destination)) ?? (isReference ? `${abridged(written)}.home` : undefined);
  return [
    ...placeHint(head.end, place && place !== written ? `at ${place}` : undefined),
    ...blockEndHint(head, node.span),
  ];
}

function capturedBy({ span, captures, shared }: At): Hint[] {
  const taken = [...captures]
    .filter(([{ role }]) => role !== "temporary")
    .sort(([first], [second]) => Number(second.role === "this") - Number(first.role === "this"))
    .map(([local, firstUse]) => ({
      text: local.name,
      // `this` is mostly taken by accident, so its link shows what for.
      target: local.role === "this" ? firstUse : local.span,
      verb: shared.has(local) ? "shares" : isHandle(builtinName(local.type)) ? "passes" : "copies",
    }));
  const groups = ["copies", "passes", "shares"].map((verb) => ({
    verb,
    names: taken.filter((name) => name.verb === verb).map(({ text, target }) => ({ text, target })),
  }));
  const self = taken.find(({ text }) => text === "this")?.target;
  const why = self && textOf(self) !== "this" ? ` ${abridged(textOf(self))} on line ${lineOf(self)} needs this.` : "";
  return capturesHint(headOf(span).end, groups, ABOUT_CAPTURES + why);
}

/** What these refer to stays where it is. */
function isHandle(type: string | undefined): boolean {
  return type === "GlobalRef" || type === "GlobalRail" || type === "PlaceLocalHandle";
}

function typeHints({ notes }: X10Analysis): Hint[] {
  return [...notes.names].flatMap(([name, symbol]) => {
    if ((symbol.kind !== "local" && symbol.kind !== "field") || symbol.span !== name.span) return [];
    const { declaration, type } = symbol;
    const isEvident = declaration?.type !== undefined || declaration?.initializer?.kind === "new";
    return isEvident || mentionsUnknown(type) ? [] : [typeHint(name.span, showType(type))];
  });
}
