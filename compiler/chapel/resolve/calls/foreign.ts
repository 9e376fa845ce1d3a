// The user's own `extern` procedures, variables and types. The C name `x` is `libc_x` in the module `chpl_CLibrary`.
import type * as ast from "../../syntax/ast";
import { sharedParts } from "../declarations/aggregates";
import * as build from "../../model/build";
import { callLibrary } from "./calls";
import { convert, convertNumber } from "../types/conversions";
import { defaultValue } from "../declarations/defaults";
import { resolveExpression, resolveType } from "../expressions/expressions";
import { attempt, fail, Failure, unsupported } from "../../model/failure";
import { resultOf } from "./instances";
import { standardModule } from "../names/modules";
import { isCArray, isPointer } from "../types/pointers";
import type { Scope } from "../../model/scope";
import { orLack } from "../stops";
import { typeName } from "../types/type-names";
import type { Expr, Instance, Local, Slot, Stmt } from "../../model/typed";
import * as types from "../../model/types";
import type { Type } from "../../model/types";
import type { Declaring } from "../declarations/variables";

const FLOAT = types.numberType("real", 32);

/** A scope that sees all of C's library, and whose needs are those of `from`. */
function libraryScope(from: Scope): Scope {
  const module = standardModule(from.world, "chpl_CLibrary");
  if (!module) throw new Error("the library has no chpl_CLibrary");
  return module.scope.child(from.routine);
}

function procedureNamed(library: Scope, name: string): ast.Procedure | undefined {
  const symbol = library.parent?.own(`libc_${name}`).at(0);
  return symbol?.node?.kind === "procedure" ? symbol.node : undefined;
}

const isArithmetic = (type: Type): boolean => types.isNumber(type) || type.kind === "bool";

/** As C converts in an assignment. Undefined where a C compiler would object. */
function convertAsC(library: Scope, value: Expr, to: Type): Expr | undefined {
  const from = value.type;
  if (from === to) return value;
  if (isArithmetic(from) && isArithmetic(to)) return convertNumber(value, to);
  if (isPointer(from) && isPointer(to)) return callLibrary(library, "chpl_recast", [value, build.typeValue(to)]);
  return from.kind === "nil" && isPointer(to) ? build.empty(to) : undefined;
}

/** What C is given for a formal. An `out` one is a variable here, which `after` hands back. */
function passed(library: Scope, scope: Scope, slot: Slot, before: Stmt[], after: Stmt[]): Expr {
  const { intent, type, local, formal } = slot;
  const address = (lvalue: Expr): Expr => callLibrary(library, "chpl_addressOfVariable", [lvalue]);
  if (intent === "type") return build.typeValue(type);
  if (type === types.STRING && formal?.type && formal.type.kind !== "query")
    fail(scope, "extern procedures should not take arguments of type string, use c_ptrConst(c_char) instead");
  if (local && slot.out) {
    const variable: Local = { name: "out", type: slot.out.type };
    before.push({ kind: "declare", local: variable, value: defaultValue(library, build.typeValue(variable.type)) });
    const box: Expr = { kind: "field", type: variable.type, object: build.use(local), slot: 0, raw: true };
    after.push(build.store(box, build.use(variable)));
    return address(build.use(variable));
  }
  let value: Expr = local ? build.use(local) : build.param(type, slot.value ?? 0n);
  if (slot.omitted && formal?.init) value = convert(scope, resolveExpression(scope, formal.init), type);
  if (types.isArray(type)) return callLibrary(library, "chpl_firstElement", [value, build.stringParam("c_ptrTo")]);
  if (intent === "ref" || intent === "const ref" || intent === "out" || intent === "inout") return address(value);
  const decays = isCArray(type) || ["string", "bytes", "class", "enum"].includes(type.kind);
  return decays ? callLibrary(library, "chpl_asCValue", [value]) : value;
}

/** With `single`, it is the `float` version of a function of libm. */
function callOf(
  library: Scope,
  name: string,
  target: ast.Procedure,
  values: readonly Expr[],
  single: boolean,
): Expr | undefined {
  const { formals } = target;
  const args: Expr[] = [];
  for (const [index, given] of values.entries()) {
    const written = formals.at(index)?.type;
    const wanted = written && resolveType(library.aside(), written).type;
    const value = single && wanted === types.REAL ? convertAsC(library, given, FLOAT) : given;
    const converted = value && wanted && !types.isGeneric(wanted) ? convertAsC(library, value, wanted) : value;
    if (!converted) return undefined;
    args.push(converted);
  }
  const result = attempt(library, () => callLibrary(library, `libc_${name}`, args));
  return single && result?.type === types.REAL ? convertNumber(result, FLOAT) : result;
}

/** The body that stands for the C function `name`. A call of one that has none stops the run. */
export function foreignBody(instance: Instance, name: string): (() => Stmt[]) | undefined {
  const { scope } = instance;
  const library = libraryScope(scope);
  const own = procedureNamed(library, name);
  const target = own ?? (name.endsWith("f") ? procedureNamed(library, name.slice(0, -1)) : undefined);
  if (!target || (!own && !types.attributeOf(target, "chpl.float"))) return undefined;
  return () => {
    const declared = resultOf(scope, instance);
    const [before, after]: Stmt[][] = [[], []];
    const values = instance.slots.map((slot) => passed(library, scope, slot, before, after));
    const called = callOf(library, own ? name : name.slice(0, -1), target, values, !own);
    if (called && declared === types.VOID) return [...before, build.evaluate(called), ...after];
    const result = called && instance.returns === "value" && convertAsC(library, called, declared);
    if (!result) {
      const given = `(${values.map(({ type }) => typeName(type)).join(", ")}): ${typeName(declared)}`;
      return unsupported(scope, `the C function '${name}' with the types ${given}`);
    }
    const value = build.snapshot(result, before);
    return [...before, ...after, { kind: "return", value }];
  };
}

function knownValue(library: Scope, name: string, { span }: ast.Name): Expr | undefined {
  const module = library.parent;
  const constant = /^[A-Z]/.test(name) && module?.imported(name).length;
  const known = module?.own(`libc_${name}`).length ? `libc_${name}` : constant ? name : undefined;
  return known
    ? attempt(library, () => resolveExpression(library, { kind: "identifier", name: known, span }))
    : undefined;
}

function meaningOf({ scope, declaration }: Declaring, name: ast.Name): Expr | undefined {
  const { linkageName, storage, variables } = declaration;
  const variable = variables.find(({ pattern }) => pattern.kind === "binding" && pattern.name === name);
  const { type, init } = variable ? sharedParts(declaration, variable) : { type: undefined, init: undefined };
  if (storage === "type" && init) return resolveType(scope, init);
  const library = libraryScope(scope);
  const known = knownValue(library, linkageName?.kind === "string" ? linkageName.value : name.text, name);
  if (storage === "type")
    return known?.kind === "type" ? known : build.typeValue({ kind: "opaque", id: types.freshId(), name: name.text });
  if (!known || known.kind === "type") return undefined;
  const value = type ? convertAsC(library, known, resolveType(scope, type).type) : known;
  // Chapel does not know the value, so it must not choose overloads by it.
  return value?.kind === "param" && storage !== "param" ? build.retype(value, value.type) : value;
}

/** What the name of an `extern` variable, constant or type means at each mention. */
export function foreignValue(at: Declaring, name: ast.Name, _out: Stmt[]): () => Expr {
  const meaning = orLack(at.scope, () => meaningOf(at, name));
  return () =>
    meaning && !(meaning instanceof Failure) ? meaning : unsupported(at.scope, `the foreign name '${name.text}'`);
}
