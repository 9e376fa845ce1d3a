// Lowers expressions.
import type * as bound from "../../../compiler/x10/model/bound";
import { builtinName, substituteAll } from "../../../compiler/x10/model/types";
import { assign, choose, constant, evaluate, primitive, read, sequence } from "../../ir/build";
import type { Expression, Statement } from "../../ir/ir";
import { pure } from "../../machine/primitives";
import { here } from "../../machine/registers";
import { lowerAt, lowerCollect } from "./concurrency";
import { lowerApply, lowerCall } from "./dispatch";
import type { Linker } from "./linker";
import { holding, type Lowering } from "./lowering";
import { fieldAt, fieldChecks, lowerClosure, lowerNew, lowerRail } from "./objects";
import { convert, lowerOperation } from "./operations";
import { checkedForNull, coerce, numericType } from "./representation";
import { lowerStatements } from "./statements";
import { lowerStatic } from "../statics";
import { answerTypeTest, lowerDowncast, lowerInstanceOf } from "./type-tests";

export function lowerExpression(value: bound.Expression, lowering: Lowering): Expression {
  const { linker } = lowering;
  const lower = (part: bound.Expression): Expression => lowerExpression(part, lowering);
  switch (value.kind) {
    case "error":
      throw new Error("an expression that did not resolve was not reported");
    case "literal":
      return constant(value.value);
    case "here":
      return lowerHere(linker);
    case "local":
      return read(lowering.variableOf(value.local));
    case "field":
      return read(
        fieldAt(lowerReceiver(value.object, lowering), value.field, lowering.concreteClass(value.owner), linker),
      );
    case "static":
      return lowerStatic(value.field, lowering.placed(value.span), linker);
    case "assign":
      return lowerAssignment(value.target, value.value, lowering);
    case "sequence":
      return sequence(lowerStatements(value.statements, lowering), lower(value.value));
    case "conditional":
      return choose(lower(value.test), lower(value.then), lower(value.otherwise));
    case "call":
      return lowerCall(value, lowering);
    case "apply":
      return lowerApply(value, lowering);
    case "new":
      return lowerNew(value.construction, lowering.placed(value.span), lowering);
    case "rail":
      return lowerRail(value.elements.map(lower), lowering.concrete(value.type), linker);
    case "closure":
      return lowerClosure(value, lowering);
    case "at":
      return lowerAt(value, lowering);
    case "collect":
      return lowerCollect(value, lowering);
    case "typeTest":
      return constant(answerTypeTest(value.test, substituteAll(value.types, lowering.bindings), linker));
    case "number":
    case "upcast":
    case "downcast":
    case "instanceof":
      return lowerConversion(value, lowering);
    case "arithmetic":
    case "compare":
    case "equals":
    case "concatenate":
    case "negate":
    case "complement":
    case "not":
      return lowerOperation(value, lowering);
  }
}

/** An expression whose value is not used. */
export function lowerEffect(value: bound.Expression, lowering: Lowering): Statement[] {
  if (value.kind === "assign" && value.target.kind === "local") {
    return [assign(lowering.variableOf(value.target.local), lowerExpression(value.value, lowering))];
  }
  return [evaluate(lowerExpression(value, lowering))];
}

export function isNeverNull(value: bound.Expression): boolean {
  if (value.kind === "upcast") return isNeverNull(value.operand);
  return (
    value.kind === "new" ||
    (value.kind === "local" && value.local.role === "this") ||
    (value.kind === "field" && value.field.name.endsWith("this"))
  );
}

function lowerReceiver(object: bound.Expression, lowering: Lowering): Expression {
  const value = lowerExpression(object, lowering);
  return isNeverNull(object) ? value : checkedForNull(value, lowering.concrete(object.type));
}

function lowerAssignment(target: bound.Assignable, value: bound.Expression, lowering: Lowering): Expression {
  const { linker } = lowering;
  if (target.kind === "static") throw new Error("a static field cannot be assigned to");
  if (target.kind === "local") {
    const variable = lowering.variableOf(target.local);
    return holding([lowerExpression(value, lowering)], ([held]) => sequence([assign(variable, held)], held));
  }
  const owner = lowering.concreteClass(target.owner);
  return holding([lowerExpression(target.object, lowering), lowerExpression(value, lowering)], ([object, held]) => {
    const receiver = isNeverNull(target.object) ? object : checkedForNull(object, owner);
    const checks = fieldChecks(receiver, held, target.field, owner, linker);
    return sequence([...checks, assign(fieldAt(receiver, target.field, owner, linker), held)], held);
  });
}

function lowerConversion(conversion: bound.Conversion, lowering: Lowering): Expression {
  const { linker } = lowering;
  const operand = lowerExpression(conversion.operand, lowering);
  const [from, to] = [lowering.concrete(conversion.operand.type), lowering.concrete(conversion.type)];
  if (conversion.kind === "instanceof")
    return lowerInstanceOf(operand, from, lowering.concrete(conversion.target), linker);
  if (conversion.kind === "upcast") return coerce(operand, from, to, linker);
  // In generic code too, a cast from one numeric type to another converts the value.
  const [source, target] = [numericType(from), numericType(to)];
  const converts = conversion.kind === "number" || (builtinName(from) !== "Char" && builtinName(to) !== "Char");
  return source && target && converts ? convert(operand, source, target) : lowerDowncast(operand, from, to, linker);
}

function lowerHere(linker: Linker): Expression {
  const placeHere = linker.once(lowerHere, "", () => {
    const layout = linker.classOf(linker.world.builtin("Place"));
    const places: unknown[] = [];
    return pure(() => (places[here()] ??= layout.create([here()])));
  });
  return primitive(placeHere, []);
}
