// Short ways to write IR.
import type { Span } from "../../compiler/source";
import type {
  ArithmeticOperator,
  ComparisonOperator,
  Expression,
  IrFunction,
  Location,
  NumericType,
  Primitive,
  Statement,
  Variable,
} from "./ir";

export function constant(value: unknown): Expression {
  return { kind: "constant", value };
}

export function variableAt(variable: Variable): Location {
  return { kind: "variable", variable };
}

export function read(from: Location | Variable): Expression {
  return { kind: "read", from: "kind" in from ? from : variableAt(from) };
}

export function field(object: Expression, slot: number, constant?: boolean): Location {
  return { kind: "field", object, slot, constant };
}

export function element(storage: Expression, offset: Expression): Location {
  return { kind: "element", storage, offset };
}

export function referent(reference: Expression): Location {
  return reference.kind === "reference" ? reference.to : { kind: "referent", reference };
}

export function reference(to: Location): Expression {
  return to.kind === "referent" ? to.reference : { kind: "reference", to };
}

export function property(object: Expression, key: string | number): Expression {
  return { kind: "property", object, key: constant(key) };
}

export function arithmetic(
  operator: ArithmeticOperator,
  type: NumericType,
  left: Expression,
  right: Expression,
): Expression {
  return { kind: "arithmetic", operator, type, left, right };
}

export function compare(operator: ComparisonOperator, left: Expression, right: Expression): Expression {
  return { kind: "compare", operator, left, right };
}

export function not(operand: Expression): Expression {
  return { kind: "not", operand };
}

export function choose(test: Expression, then: Expression, otherwise: Expression): Expression {
  return { kind: "choose", test, then, otherwise };
}

export function and(left: Expression, right: Expression): Expression {
  return choose(left, right, constant(false));
}

export function or(left: Expression, right: Expression): Expression {
  return choose(left, constant(true), right);
}

export function sequence(body: readonly Statement[], value: Expression): Expression {
  return body.length === 0 ? value : { kind: "sequence", body, value };
}

export function call(target: IrFunction, args: readonly Expression[], span?: Span): Expression {
  return { kind: "call", target, args, span };
}

export function primitive(primitive: Primitive, args: readonly Expression[], span?: Span): Expression {
  if (primitive.kind === "pure" && primitive.folds && args.every((arg) => arg.kind === "constant"))
    return constant(
      Reflect.apply(
        primitive.run,
        undefined,
        args.map(({ value }) => value),
      ),
    );
  return { kind: "primitive", primitive, args, span };
}

export function declare(variable: Variable, value: Expression): Statement {
  return { kind: "declare", variable, value };
}

export function assign(to: Location | Variable, value: Expression): Statement {
  return { kind: "assign", to: "kind" in to ? to : variableAt(to), value };
}

export function evaluate(value: Expression): Statement {
  return { kind: "evaluate", value };
}

export function when(test: Expression, then: readonly Statement[], otherwise: readonly Statement[] = []): Statement {
  return { kind: "if", test, then, otherwise };
}
