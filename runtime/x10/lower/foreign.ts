// A program's own `native` methods. Homeplace runs no Java or C++, but it knows the routines that GML binds.
import { lineOf, type Span } from "../../../compiler/source";
import type { MethodSymbol } from "../../../compiler/x10/model/symbols";
import { builtinName } from "../../../compiler/x10/model/types";
import { constant, primitive } from "../../ir/build";
import type { Expression } from "../../ir/ir";
import { type Primitive, pure } from "../../machine/primitives";
import { Refusal } from "../../machine/signals";
import { gmlRoutines } from "../natives/gml";

function javaCodeOf({ declaration }: MethodSymbol): string | undefined {
  for (const { type } of declaration.annotations) {
    const [language, code] = type.args.map((arg) => (arg.kind === "string" ? arg.value : ""));
    if (type.name.text === "Native" && language === "java") return code;
  }
  return undefined;
}

/** An empty body beside `@Native` code only holds its place. */
export function isNative(method: MethodSymbol): boolean {
  const { body } = method.declaration;
  return (
    method.has("native") || (body?.kind === "block" && body.statements.length === 0 && !!javaCodeOf(method)?.trim())
  );
}

/** A call of a static Java method, perhaps with type arguments. */
const JAVA_CALL = /^\s*([\w.]+)\.\s*(?:<[^>]*>)?\s*(\w+)\((.*)\)\s*;?\s*$/s;

/** The routine that the method's `@Native` code calls, if it passes just the method's parameters, in their order. */
function routineOf(method: MethodSymbol): Primitive | undefined {
  const { parameters, isStatic } = method;
  const [, owner, name, given = ""] = JAVA_CALL.exec(javaCodeOf(method) ?? "") ?? [];
  const passed = given.replace(/\.get\w+Array\(\)|[\s()]/g, "");
  const isPlain = isStatic && passed === parameters.map((parameter) => `#${parameter.name}`).join();
  return isPlain && Object.hasOwn(gmlRoutines, `${owner}.${name}`) ? gmlRoutines[`${owner}.${name}`] : undefined;
}

/** Java code that is only a literal, as when a program asks which back end it is on. */
function literalOf(method: MethodSymbol): boolean | number | string | undefined {
  const code = javaCodeOf(method)?.trim() ?? "";
  const type = builtinName(method.result);
  if (type === "Boolean" && /^(true|false)$/.test(code)) return code === "true";
  if ((type === "Int" || type === "Long") && /^(0|-?[1-9]\d{0,8})$/.test(code)) return Number(code);
  return type === "String" ? /^"([^"\\]*)"$/.exec(code)?.[1] : undefined;
}

export function lowerForeign(method: MethodSymbol, args: readonly Expression[], span: Span | undefined): Expression {
  const literal = args.length === 0 ? literalOf(method) : undefined;
  if (literal !== undefined) return constant(literal);
  const refuse = (): never => {
    const where = `${method.span.source.name}:${lineOf(method.span)}`;
    const name = `${method.owner.displayName}.${method.name}`;
    throw new Refusal(`Homeplace does not support native Java or C++ code, and ${name} (${where}) has no X10 body`);
  };
  return primitive(routineOf(method) ?? pure(refuse), args, span);
}
