// What the resolver found in the code that it could type. It runs only when one of these is asked.
import type * as ast from "../../../compiler/chapel/syntax/ast";
import type { SourceIndex } from "../../../compiler/chapel/model/source-index";
import { paramText, typeName } from "../../../compiler/chapel/resolve/types/type-names";
import type { Expr } from "../../../compiler/chapel/model/typed";
import type { Type } from "../../../compiler/chapel/model/types";
import { analysisOf, isLarge, skimmedAnalysisOf } from "../../analysis/chapel/analysis";
import { oncePerSource, type Project } from "../../../compiler/project";
import type { Source } from "../../../compiler/source";
import { isSame } from "../language";
import type { Resolved } from "./definitions";
import { fitting } from "./calls";
import { callOf, initializersOf, lookUp, type TypeOf } from "./lookup";
import { isContainer } from "./modules";
import type { Names } from "./names";
import { type Declaration, declarationNamed, insideOf, type Spot } from "./scopes";
import { type Site, surveyOf } from "./sites";
import { agreed, ARRAY, publicName, type Sketch, TUPLE } from "./sketch";

export const resolutionOf = oncePerSource((source, project) => new Resolution(source, project));

const MOST_INSTANTIATIONS = 4;

export class Resolution {
  private readonly indexes = new Map<string | object, SourceIndex>();

  constructor(
    private readonly source: Source,
    private readonly project: Project,
  ) {}

  /** What a name means: one thing where scopes or the resolver settle it, and else all that it may. */
  declarationsAt(site: Site, names: Names): Declaration[] {
    const { spot, name } = site;
    // A search for references goes on to ask about the others of this name.
    const namesakes = (): Site[] => surveyOf(this.source).sites.filter((each) => each.name.text === name.text);
    const index = (): SourceIndex | undefined =>
      this.indexFor(name.text, () => namesakes().flatMap((each) => expressionAt(each.spot) ?? []));
    const declarations = lookUp(site, names, this.typesFrom(index, names));
    const call = expressionAt(spot);
    const [first] = declarations;
    if (call?.kind === "new" && spot.node.kind !== "argument" && first?.node.kind === "aggregate") {
      const initializers = fitting(initializersOf(first, spot.scope, names), call.args);
      const chosen = initializers.length > 1 ? index()?.targets.get(name.span)?.name : undefined;
      const meant = initializers.filter((each) => !chosen || isSame(each.name, chosen));
      return meant.length === 1 ? meant : declarations;
    }
    const chosen = call?.kind === "call" && declarations.length > 1 ? index()?.calls.get(call) : undefined;
    const symbols = (chosen ?? []).map((each) => each.chosen);
    if (symbols.length === 0 || !symbols.every((each) => each !== undefined)) return declarations;
    const procedures = [...new Set(symbols)].flatMap((each) => declarationNamed(each.name.text, each.name.span) ?? []);
    if (spot.node.kind === "argument") return procedures.flatMap((each) => insideOf(each).names.get(name.text) ?? []);
    return procedures.every((each) => each.name.text === name.text) ? procedures : declarations;
  }

  /** Types some expressions together, which costs less than one at a time. Any other gets only its written type. */
  typesOf(wanted: readonly ast.Expression[], names: Names): TypeOf {
    return this.typesFrom(() => (wanted.length > 0 ? this.indexFor(wanted, () => wanted) : undefined), names);
  }

  /** Types each expression as it is asked about. */
  typeOfEach(names: Names): TypeOf {
    return (node, scope) => this.typesFrom(() => this.indexFor(node, () => [node]), names)(node, scope);
  }

  private typesFrom(index: () => SourceIndex | undefined, names: Names): TypeOf {
    return (node, scope) => {
      const written = names.written.of(node, scope);
      // A module is no value, and has no type to resolve.
      if (written?.isType && written.declaration && isContainer(written.declaration)) return written;
      const values = index()?.values.get(node) ?? [];
      const known = values.filter(({ type }) => type.kind !== "unknown");
      const sketch = agreed(known.map(({ type }) => sketchOf(type)));
      return sketch ? { ...sketch, isType: known[0].kind === "type" } : known.length > 1 ? undefined : written;
    };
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

  sketchAt(site: Site): Sketch | undefined {
    return agreed(this.valuesAt(site, undefined).map(({ type }) => sketchOf(type)));
  }

  private valuesAt({ spot, name }: Site, declaration: Declaration | undefined): readonly Expr[] {
    const { node } = spot;
    const isCalled = declaration?.node.kind === "procedure" && !declaration.node.parenless;
    const expression = isCalled
      ? callOf(spot)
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
    const use = surveyOf(this.source).sites.find(isLater)?.spot.node;
    return use?.kind === "identifier" ? use : undefined;
  }

  private indexFor(key: string | object, wanted: () => readonly ast.Expression[]): SourceIndex | undefined {
    const { source, project } = this;
    if (source.library) return undefined;
    let index = this.indexes.get(key);
    if (!index) {
      // A large program is resolved only as far as each question needs.
      const only = isLarge(source, project) ? wanted() : [];
      index = (only.length > 0 ? skimmedAnalysisOf(source, project, only) : analysisOf(source, project)).index;
      this.indexes.set(key, index);
    }
    return index;
  }
}

/** The call that a name is the callee or an actual of, or else the member access that it ends. */
function expressionAt(spot: Spot): ast.Expression | undefined {
  const { node, parent } = spot;
  if (node.kind === "argument")
    return parent?.node.kind === "call" || parent?.node.kind === "new" ? parent.node : undefined;
  return callOf(spot) ?? (node.kind === "member" ? node : undefined);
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

function sketchOf(type: Type): Sketch | undefined {
  switch (type.kind) {
    case "record":
    case "class": {
      const { aggregate, args } = type.composite;
      const { text, span } = aggregate.node.name;
      const types = args.filter((arg) => arg?.value === undefined).map((arg) => arg && sketchOf(arg.type));
      return {
        name: text,
        declaration: declarationNamed(text, span),
        args: types,
        distribution: distributionOf(text, types),
      };
    }
    case "enum":
      return { name: type.node.name.text, declaration: declarationNamed(type.node.name.text, type.node.name.span) };
    case "tuple":
      return { name: TUPLE, args: type.elements.map((element) => sketchOf(element)) };
    case "unknown":
    case "family":
    case "void":
      return undefined;
    default:
      return { name: type.kind };
  }
}

/** The last type argument of an array is its domain, and that of a domain is its distribution or its parent domain. */
function distributionOf(name: string, args: readonly (Sketch | undefined)[]): string | undefined {
  const last = args.at(-1);
  const isDomain = (each: string): boolean => each !== "domain" && publicName(each) === "domain";
  if (!last || (name !== ARRAY && !isDomain(name))) return undefined;
  if (isDomain(last.name)) return last.distribution;
  return isDomain(name) && last.name.endsWith("Dist") && !last.name.startsWith("chpl_") ? last.name : undefined;
}
