// The values that are known without running: literals, the vals that hold them, and simple operations on them.
import type { Constant, Expression } from "./bound";
import { isIntegral, numberName } from "./numbers";
import type { FieldSymbol } from "./symbols";
import { builtinName } from "./types";

const DEEPEST = 200;

/** The expression that a `val` field is declared with. */
export function initialValueOf(field: FieldSymbol): Expression | undefined {
  const last = field.mutable ? undefined : field.initializer?.statements.at(-1);
  return last?.kind === "return" ? last.value : undefined;
}

/** A `Char` is its code. Undefined when the value is not known. */
export function constantOf(value: Expression | undefined, depth: number = 0): Constant | undefined {
  if (!value || depth > DEEPEST) return undefined;
  const inner = (part: Expression | undefined): Constant | undefined => constantOf(part, depth + 1);
  switch (value.kind) {
    case "literal":
      return value.value;
    case "local":
      return inner(value.local.value);
    case "field":
    case "static":
      return value.field.has("transient") ? undefined : inner(initialValueOf(value.field));
    case "upcast":
      return inner(value.operand);
    case "conditional": {
      const test = inner(value.test);
      return test === undefined ? undefined : inner(test ? value.then : value.otherwise);
    }
    case "concatenate": {
      const left = textOf(value.left, inner(value.left));
      const right = left === undefined ? undefined : textOf(value.right, inner(value.right));
      return right === undefined ? undefined : left + right;
    }
    case "arithmetic": {
      const [left, right] = [inner(value.left), inner(value.right)];
      if (builtinName(value.type) !== "Long" || typeof left !== "number" || typeof right !== "number") return undefined;
      const result =
        value.operator === "+"
          ? left + right
          : value.operator === "-"
            ? left - right
            : value.operator === "*"
              ? left * right
              : NaN;
      return Number.isSafeInteger(result) ? result + 0 : undefined;
    }
    default:
      return undefined;
  }
}

function textOf({ type }: Expression, constant: Constant | undefined): string | undefined {
  const number = numberName(type);
  if (
    constant === undefined ||
    (typeof constant === "number" && builtinName(type) !== "Char" && !(number && isIntegral(number)))
  )
    return undefined;
  return builtinName(type) === "Char" ? String.fromCharCode(Number(constant)) : String(constant);
}
