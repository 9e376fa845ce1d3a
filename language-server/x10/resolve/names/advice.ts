// What to add to the message for a name that means nothing: an import, today's spelling, or a likely slip of the hand.
import { classesOf } from "./members";
import type { Scope } from "../../model/scope";
import type { Type } from "../../model/types";

const LIBRARY_PACKAGES = ["util", "util.concurrent", "util.foreach", "io", "array", "regionarray", "compiler", "xrx"];

/** Names from Java, and from X10 before 2.6. */
const REPLACEMENTS = new Map([
  ["Object", "Any"],
  ["Integer", "Int"],
  ["Throwable", "CheckedThrowable"],
  ["RuntimeException", "Exception"],
  ["ValRail", "Rail"],
  ["IndexedMemoryChunk", "Rail"],
  ["next", "Clock.advanceAll()"],
  ["resume", "Clock.resumeAll()"],
  ["System.out", "Console.OUT"],
  ["System.err", "Console.ERR"],
  ["System.in", "Console.IN"],
  ["Rail.length", "size"],
  ["Rail.make", "new Rail[T](size)"],
  ["String.size", "length()"],
  ["Place.MAX_PLACES", "Place.numPlaces()"],
  ["Place.ALL_PLACES", "Place.numAllPlaces()"],
  ["Place.next", "Place.places().next(place)"],
  ["Place.prev", "Place.places().prev(place)"],
  ["Place.place", "Place(id)"],
  ["PlaceGroup.WORLD", "Place.places()"],
]);

/** Whether they differ by case, by one letter, or by two neighbours swapped. */
function isSlipOf(written: string, meant: string): boolean {
  const [a, b] = [written.toLowerCase(), meant.toLowerCase()];
  if (a === b || a.length < 3) return a === b;
  let at = 0;
  while (a[at] === b[at]) at++;
  const restIsSame = (skipA: number, skipB: number): boolean => a.slice(at + skipA) === b.slice(at + skipB);
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at] && restIsSame(2, 2);
  return restIsSame(1, 1) || restIsSame(1, 0) || restIsSame(0, 1) || isSwap;
}

function memberNames(type: Type, scope: Scope): string[] {
  return classesOf(type, scope).flatMap(({ symbol: { members } }) => [
    ...members.fields.keys(),
    ...members.methods.keys(),
  ]);
}

function suggest(name: string, known: readonly string[]): string {
  const meant = known.find((each) => each !== name && isSlipOf(name, each));
  return meant ? `; did you mean ${meant}?` : "";
}

/** Empty when there is none. */
export function adviceOnName(name: string, scope: Scope): string {
  const { world } = scope;
  if (REPLACEMENTS.has(name)) return `; X10 2.6 has ${REPLACEMENTS.get(name)}`;
  const homes = LIBRARY_PACKAGES.filter((each) => world.namesIn(`x10.${each}`).types.includes(name));
  if (homes.length > 0) return `; import ${homes.map((each) => `x10.${each}.${name}`).join(" or ")}`;
  const inScope = scope
    .chain()
    .flatMap(({ locals, traits: { owner } }) => [...locals.keys(), ...(owner ? memberNames(owner.type, scope) : [])]);
  return suggest(name, [...inScope, ...scope.unit.declarations.keys(), ...world.namesIn("x10.lang").types, "Console"]);
}

/** Empty when there is none. */
export function adviceOnMember(type: Type, name: string, asField: boolean, scope: Scope): string {
  const classes = classesOf(type, scope).map(({ symbol }) => symbol);
  const replacement = REPLACEMENTS.get(`${classes[0]?.builtin}.${name}`);
  if (replacement) return `; X10 2.6 has ${replacement}`;
  if (asField && classes.some(({ members }) => members.methods.has(name))) return `; it has a method, ${name}()`;
  if (asField && classes.some(({ members }) => members.fields.has(name)))
    return "; that field belongs to each instance";
  return suggest(name, memberNames(type, scope));
}
