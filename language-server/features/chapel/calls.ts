// Which overloads a call could mean, going by the number and names of its actuals.
import type * as ast from "../../../compiler/chapel/syntax/ast";
import type { Declaration } from "./scopes";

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

/** Leaves out the procedures that could not take these actuals, unless none could. */
export function fitting(candidates: readonly Declaration[], args: readonly ast.Argument[]): Declaration[] {
  const fits = ({ node }: Declaration): boolean =>
    node.kind === "procedure" && (node.parenless || !!formalsFor(node, args));
  return candidates.some(fits)
    ? candidates.filter((each) => each.node.kind !== "procedure" || fits(each))
    : [...candidates];
}
