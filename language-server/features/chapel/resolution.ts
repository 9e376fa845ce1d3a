// What the resolver found in the code that it could type. It runs only when one of these is asked.
import type * as ast from "../../chapel/ast";
import type { SourceIndex } from "../../chapel/resolver/source-index";
import { paramText, typeName } from "../../chapel/resolver/type-names";
import type { Expr } from "../../chapel/resolver/typed";
import type { Type } from "../../chapel/resolver/types";
import { analysisOf, skimmedAnalysisOf } from "../../analysis/chapel/analysis";
import { oncePerSource, type Project } from "../../project";
import type { Source } from "../../source";
import type { Resolved } from "./definitions";
import { callOf } from "./lookup";
import type { Names } from "./names";
import { type Declaration, declarationNamed, insideOf, type Place } from "./scopes";
import { type Site, surveyOf } from "./sites";
import { agreed, type Sketch, TUPLE } from "./sketch";

export const resolutionOf = oncePerSource((source, project) => new Resolution(source, project));

const MOST_INSTANTIATIONS = 4;
/** A longer file is resolved only as far as each question needs. */
const LONGEST_WHOLE_FILE = 400;

export class Resolution {
  private readonly indexes = new Map<string | ast.Node, SourceIndex>();

  constructor(
    private readonly source: Source,
    private readonly project: Project,
  ) {}

  /** Empty unless every instantiation settles it. */
  declarationsAt(site: Site, names: Names): Declaration[] {
    const { place, name } = site;
    // A search for references goes on to ask about the others of this name.
    const namesakes = (): Site[] => surveyOf(this.source).sites.filter((each) => each.name.text === name.text);
    const index = this.indexFor(name.text, () => namesakes().flatMap((each) => expressionAt(each.place) ?? []));
    const call = expressionAt(place);
    const chosen = (call?.kind === "call" ? index?.calls.get(call) : undefined)?.map((each) => each.chosen);
    if (chosen?.length && chosen.every((each) => each !== undefined)) {
      const procedures = [...new Set(chosen)].flatMap((each) => declarationNamed(each.name.text, each.name.span) ?? []);
      if (place.node.kind === "argument")
        return procedures.flatMap((each) => insideOf(each).names.get(name.text) ?? []);
      if (procedures.every((each) => each.name.text === name.text)) return procedures;
    }
    if (place.node.kind !== "member") return [];
    const receivers = (index?.values.get(place.node.object) ?? []).map(({ type }) => sketchOf(type, names));
    const members = receivers.map((receiver) => names.inference.memberOf(receiver, name.text, place.scope));
    if (!members.every((each) => each !== undefined)) return [];
    const all = [...new Set(members.flat())];
    return call?.kind === "call" ? names.inference.calls.fitting(all, call.args, place.scope) : all;
  }

  /** The type of what a name stands for; for a procedure, of its result. */
  describe(site: Site, declaration: Declaration | undefined): Resolved {
    if (declaration && ["file", "module", "aggregate", "enum", "enum-constant"].includes(declaration.node.kind))
      return {};
    return described(this.valuesAt(site, declaration));
  }

  /** The same for a variable, when all of the file's are wanted. */
  describeVariable({ name }: Declaration): Resolved {
    return described(this.source.library ? [] : (analysisOf(this.source, this.project).index.declared.get(name) ?? []));
  }

  sketchAt(site: Site, names: Names): Sketch | undefined {
    return agreed(this.valuesAt(site, undefined).map(({ type }) => sketchOf(type, names)));
  }

  sketchOf(node: ast.Expression, names: Names): Sketch | undefined {
    const values = (this.indexFor(node, () => [node])?.values.get(node) ?? []).filter(({ type }) => isKnown(type));
    const sketch = agreed(values.map(({ type }) => sketchOf(type, names)));
    return sketch && { ...sketch, isType: values[0].kind === "type" };
  }

  private valuesAt({ place, name }: Site, declaration: Declaration | undefined): readonly Expr[] {
    const { node } = place;
    const isCalled = declaration?.node.kind === "procedure" && !declaration.node.parenless;
    const expression = isCalled
      ? callOf(place)
      : node.kind === "identifier" || node.kind === "member"
        ? node
        : undefined;
    if (!expression && declaration?.node.kind === "procedure") return [];
    const wanted = expression ?? this.nextUseOf(name);
    const index = this.indexFor(node, () => (wanted ? [wanted] : []));
    const values = expression && index?.values.get(expression);
    return values ?? (isCalled ? [] : (index?.declared.get(declaration?.name ?? name) ?? []));
  }

  /** Typing a use of a variable types its declaration. */
  private nextUseOf({ text, span }: ast.Name): ast.Expression | undefined {
    const isLater = ({ name }: Site): boolean => name.text === text && name.span.start > span.start;
    const use = surveyOf(this.source).sites.find(isLater)?.place.node;
    return use?.kind === "identifier" ? use : undefined;
  }

  private indexFor(key: string | ast.Node, wanted: () => ast.Expression[]): SourceIndex | undefined {
    const { source, project } = this;
    if (source.library) return undefined;
    let index = this.indexes.get(key);
    if (!index) {
      const only = source.lineCount > LONGEST_WHOLE_FILE ? wanted() : [];
      index = (only.length > 0 ? skimmedAnalysisOf(source, project, only) : analysisOf(source, project)).index;
      this.indexes.set(key, index);
    }
    return index;
  }
}

/** The call that a name is the callee or an actual of, or else the member access that it ends. */
function expressionAt(place: Place): ast.Expression | undefined {
  const { node, parent } = place;
  if (node.kind === "argument") return parent?.node.kind === "call" ? parent.node : undefined;
  return callOf(place) ?? (node.kind === "member" ? node : undefined);
}

function described(all: readonly Expr[]): Resolved {
  const values = all.filter(({ type }) => isKnown(type) && type.kind !== "void");
  const constants = values.map((value) => (value.kind === "param" ? constantText(value) : undefined));
  return { type: alternatives(values.map(({ type }) => showType(type))), value: alternatives(constants) };
}

function isKnown(type: Type): boolean {
  return type.kind !== "unknown" && type.kind !== "iterator" && !/\bunknown\b/.test(typeName(type));
}

/** `int` is `int(64)`, and so on. */
function showType(type: Type): string {
  return typeName(type)
    .replace(/\b(u?int|real|imag)\(64\)|\b(complex)\(128\)/g, "$1$2")
    .replace(/,(?! )/g, ", ");
}

function constantText({ type, value }: Extract<Expr, { kind: "param" }>): string {
  return type.kind === "string" ? JSON.stringify(value) : paramText(type, value);
}

/** One for each instantiation that differs. */
function alternatives(texts: readonly (string | undefined)[]): string | undefined {
  const distinct = [...new Set(texts)];
  if (distinct.length === 0 || distinct.includes(undefined)) return undefined;
  return [...distinct.slice(0, MOST_INSTANTIATIONS), ...(distinct.length > MOST_INSTANTIATIONS ? ["…"] : [])].join(
    " | ",
  );
}

function sketchOf(type: Type, names: Names): Sketch | undefined {
  switch (type.kind) {
    case "record":
    case "class": {
      const { aggregate, args } = type.composite;
      const { text, span } = aggregate.node.name;
      const types = args.filter((arg) => arg?.value === undefined).map((arg) => arg && sketchOf(arg.type, names));
      return { name: text, declaration: declarationNamed(text, span), args: types };
    }
    case "enum":
      return { name: type.node.name.text, declaration: declarationNamed(type.node.name.text, type.node.name.span) };
    case "tuple":
      return { name: TUPLE, args: type.elements.map((element) => sketchOf(element, names)) };
    case "unknown":
    case "family":
    case "void":
      return undefined;
    default:
      return { name: type.kind };
  }
}
