// Which overloads a call could mean, going by the number, names and sketches of its actuals.
import type * as ast from "../../chapel/ast";
import { ARRAY, isCollection, publicName, SCALARS, type Sketch } from "./sketch";

export function formalName({ pattern }: ast.Formal): string {
  return pattern.kind === "binding" ? pattern.name.text : "";
}

/** The formal of each actual. Undefined when they do not fit, and empty when a tuple expansion hides their number. */
export function formalsFor({ formals }: ast.Procedure, args: readonly ast.Argument[]): ast.Formal[] | undefined {
  if (args.some(({ value }) => value.kind === "expand")) return [];
  const named = args.map(({ name }) => name && formals.find((formal) => formalName(formal) === name.text));
  const left = formals.filter((formal) => !named.includes(formal));
  const unnamed = args.filter(({ name }) => !name).length;
  const slots = left.flatMap((formal) =>
    formal.variadic
      ? Array<ast.Formal>(Math.max(1, unnamed - left.filter(({ init }) => !init).length + 1)).fill(formal)
      : [formal],
  );
  const matched = args.map(({ name }, index) => (name ? named[index] : slots.shift()));
  const isComplete = slots.every(({ init }) => init);
  return isComplete && matched.every((formal) => formal !== undefined) ? matched : undefined;
}

const NUMBERS = ["bool", "int", "uint", "real", "imag", "chpl_complex"];

/** False only where no conversion or promotion could pass the actual. `isSubtype` judges two declared types. */
export function mayPass(actual: Sketch, formal: Sketch, isSubtype: () => boolean): boolean {
  const isKnown = ({ name, declaration }: Sketch): boolean => declaration !== undefined || SCALARS.has(name);
  if (publicName(actual.name) === publicName(formal.name) || !isKnown(actual) || !isKnown(formal)) return true;
  if (isCollection(actual)) return formal.name !== ARRAY && (actual.name === ARRAY || !isCollection(formal));
  if (NUMBERS.includes(actual.name)) return NUMBERS.includes(formal.name);
  return formal.declaration?.node.kind === "interface" || isSubtype();
}
