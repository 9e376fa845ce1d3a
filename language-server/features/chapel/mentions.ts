// Every name of a Chapel file, and what it means.

import { oncePerSource, type Project } from "../../../compiler/project";
import type { Source, Span } from "../../../compiler/source";
import { type Definition, distinct, type Mention, type Signature } from "../language";
import { definitionOf, fieldSignature, headingOf, signatureOf } from "./definitions";
import { callOf, candidatesAt, initializersOf } from "./lookup";
import { type Names, namesOf } from "./names";
import { type Resolution, resolutionOf } from "./resolution";
import { type Declaration, declares } from "./scopes";
import { isAssigned, type Site, surveyOf } from "./sites";
import { showSketch, type Sketch } from "./sketch";

export const mentionsOf = oncePerSource((source: Source, project: Project): Mention[] => {
  const [names, resolution] = [namesOf(source, project), resolutionOf(source, project)];
  return surveyOf(source).sites.map((site) => new ChapelMention(site, names, resolution));
});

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
    const { spot, declares } = this.site;
    return declares ? "declaration" : isAssigned(spot, false) ? "write" : callOf(spot) ? "call" : "read";
  }

  meanings(): Definition[] {
    return this.declarations.map((each) => definitionOf(each, this.names));
  }

  roughMeanings(): Definition[] {
    const { declarations } = candidatesAt(this.site, this.names);
    return declarations.slice(0, 1).map((each) => definitionOf(each, this.names));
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
    const sketch = this.resolution.sketchAt(this.site) ?? this.sketch;
    return distinct(typesIn(sketch).map((each) => definitionOf(each, this.names)));
  }

  signatures(): Signature[] {
    const { site, names } = this;
    const { declarations, isGuess } = candidatesAt(site, names, this.resolution.typeOfEach(names));
    const resolved = isGuess ? this.declarations : declarations;
    const procedures = resolved.filter(declares("procedure")).filter(({ node }) => !node.parenless);
    const target = procedures.length === 0 ? this.sketchOfName : undefined;
    const type = target?.isType && target.declaration?.node.kind === "aggregate" ? target.declaration : undefined;
    const isNew = callOf(site.spot)?.kind === "new";
    if (type) procedures.push(...(isNew ? initializersOf(type, site.spot.scope, names) : []));
    if (type && procedures.length === 0) return [fieldSignature(type, names, !isNew)];
    return procedures.map((procedure) => signatureOf(procedure, names));
  }

  private get declarations(): Declaration[] {
    return (this.found ??= this.resolution.declarationsAt(this.site, this.names));
  }

  private get sketchOfName(): Sketch | undefined {
    const { node, scope } = this.site.spot;
    if (node.kind === "identifier" || node.kind === "member") return this.names.written.of(node, scope);
    return this.declarations.length === 1 ? this.names.written.ofDeclared(this.declarations[0]) : undefined;
  }

  /** Of what a call of a procedure gives, or else of the name itself. */
  private get sketch(): Sketch | undefined {
    const { spot } = this.site;
    const call = this.declarations.some(declares("procedure")) ? callOf(spot) : undefined;
    return call ? this.names.written.of(call, spot.scope) : this.sketchOfName;
  }
}
