// The spots in a Chapel file where a name stands.
import type * as ast from "../../../compiler/chapel/syntax/ast";
import { KEYWORDS } from "../../../compiler/chapel/syntax/lexer";
import type { Source } from "../../../compiler/source";
import { isTaskPrivate, type Spot, rootOf, visitSpots } from "./scopes";

export interface Site {
  readonly spot: Spot;
  readonly name: ast.Name;
  readonly declares: boolean;
}

interface Survey {
  readonly sites: readonly Site[];
  /** The statements that may run on other locales. */
  readonly moves: readonly Spot[];
}

const surveys = new WeakMap<Source, Survey>();

export function surveyOf(source: Source): Survey {
  const known = surveys.get(source);
  if (known) return known;
  const [sites, moves]: [Site[], Spot[]] = [[], []];
  visitSpots(rootOf(source), (spot) => {
    for (const site of sitesAt(spot)) sites.push(site);
    if (spot.node.kind === "on" || spot.node.kind === "loop") moves.push(spot);
  });
  sites.sort((a, b) => a.name.span.start - b.name.span.start);
  surveys.set(source, { sites, moves });
  return { sites, moves };
}

/** The names that a node holds itself. */
export function sitesAt(spot: Spot): Site[] {
  const sites: Site[] = [];
  for (const name of namesIn(spot.node)) {
    if (name?.text && name.text !== "_") sites.push({ spot, name, declares: isDeclaring(spot.node) });
  }
  return sites;
}

/** The operator of a reduction is an identifier too. */
function isName(text: string): boolean {
  return text === "this" || text === "locale" || (!KEYWORDS.has(text) && !/^[-+*&|^]/.test(text));
}

function namesIn(node: ast.Node): (ast.Name | undefined)[] {
  switch (node.kind) {
    case "identifier":
      return isName(node.name) ? [{ text: node.name, span: node.span }] : [];
    case "break":
    case "continue":
      return [node.label];
    case "use-clause":
      return [node.alias];
    case "rename":
      return [node.name, node.alias];
    case "attribute":
      return [];
    default:
      return "name" in node ? [node.name] : [];
  }
}

// prettier-ignore
const DECLARING: ReadonlySet<ast.Node["kind"]> = new Set([
  "module", "include", "aggregate", "interface", "enum", "enum-constant", "procedure", "binding", "query", "catch",
  "manager", "declaration-expression", "label",
]);

function isDeclaring(node: ast.Node): boolean {
  return DECLARING.has(node.kind) || (node.kind === "task-intent" && isTaskPrivate(node));
}

/** Whether an assignment changes this expression, an element of it, or with `throughFields` a field of it. */
export function isAssigned({ node, parent }: Spot, throughFields: boolean): boolean {
  const above = parent?.node;
  if (above?.kind === "assignment") return above.target === node || above.operator === "<=>";
  const isPart =
    above?.kind === "tuple" ||
    (above?.kind === "call" && above.callee === node) ||
    (throughFields && above?.kind === "member");
  return isPart && parent !== undefined && isAssigned(parent, throughFields);
}
