// Picks the method or constructor that a call means.
import type { Arguments, MethodUse } from "../../model/bound";
import { errorAt } from "../../model/bound";
import { tryConvert } from "../types/conversions";
import { inferTypeArguments } from "../types/inference";
import { type Candidate, overrides, parametersOf } from "../names/members";
import type { Scope } from "../../model/scope";
import { factsIn, isSubtype, isUnsure } from "../types/subtyping";
import type { MethodSymbol } from "../../model/symbols";
import { bindingsOf, mentionsUnknown, substitute, substituteClass, type Type } from "../../model/types";

export interface Match extends MethodUse {
  /** Converted to the parameters' types. */
  readonly args: Arguments;
  /** An argument of unknown type fits several methods, so this is only one of those that may be meant. */
  readonly unsure?: boolean;
  /** Another of the user's methods that fits, and is no less specific. */
  readonly rival?: MethodSymbol;
}

export interface Offer extends Candidate {
  /** A constructor of a generic class that is named without type arguments. */
  readonly infersOwner?: boolean;
}

/** As X10 does, looks first for methods that need no implicit conversion of an argument. */
export function chooseMethod(
  offers: readonly Offer[],
  typeArguments: readonly Type[],
  args: Arguments,
  scope: Scope,
): Match | undefined {
  return chooseWith(false, offers, typeArguments, args, scope) ?? chooseWith(true, offers, typeArguments, args, scope);
}

export function chooseWith(
  converting: boolean,
  offers: readonly Offer[],
  typeArguments: readonly Type[],
  args: Arguments,
  scope: Scope,
): Match | undefined {
  const applicable = offers.flatMap((offer) => {
    const match = tryOffer(offer, typeArguments, args, converting, scope);
    return match ? [{ offer, match }] : [];
  });
  if (applicable.length <= 1) return applicable[0]?.match;
  const isVague = ({ method }: Offer): boolean => method.parameterTypes.some(mentionsUnknown);
  if (
    args.some(({ type }) => mentionsUnknown(type) || isUnsure(type, scope)) ||
    applicable.some(({ offer }) => isVague(offer))
  )
    return { ...applicable[0].match, unsure: true };
  const covers = (general: Offer, specific: Offer): boolean => {
    const formals = parametersOf(specific).map((type, index) => errorAt(args[index].span, type));
    return tryOffer(general, [], formals, converting, scope) !== undefined;
  };
  const { offer, match } = applicable.reduce((best, next) =>
    covers(best.offer, next.offer) && !covers(next.offer, best.offer) ? next : best,
  );
  const isPlain = ({ method }: Offer): boolean => !method.span.source.library && method.typeParameters.length === 0;
  // Type arguments can make two methods of one class the same.
  const isTwin = (other: Offer): boolean =>
    other.method !== offer.method && other.owner.symbol === offer.owner.symbol && overrides(other, offer);
  const rival =
    !converting &&
    isPlain(offer) &&
    applicable.find((each) => isPlain(each.offer) && (!covers(each.offer, offer) || isTwin(each.offer)));
  return rival ? { ...match, rival: rival.offer.method } : match;
}

function tryOffer(
  offer: Offer,
  given: readonly Type[],
  args: Arguments,
  converting: boolean,
  scope: Scope,
): Match | undefined {
  if (offer.method.declaration.parameters.length !== args.length) return undefined;
  const use = instantiate(offer, given, args, scope);
  if (!use) return undefined;
  const converted = [];
  for (const [index, parameter] of parametersOf(use, use.typeArguments).entries()) {
    const fits = converting || isSubtype(args[index].type, parameter, scope);
    const arg = fits ? tryConvert(args[index], parameter, scope) : undefined;
    if (!arg) return undefined;
    converted.push(arg);
  }
  return { ...use, args: converted };
}

export function instantiate(
  { method, owner, infersOwner }: Offer,
  given: readonly Type[],
  args: Arguments,
  scope: Scope,
): MethodUse | undefined {
  const own = method.typeParameters;
  if (given.length > 0) return given.length === own.length ? { method, owner, typeArguments: given } : undefined;
  const ofOwner = infersOwner ? owner.symbol.typeParameters : [];
  if (own.length + ofOwner.length === 0) return { method, owner, typeArguments: [] };
  const guard = method.declaration.guard?.terms.flatMap((term) => factsIn(term, method.scope)) ?? [];
  const actuals = args.map((arg) => arg.type);
  const inferred = inferTypeArguments([...own, ...ofOwner], method.parameterTypes, actuals, guard, scope);
  const ownerBindings = new Map(ofOwner.map((parameter, index) => [parameter, inferred[own.length + index]]));
  return { method, owner: substituteClass(owner, ownerBindings), typeArguments: inferred.slice(0, own.length) };
}

export function resultOf({ method, owner, typeArguments }: MethodUse): Type {
  return substitute(method.result, bindingsOf(owner, method.typeParameters, typeArguments));
}
