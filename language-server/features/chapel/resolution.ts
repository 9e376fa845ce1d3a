// What the resolver found in the code that it could type. It runs only when one of these is asked.
import type * as ast from "../../chapel/ast";
import type { SourceIndex } from "../../chapel/resolver/source-index";
import { paramText, typeName } from "../../chapel/resolver/type-names";
import type { Expr } from "../../chapel/resolver/typed";
import type { Type } from "../../chapel/resolver/types";
import { analysisOf } from "../../checks/chapel/analysis";
import { oncePerSource } from "../../project";
import type { Resolved } from "./definitions";
import { callOf } from "./lookup";
import type { Names } from "./names";
import { type Declaration, declarationNamed, insideOf } from "./scopes";
import type { Site } from "./sites";
import { agreed, type Sketch, TUPLE } from "./sketch";

export const resolutionOf = oncePerSource(
  (source, project) => new Resolution(() => (source.library ? undefined : analysisOf(source, project).index)),
);

const MOST_INSTANTIATIONS = 4;

export class Resolution {
  constructor(private readonly index: () => SourceIndex | undefined) {}

  /** Empty unless every instantiation settles it. */
  declarationsAt({ place, name }: Site, names: Names): Declaration[] {
    const index = this.index();
    const call = place.node.kind === "argument" ? place.parent?.node : callOf(place);
    const chosen = (call?.kind === "call" ? index?.calls.get(call) : undefined)?.map((each) => each.chosen);
    if (chosen?.length && chosen.every((each) => each !== undefined)) {
      const procedures = [...new Set(chosen)].flatMap((each) => declarationNamed(each.name.text, each.name.span) ?? []);
      if (place.node.kind === "argument")
        return procedures.flatMap((each) => insideOf(each).names.get(name.text) ?? []);
      if (procedures.every((each) => each.name.text === name.text)) return procedures;
    }
    if (place.node.kind !== "member") return [];
    const receivers = this.valuesOf(place.node.object).map(({ type }) => sketchOf(type, names));
    const members = receivers.map((receiver) => names.inference.memberOf(receiver, name.text, place.scope));
    if (!members.every((each) => each !== undefined)) return [];
    const all = [...new Set(members.flat())];
    return call?.kind === "call" ? names.inference.fitting(all, call.args, place.scope) : all;
  }

  /** The type of what a name stands for; for a procedure, of its result. */
  describe(site: Site, declaration: Declaration | undefined): Resolved {
    if (declaration && ["file", "module", "aggregate", "enum", "enum-constant"].includes(declaration.node.kind))
      return {};
    const isCalled = declaration?.node.kind === "procedure" && !declaration.node.parenless;
    const values = this.valuesAt(site, declaration, isCalled).filter(
      ({ type }) => isKnown(type) && type.kind !== "void",
    );
    const constants = values.map((value) => (value.kind === "param" ? constantText(value) : undefined));
    return { type: alternatives(values.map(({ type }) => showType(type))), value: alternatives(constants) };
  }

  sketchAt(site: Site, names: Names): Sketch | undefined {
    return agreed(this.valuesAt(site, undefined, false).map(({ type }) => sketchOf(type, names)));
  }

  sketchOf(node: ast.Expression, names: Names): Sketch | undefined {
    const values = this.valuesOf(node).filter(({ type }) => isKnown(type));
    const sketch = agreed(values.map(({ type }) => sketchOf(type, names)));
    return sketch && { ...sketch, isType: values[0].kind === "type" };
  }

  private valuesAt({ place, name }: Site, declaration: Declaration | undefined, isCalled: boolean): readonly Expr[] {
    const { node } = place;
    const expression = isCalled
      ? callOf(place)
      : node.kind === "identifier" || node.kind === "member"
        ? node
        : undefined;
    const values = expression ? this.valuesOf(expression) : [];
    return values.length > 0 || isCalled ? values : (this.index()?.declared.get(declaration?.name ?? name) ?? []);
  }

  private valuesOf(node: ast.Expression): readonly Expr[] {
    return this.index()?.values.get(node) ?? [];
  }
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
