// Hashes and random generators use all 64 bits. The engine does a whole bigint expression in machine words if one
// `asIntN` stands around it, so such an expression is written twice: for numbers, and as one piece for bigints.
import type { Expression } from "../ir/ir";
import { fromBig, fromUnsigned } from "../machine/integers";
import type { FunctionText } from "./function-text";
import { arithmeticText } from "./numbers";

type Arithmetic = Extract<Expression, { kind: "arithmetic" }>;

const MOST_OPERANDS = 12;

function shiftCount({ operator, right }: Arithmetic): number | undefined {
  const count = (operator === "<<" || operator === ">>") && right.kind === "constant" ? right.value : undefined;
  return typeof count === "number" && count >= 0 && count < 64 ? count : undefined;
}

/** Whether the operation cannot fail and belongs in one piece with those of this type. */
function joins(expression: Expression, type: Arithmetic["type"]): expression is Arithmetic {
  if (expression.kind !== "arithmetic" || expression.type !== type) return false;
  return ["+", "-", "*", "&", "|", "^"].includes(expression.operator) || shiftCount(expression) !== undefined;
}

/** The operands at the edge of the piece that starts here, if it is one that mixes bits. */
export function mixedOperands(root: Arithmetic): Expression[] | undefined {
  if ((root.type !== "int64" && root.type !== "uint64") || !joins(root, root.type)) return undefined;
  const operands: Expression[] = [];
  const pending: Expression[] = [root];
  let mixes = false;
  for (let next = pending.pop(); next && pending.length + operands.length < MOST_OPERANDS; next = pending.pop()) {
    if (joins(next, root.type)) {
      mixes ||= !["+", "-", "*"].includes(next.operator);
      pending.push(next.right, next.left);
    } else {
      mixes ||= next.kind === "constant" && typeof next.value === "bigint";
      // One operation alone is quicker a half at a time, unless it multiplies.
      if (operands.push(next) && pending.length === 0)
        return mixes && (operands.length > 2 || root.operator === "*") ? operands : undefined;
    }
  }
  return undefined;
}

/** `texts` are those of `mixedOperands(root)`. */
export function mixingText(
  out: FunctionText,
  depth: number,
  root: Arithmetic,
  operands: Expression[],
  texts: string[],
): string {
  const { type } = root;
  const fit = `BigInt.as${type === "int64" ? "Int" : "Uint"}N(64,`;
  const steps: string[] = [];
  const tests: string[] = [];
  const edges = operands.map((operand, index) => {
    const value = operand.kind === "constant" ? operand.value : undefined;
    if (typeof value === "bigint") tests.push("false");
    if (typeof value === "bigint" || typeof value === "number") return { small: texts[index], big: `(${value}n)` };
    const name = out.scratchName(`w${index}_`, depth);
    steps.push(`${name}=${texts[index]}`);
    tests.push(`typeof ${name}==="number"`);
    return { small: name, big: `(typeof ${name}==="number"?BigInt(${name}):${name})` };
  });
  const write = (expression: Expression, level: number): { small: string; big: string } => {
    if (!joins(expression, type)) return edges.splice(0, 1)[0];
    const { operator } = expression;
    const [left, right] = [write(expression.left, level + 1), write(expression.right, level + 1)];
    return {
      small: arithmeticText(out, level, operator, type, left.small, right.small),
      big: `(${operator === ">>" ? `${fit}${left.big})` : left.big}${operator}${right.big})`,
    };
  };
  const { small, big } = write(root, depth + 1);
  const general = `${out.constant(type === "int64" ? fromBig : fromUnsigned)}(${fit}${big}))`;
  return `(${[...steps, `${tests.join("&&") || "true"}?${small}:${general}`]})`;
}
