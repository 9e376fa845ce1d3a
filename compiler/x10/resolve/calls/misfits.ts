// A call that fits no method, and why each was passed over.
import { counted } from "../../../source/wording";
import { errorAt, type Expression } from "../../model/bound";
import type { Scope } from "../../model/scope";
import { mentionsUnknown, showType } from "../../model/types";
import { mayLackMember } from "../names/library-gaps";
import { parametersOf, showSignature } from "../names/members";
import { adviceOnNumber, tryConvert } from "../types/conversions";
import type { CallSite } from "./calls";
import { instantiate, type Offer } from "./overloads";

const MOST_SHOWN = 4;

/** `distance` orders the candidates, likeliest first. */
function misfitOf(
  offer: Offer,
  { args, typeArguments = [] }: CallSite,
  scope: Scope,
): { why: string; distance: number } {
  const { parameters, typeParameters } = offer.method;
  if (parameters.length !== args.length) {
    const distance = args.length + Math.abs(parameters.length - args.length);
    return { why: `takes ${counted(parameters.length, "argument")}`, distance };
  }
  const use = instantiate(offer, typeArguments, args, scope);
  if (!use) return { why: `takes ${counted(typeParameters.length, "type argument")}`, distance: 0 };
  const wrong = parametersOf(use, use.typeArguments)
    .map((type, index) => ({ type, index }))
    .filter(({ type, index }) => !tryConvert(args[index], type, scope));
  if (wrong.length === 0) return { why: "is not static, so it needs an object", distance: 0 };
  const [{ type, index }] = wrong;
  const advice = adviceOnNumber(args[index], type);
  return { why: `needs ${showType(type)} as argument ${index + 1}${advice && ` (${advice})`}`, distance: wrong.length };
}

export function noneApplies(offers: readonly Offer[], name: string, site: CallSite, scope: Scope): Expression {
  const types = site.args.map((arg) => arg.type);
  if (offers.length === 1) scope.world.refer(site.name, offers[0].method);
  if (types.some(mentionsUnknown)) return errorAt(site.span);
  const misfits = offers
    .map((offer) => ({ offer, ...misfitOf(offer, site, scope) }))
    .sort((a, b) => a.distance - b.distance)
    .map(({ offer, why }) => ({
      span: offer.method.span,
      message: `${showSignature(name, parametersOf(offer))} ${why}`,
    }));
  const reasons = misfits.slice(0, MOST_SHOWN).map(({ message }) => message);
  if (misfits.length > MOST_SHOWN) reasons.push(`and ${counted(misfits.length - MOST_SHOWN, "other")}`);
  const message = `Nothing fits the call ${showSignature(name, types)}: ${reasons.join("; ")}`;
  const help = { related: misfits.filter(({ span }) => !span.source.library) };
  const isOurs = offers.some(({ method }) => mayLackMember(method.owner, method.name));
  return isOurs ? scope.miss(site.span, message, help) : scope.reject(site.span, message, help);
}
