// Where each `on` block and distributed loop runs, and which variables it reaches on other locales.
import type * as ast from "../../../compiler/chapel/syntax/ast";
import type { Project } from "../../../compiler/project";
import { type Source, type Span, textOf } from "../../../compiler/source";
import { contains } from "../../../compiler/source/spans";
import { abridged } from "../../../compiler/source/wording";
import { blockEndHint, capturesHint, placeHint, typeHint } from "../hint-parts";
import type { Hint } from "../language";
import { isConstant, kindOf, storageOf, writtenWith } from "./definitions";
import { candidatesAt, type TypeOf } from "./lookup";

import { type Names, namesOf } from "./names";
import { resolutionOf } from "./resolution";
import { type Declaration, type Spot, spotAt, type Scope, visitSpots } from "./scopes";
import { isAssigned, surveyOf } from "./sites";
import { ARRAY, LOCALE, SCALARS, showSketch, type Sketch } from "./sketch";

const ABOUT_REMOTE = "These live outside the block, so each use is communication unless the block runs at their home.";

interface Knowledge {
  readonly names: Names;
  readonly typeOf: TypeOf;
}

export function hints(
  source: Source,
  project: Project,
  topics: ReadonlySet<Hint["topic"]>,
  within = source.span(0, source.text.length),
): Hint[] {
  const moves = surveyOf(source)
    .moves.filter(({ node: { span } }) => span.start <= within.end && within.start <= span.end)
    .filter(({ node }) => node.kind === "on" || (node.kind === "loop" && node.loop !== "for"));
  const names = namesOf(source, project);
  const typeOf = resolutionOf(source, project).typesOf(
    moves.flatMap((spot) => askedAbout(spot, names)),
    names,
  );
  const known: Knowledge = { names, typeOf };
  const found: Hint[] = [];
  for (const spot of moves) {
    const { node, scope } = spot;
    if (node.kind === "on") {
      const head = source.span(node.span.start, node.target.span.end);
      const locale = destinationOf(node.target, scope, known);
      found.push(...placeHint(head.end, locale && `on ${locale}`), ...blockEndHint(head, node.span));
      found.push(...remoteHint(head.end, spot, node, known));
    } else if (node.kind === "loop" && (node.loop === "forall" || node.loop === "bracket")) {
      found.push(...placeHint(node.iterand.span.end, spreadOf(spot, node, known)));
    }
  }
  return [...found, ...(topics.has("type") ? typeHints(source, project) : [])].filter(({ topic }) => topics.has(topic));
}

/** The expressions whose types the hints of one statement hang on. */
function askedAbout(spot: Spot, names: Names): ast.Expression[] {
  const { node } = spot;
  if (node.kind !== "on" && node.kind !== "loop") return [];
  const head = node.kind === "on" ? node.target : leaderOf(node.iterand);
  const isLocale = head?.kind === "member" && head.name.text === "locale";
  const variables = node.kind === "on" || node.loop !== "coforall" ? outerVariables(spot, node.body.span, names) : [];
  return [...(head ? [isLocale ? head.object : head] : []), ...variables.map((use) => use.node)];
}

function declarationOf(node: ast.Expression, scope: Scope, names: Names): Declaration | undefined {
  return node.kind === "identifier" ? names.lookUp(node.name, scope).at(0) : undefined;
}

const spelling = (node: ast.Expression): string => textOf(node.span).replace(/\s/g, "");

/** The iterand that a name is the index of. */
function iterandOf(node: ast.Expression, scope: Scope, names: Names): string | undefined {
  const declaration = declarationOf(node, scope, names);
  if (declaration?.node.kind !== "loop") return undefined;
  const { index, iterand } = declaration.node;
  if (index?.kind !== "tuple-pattern") return spelling(iterand);
  const position = index.items.findIndex((item) => item.kind === "binding" && item.name === declaration.name);
  const zipped = iterand.kind === "call" && spelling(iterand.callee) === "zip" ? iterand.args[position] : undefined;
  return zipped && spelling(zipped.value);
}

const ALL_IDS = /^(LocaleSpace|Locales\.domain|0\.\.[#<](numLocales|Locales\.size)|0\.\.numLocales-1)$/;

/** Undefined where the target says it all, or nothing more is known. */
function destinationOf(target: ast.Expression, scope: Scope, known: Knowledge): string | undefined {
  const { names } = known;
  if (target.kind === "member" && target.name.text === "locale") return homeOf(target.object, scope, known);
  if (target.kind === "call" && spelling(target.callee) === "Locales") {
    const id = target.args.at(0)?.value;
    if (id && /^(numLocales|Locales\.size)-1$/.test(spelling(id))) return "the last locale";
    return id && ALL_IDS.test(iterandOf(id, scope, names) ?? "") ? "each locale" : undefined;
  }
  const iterand = iterandOf(target, scope, names);
  if (iterand === "Locales") return "each locale";
  if (iterand?.endsWith(".targetLocales()")) return `each locale of ${abridged(iterand.replace(/\.\w+\(\)$/, ""))}`;
  const type = known.typeOf(target, scope);
  if (type && type.name !== LOCALE) {
    const home = homeOf(target, scope, known);
    return `${home ? `${home}, ` : ""}the home of ${abridged(textOf(target.span))}`;
  }
  const declaration = declarationOf(target, scope, names);
  const value = declaration?.node.kind === "variable" && isConstant(declaration) && writtenWith(declaration).init;
  if (!value || declaration.statement?.config) return undefined;
  return spelling(value) === "here" ? localeAt(declaration.name.span, known) : numberedLocale(value);
}

function numberedLocale(node: ast.Expression): string | undefined {
  return /^Locales[[(](\d+)[\])]$/.exec(spelling(node))?.[1].replace(/^/, "Locale ");
}

function homeOf(node: ast.Expression, scope: Scope, known: Knowledge): string | undefined {
  const { names } = known;
  const declaration = declarationOf(node, scope, names);
  return declaration && homeOfDeclared(declaration, known.typeOf(node, scope), known);
}

/** A variable lives where its declaration ran. What a `ref` or a class variable refers to may be anywhere. */
function homeOfDeclared(declaration: Declaration, type: Sketch | undefined, known: Knowledge): string | undefined {
  const isObject = type?.declaration?.node.kind === "aggregate" && type.declaration.node.keyword === "class";
  if (!type || isObject || type.name === LOCALE || declaration.statement?.storage !== "var") return undefined;
  const { on } = declaration.statement;
  return on ? numberedLocale(on) : kindOf(declaration) === "field" ? undefined : localeAt(declaration.name.span, known);
}

/** Where the code at a span runs, if that is one known locale. */
function localeAt({ source, start }: Span, known: Knowledge): string | undefined {
  for (let spot: Spot | undefined = spotAt(source, start); spot; spot = spot.parent) {
    const { node, scope } = spot;
    if (node.kind === "on") return numberedLocale(node.target);
    if (node.kind === "loop" && node.loop !== "for" && known.typeOf(node.iterand, scope)?.name !== "range")
      return undefined;
    if (node.kind === "aggregate" || (node.kind === "procedure" && node.name.text !== "main")) return undefined;
  }
  return "Locale 0";
}

/** The first iterand of a `zip` leads, and decides where the loop runs. */
function leaderOf(iterand: ast.Expression): ast.Expression | undefined {
  return iterand.kind === "call" && spelling(iterand.callee) === "zip" ? iterand.args.at(0)?.value : iterand;
}

function spreadOf(spot: Spot, { iterand, body }: ast.Loop, known: Knowledge): string | undefined {
  const { names } = known;
  const leader = leaderOf(iterand);
  const type = leader && known.typeOf(leader, spot.scope);
  if (leader && type?.distribution)
    return `across the locales of ${abridged(textOf(leader.span))} (${type.distribution})`;
  if (type?.name !== "range") return undefined;
  const moves = surveyOf(body.span.source).moves.some(
    ({ node }) => node.kind === "on" && contains(body.span, node.span),
  );
  const usesDistributed = outerVariables(spot, body.span, names).some(
    ({ node, scope }) => known.typeOf(node, scope)?.distribution,
  );
  return usesDistributed && !moves ? "on this locale only" : undefined;
}

interface Use {
  readonly declaration: Declaration;
  readonly node: ast.Expression;
  readonly scope: Scope;
  readonly isWritten: boolean;
}

/** The uses within `body` of what is declared outside `construct`. */
function outerVariables(construct: Spot, body: Span, names: Names): Use[] {
  const uses: Use[] = [];
  visitSpots(construct, (spot) => {
    const { node, scope } = spot;
    const declaration = node.kind === "identifier" && contains(body, node.span) && declarationOf(node, scope, names);
    if (node.kind !== "identifier" || !declaration || contains(construct.node.span, declaration.name.span)) return;
    const isVariable = ["variable", "parameter", "field"].includes(kindOf(declaration));
    if (isVariable) uses.push({ declaration, node, scope, isWritten: isAssigned(spot, true) });
  });
  return uses;
}

function remoteHint(offset: number, spot: Spot, { body, target }: ast.On, known: Knowledge): Hint[] {
  const { names } = known;
  if (spelling(target) === "here") return [];
  let root = target;
  while (root.kind === "member" || root.kind === "call") root = root.kind === "member" ? root.object : root.callee;
  const anchor = declarationOf(root, spot.scope, names);
  const destination = numberedLocale(target);
  const uses = outerVariables(spot, body.span, names).filter(
    ({ declaration, node, scope }) =>
      declaration !== anchor &&
      (destination === undefined || homeOfDeclared(declaration, known.typeOf(node, scope), known) !== destination) &&
      staysBehind(declaration, known.typeOf(node, scope)) &&
      !(spelling(root) === "this" && kindOf(declaration) === "field"),
  );
  const written = new Set(uses.filter(({ isWritten }) => isWritten).map(({ declaration }) => declaration));
  const read = new Set(uses.map(({ declaration }) => declaration).filter((each) => !written.has(each)));
  const links = (all: Set<Declaration>): { text: string; target: Span }[] =>
    [...all].map(({ name }) => ({ text: name.text, target: name.span }));
  const groups = [
    { verb: "writes remote", names: links(written) },
    { verb: "uses remote", names: links(read) },
  ];
  return capturesHint(offset, groups, ABOUT_REMOTE);
}

/** Constant scalars travel with the task, and a distributed array is spread over the locales. */
function staysBehind(declaration: Declaration, type: Sketch | undefined): boolean {
  const storage = storageOf(declaration) ?? "const";
  if (declaration.scope.source.library || storage === "param" || storage === "type" || type?.distribution) return false;
  // A formal array or a `ref` may well be distributed.
  if (declaration.node.kind !== "variable" || storage.endsWith("ref"))
    return type !== undefined && SCALARS.has(type.name) && !storage.startsWith("const");
  if (!type) return false;
  return storage === "var" || type.name === ARRAY;
}

function typeHints(source: Source, project: Project): Hint[] {
  const [names, resolution] = [namesOf(source, project), resolutionOf(source, project)];
  return surveyOf(source).sites.flatMap((site) => {
    const [declaration] = site.declares ? candidatesAt(site, names).declarations : [];
    if (!declaration || kindOf(declaration) !== "variable") return [];
    const { type: written, init } = writtenWith(declaration);
    if (written || init?.kind === "new") return [];
    const type = resolution.describeVariable(declaration).type ?? showSketch(names.written.ofDeclared(declaration));
    return type ? [typeHint(site.name.span, type)] : [];
  });
}
