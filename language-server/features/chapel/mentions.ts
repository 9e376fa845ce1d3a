// Every name of a Chapel file, and what it means. Scopes answer first, and the resolver settles what they leave open.
import type * as ast from "../../chapel/ast";
import { KEYWORDS } from "../../chapel/lexer";
import { oncePerSource, type Project } from "../../project";
import type { Source, Span } from "../../source";
import { type Definition, distinct, type Mention, type Signature } from "../language";
import { definitionOf, fieldSignature, headingOf, signatureOf } from "./definitions";
import { callOf, candidatesAt, initializersOf, lookUp, type Site } from "./lookup";
import { type Names, namesOf } from "./names";
import { type Resolution, resolutionOf } from "./resolution";
import { type Declaration, declares, isTaskPrivate, type Place, rootOf, visitPlaces } from "./scopes";
import { showSketch, type Sketch } from "./sketch";

export const mentionsOf = oncePerSource((source: Source, project: Project): Mention[] => {
  const [names, resolution] = [namesOf(source, project), resolutionOf(source, project)];
  return sitesOf(source).map((site) => new ChapelMention(site, names, resolution));
});

const sites = new WeakMap<Source, readonly Site[]>();

export function sitesOf(source: Source): readonly Site[] {
  const known = sites.get(source);
  if (known) return known;
  const found: Site[] = [];
  visitPlaces(rootOf(source), (place) => {
    for (const name of namesIn(place.node)) {
      if (name?.text && name.text !== "_") found.push({ place, name, declares: isDeclaring(place.node) });
    }
  });
  sites.set(
    source,
    found.sort((a, b) => a.name.span.start - b.name.span.start),
  );
  return found;
}

function namesIn(node: ast.Node): (ast.Name | undefined)[] {
  switch (node.kind) {
    case "identifier":
      return node.name === "this" ||
        node.name === "locale" ||
        (/^[^!-#%-/:-@^|~]/.test(node.name) && !KEYWORDS.has(node.name))
        ? [{ text: node.name, span: node.span }]
        : [];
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
export function isAssigned({ node, parent }: Place, throughFields: boolean): boolean {
  const above = parent?.node;
  if (above?.kind === "assignment") return above.target === node || above.operator === "<=>";
  const isPart =
    above?.kind === "tuple" ||
    (above?.kind === "call" && above.callee === node) ||
    (throughFields && above?.kind === "member");
  return isPart && parent !== undefined && isAssigned(parent, throughFields);
}

class ChapelMention implements Mention {
  readonly name: string;
  readonly span: Span;
  private found: Declaration[] | undefined;

  constructor(
    private readonly site: Site,
    private readonly names: Names,
    private readonly resolution: Resolution,
  ) {
    this.name = site.name.text;
    this.span = site.name.span;
  }

  get role(): Mention["role"] {
    const { place, declares } = this.site;
    return declares ? "declaration" : isAssigned(place, false) ? "write" : callOf(place) ? "call" : "read";
  }

  meanings(): Definition[] {
    return this.declarations.map((each) => definitionOf(each, this.names));
  }

  roughMeanings(): Definition[] {
    const { declarations, isGuess } = lookUp(this.site, this.names, false);
    return isGuess ? [] : declarations.slice(0, 1).map((each) => definitionOf(each, this.names));
  }

  headings(): string[] {
    const { declarations, names } = this;
    const resolved = declarations.length <= 1 ? this.resolution.describe(this.site, declarations.at(0)) : {};
    if (declarations.length > 0) return declarations.map((each) => headingOf(each, names, resolved));
    // `this`, `x.locale` and the like have a type but no declaration.
    const type = resolved.type ?? showSketch(this.sketch);
    return type && this.name !== "type" ? [`${this.name}: ${type}`] : [];
  }

  types(): Definition[] {
    const typesIn = (sketch: Sketch | undefined): Declaration[] =>
      sketch ? [...(sketch.declaration ? [sketch.declaration] : []), ...(sketch.args ?? []).flatMap(typesIn)] : [];
    const sketch = this.sketch ?? this.resolution.sketchAt(this.site, this.names);
    return distinct(typesIn(sketch).map((each) => definitionOf(each, this.names)));
  }

  signatures(): Signature[] {
    const { site, names } = this;
    const { declarations, isGuess } = candidatesAt(site, names, true);
    const resolved = isGuess ? this.declarations : declarations;
    const procedures = resolved.filter(declares("procedure")).filter(({ node }) => !node.parenless);
    const target = procedures.length === 0 ? this.sketchOfName : undefined;
    const type = target?.isType && target.declaration?.node.kind === "aggregate" ? target.declaration : undefined;
    const isNew = callOf(site.place)?.kind === "new";
    if (type) procedures.push(...(isNew ? initializersOf(type, site.place.scope, names) : []));
    if (type && procedures.length === 0) return [fieldSignature(type, names, !isNew)];
    return procedures.map((procedure) => signatureOf(procedure, names));
  }

  private get declarations(): Declaration[] {
    if (this.found) return this.found;
    const { declarations, isGuess } = lookUp(this.site, this.names, true);
    const settled = isGuess || declarations.length > 1 ? this.resolution.declarationsAt(this.site, this.names) : [];
    return (this.found = settled.length > 0 ? settled : declarations);
  }

  private get sketchOfName(): Sketch | undefined {
    const { node, scope } = this.site.place;
    if (node.kind === "identifier" || node.kind === "member") return this.names.inference.of(node, scope);
    return this.declarations.length === 1 ? this.names.inference.ofDeclared(this.declarations[0]) : undefined;
  }

  /** Of what a call of a procedure gives, or else of the name itself. */
  private get sketch(): Sketch | undefined {
    const { place } = this.site;
    const call = this.declarations.some(declares("procedure")) ? callOf(place) : undefined;
    return call ? this.names.inference.of(call, place.scope) : this.sketchOfName;
  }
}
