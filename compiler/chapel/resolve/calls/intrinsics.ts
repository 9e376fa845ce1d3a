// `__primitive("name", …)`: what the library asks of the resolver. docs/chapel-library.md lists them.
import { lineOf, type Span } from "../../../source";
import type * as ast from "../../syntax/ast";
import { structureOf } from "../declarations/aggregates";
import * as build from "../../model/build";
import { converts, instantiationFor, isSubtype } from "../types/conversions";
import { dynamicCall } from "./dispatch";
import { constantName, integerOf } from "../declarations/enums";
import { resolveExpression, resolveList } from "../expressions/expressions";
import { attempt, fail, unsupported } from "../../model/failure";
import { proceduresTaking, procedureValue } from "./first-class";
import { isParallel, yieldType } from "../statements/iterators";
import { activeField, destroy, destructorOf, needsDeinit, temporary } from "../flow/lifetimes";
import { callInstance, callLibrary, positional, tryCall } from "./calls";
import { fieldOf, tryMember, tryMethodCall } from "../names/members";
import { compiledName } from "../names/modules";
import { candidatesOf, findName, hasMethod } from "../names/names";
import { isPointer } from "../types/pointers";
import type { Scope } from "../../model/scope";
import { paramText, typeName } from "../types/type-names";
import { compiles, declaresMethod, hasDefault, isCopyable, isPlainData } from "../types/type-traits";
import type { Expr, Stmt } from "../../model/typed";
import * as types from "../../model/types";
import type { Type } from "../../model/types";

type Intrinsic = (scope: Scope, operands: Expr[]) => Expr;

const textOf = (value: Expr): string =>
  value.kind === "param" ? paramText(value.type, value.value) : typeName(value.type);
const numberOf = (value: Expr): number => (value.kind === "param" ? Number(value.value) : NaN);
const joined = (values: readonly Expr[]): string => values.map(textOf).join("");
const perform = (body: readonly Stmt[]): Expr => ({
  kind: "sequence",
  type: types.VOID,
  body,
  value: build.empty(types.VOID),
});

function kindOf(type: Type): string {
  if (type.kind === "family") return type.name;
  if (isPointer(type)) return "pointer";
  if (type.kind !== "record") return type.kind;
  if (types.hasRuntimePart(type)) return types.isArray(type) ? "array" : "domain";
  return types.isComplex(type)
    ? "complex"
    : types.isIterator(type)
      ? "iterator"
      : type.composite.aggregate.node.keyword;
}

function fieldsOf({ type }: Expr): types.Field[] {
  const composite = types.compositeOf(type);
  return composite ? structureOf(composite.aggregate).fields : [];
}

function fieldAt(scope: Scope, of: Expr, index: Expr): types.Field {
  return fieldsOf(of)[numberOf(index)] ?? fail(scope, `'${typeName(of.type)}' has no field number ${textOf(index)}`);
}

function bytesOf(text: Expr): Buffer {
  return Buffer.from(textOf(text), text.type.kind === "bytes" ? "latin1" : "utf8");
}

function enumOf(scope: Scope, { type }: Expr): types.EnumType {
  return type.kind === "enum" ? type : fail(scope, `'${typeName(type)}' is not an enum`);
}

/** A last integer says how many calls up the message belongs, and is no part of it. */
const messageOf = (parts: readonly Expr[]): string =>
  joined(parts.length > 1 && parts.at(-1)?.type === types.INT ? parts.slice(0, -1) : parts);

const INTRINSICS: Record<string, Intrinsic> = {
  kind: (_, [of]) => build.stringParam(kindOf(of.type)),
  width: (_, [{ type }]) => build.intParam(types.isNumber(type) ? type.width : 0),
  management: (_, [{ type }]) =>
    build.stringParam((type.kind === "class" || type.kind === "family") && type.management ? type.management : ""),
  "is nilable": (_, [{ type }]) =>
    build.boolParam((type.kind === "class" || type.kind === "family") && type.nilable === true),
  "is generic": (_, [{ type }]) => build.boolParam(types.isGeneric(type)),
  "is scalar": (_, [{ type }]) => build.boolParam(types.isScalar(type)),
  "is subtype": (_, [sub, sup]) => build.boolParam(isSubtype(sub.type, sup.type)),
  "is coercible": (_, [from, to]) =>
    build.boolParam(converts(from.type, instantiationFor(to.type, from.type) ?? to.type)),
  "is homogeneous": (_, [{ type }]) => build.boolParam(type.kind === "tuple" && new Set(type.elements).size === 1),
  "is library type": (_, [{ type }, name]) => build.boolParam(types.isLibraryType(type, textOf(name))),
  "has method": (scope, [of, name]) => build.boolParam(hasMethod(scope, of.type, textOf(name))),
  "declares method": (scope, [of, name]) => build.boolParam(declaresMethod(scope, of.type, textOf(name))),
  "is bound": (scope, [of, index]) => {
    const { generic } = fieldAt(scope, of, index);
    const argument = types.compositeOf(of.type)?.args[generic];
    return build.boolParam(generic < 0 || (argument !== undefined && !types.isGeneric(argument.type)));
  },
  "has gpus": ({ world }) => build.boolParam(world.options.gpus === true),
  "field count": (_, [of]) => build.intParam(fieldsOf(of).length),
  "field name": (scope, [of, index]) => build.stringParam(fieldAt(scope, of, index).name.text),
  "field kind": (scope, [of, index]) => build.stringParam(fieldAt(scope, of, index).storage),
  field: (scope, [of, index]) =>
    fieldOf(
      scope,
      of,
      types.compositeOf(of.type) ?? fail(scope, "only a class or a record has fields"),
      fieldAt(scope, of, index),
    ),
  "active field": (_, [union]) => activeField(union),
  "yield type": (scope, [of]) =>
    build.typeValue(yieldType(scope, of.kind === "type" && of.type.kind !== "enum" ? build.placeholder(of.type) : of)),
  parallel: (scope, [of]) => build.boolParam(isParallel(scope, of.kind === "type" ? build.placeholder(of.type) : of)),
  "needs deinit": (_, [{ type }]) => build.boolParam(needsDeinit(type)),
  deinit: (scope, [value]) => perform(destroy(scope, value)),
  "deinit object": (scope, [object]) =>
    callInstance(
      scope,
      destructorOf(scope, types.compositeOf(object.type) ?? fail(scope, "only an object can be deleted")),
      [object],
      true,
    ),
  take: (scope, [value]) =>
    value.kind === "temporary" ? value : temporary(scope, build.retype(value, value.type, true)),
  reinterpret: (_, [value, { type }]) => {
    if (value.kind !== "param") return build.retype(value, type);
    return build.param(
      type,
      type.kind === "enum" ? Number(value.value) : value.type.kind === "enum" ? BigInt(value.value) : value.value,
    );
  },
  "has default": (scope, [{ type }]) => build.boolParam(hasDefault(scope, type)),
  "is plain data": (scope, [{ type }]) => build.boolParam(isPlainData(scope, type)),
  "is copyable": (scope, [{ type }, fromConstant, name]) =>
    build.boolParam(isCopyable(scope, type, numberOf(fromConstant) === 1, textOf(name))),
  "test count": (scope, [{ type }]) => build.intParam(proceduresTaking(scope, type).length),
  test: (scope, [{ type }, index]) =>
    procedureValue(scope, candidatesOf([proceduresTaking(scope, type)[numberOf(index)]])),
  "class name": (_, [object]) => build.intrinsic("class name", types.STRING, object),
  "dynamic call": (scope, [name, ...values]) =>
    dynamicCall(
      scope,
      textOf(name),
      types.compositeOf(values[0].type) ?? fail(scope, "a dynamic call needs an object"),
      values,
    ),
  "resolves call": (scope, [name, ...values]) =>
    build.boolParam(compiles(scope, (aside) => tryCall(aside, { name: textOf(name), actuals: positional(values) }))),
  "resolves method": (scope, [object, name, ...values]) => {
    const site = { name: textOf(name), actuals: positional(values) };
    const parenless = (aside: Scope): Expr | undefined =>
      values.length === 0 ? tryMember(aside, object, site.name) : undefined;
    return build.boolParam(compiles(scope, (aside) => tryMethodCall(aside, object, site) ?? parenless(aside)));
  },
  "enum name": (scope, [of, ordinal]) => build.stringParam(constantName(enumOf(scope, of), numberOf(ordinal))),
  "enum has integer": (scope, [of, ordinal]) =>
    build.boolParam(integerOf(enumOf(scope, of), numberOf(ordinal)) !== undefined),
  "byte count": (_, [text]) => build.intParam(bytesOf(text).length),
  byte: (scope, [text, index]) =>
    build.param(
      types.numberType("uint", 8),
      BigInt(bytesOf(text).at(numberOf(index)) ?? fail(scope, "the index is out of bounds")),
    ),
  item: (scope, [text, index]) =>
    build.param(text.type, [...textOf(text)][numberOf(index)] ?? fail(scope, "the index is out of bounds")),
  error: (scope, parts) => fail(scope, messageOf(parts)),
  unsupported: (scope, parts) => unsupported(scope, joined(parts)),
  hint: (scope, parts) => {
    const span = scope.world.site;
    if (span) scope.world.warn({ span, severity: "hint", code: "unsupported", message: joined(parts) });
    return build.empty(types.VOID);
  },
  warning: (scope, parts) => {
    const span = scope.world.site;
    if (span) scope.world.warn({ span, severity: "warning", code: "compiler-warning", message: messageOf(parts) });
    return build.empty(types.VOID);
  },
};

const SITE_FACTS: Record<string, ((scope: Scope, site: Span) => Expr) | undefined> = {
  line: (_, site) => build.intParam(lineOf(site)),
  file: ({ world }, site) => build.stringParam(compiledName(world, site.source)),
  module: ({ module }) => build.stringParam(module?.name.text ?? ""),
  routine: ({ routine, module }) => build.stringParam(routine.instance?.name ?? `chpl__init_${module?.name.text}`),
};

/** The value of a call to a procedure marked `@chpl.site("fact")`, which depends on where the call stands. */
export function siteFact(scope: Scope, node: ast.Procedure): Expr | undefined {
  const fact = types.attributeOf(node, "chpl.site")?.args[0].value;
  const { site } = scope.world;
  return fact?.kind === "string" && site ? SITE_FACTS[fact.value]?.(scope, site) : undefined;
}

export function resolveIntrinsic(scope: Scope, node: ast.Call): Expr {
  const [first, ...rest] = node.args.map(({ value }) => value);
  const name = first?.kind === "string" ? first.value : "";
  const before: Stmt[] = [];
  const standIn = `chpl_primitive_${name.replaceAll(" ", "_")}`;
  if (findName(scope, standIn))
    return build.sequence(before, callLibrary(scope, standIn, resolveList(scope, rest, before)));
  if (!scope.library || !(name === "resolves" || Object.hasOwn(INTRINSICS, name)))
    return unsupported(scope, `the compiler primitive "${name}"`);
  if (name === "resolves")
    return build.boolParam(attempt(scope, () => resolveExpression(scope.aside(), rest[0])) !== undefined);
  return build.sequence(before, INTRINSICS[name](scope, resolveList(scope, rest, before)));
}
