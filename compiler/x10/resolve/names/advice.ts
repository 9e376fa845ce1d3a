// What to add to the message for a name that means nothing: an import, today's spelling, or a likely slip of the hand.
import type { Fix } from "../../../source/diagnostic";
import { nearestName } from "../../../source/nearest-name";
import { lineBreakAt } from "../../../source/spans";
import type { Scope } from "../../model/scope";
import type { Type } from "../../model/types";
import { dotted, type Unit } from "../../model/world";
import type * as ast from "../../syntax/ast";
import { classesOf } from "./members";

export interface Advice {
  /** The end of the message. */
  readonly text: string;
  readonly fixes?: readonly Fix[];
}

const LIBRARY_PACKAGES = [
  "util",
  "util.concurrent",
  "util.foreach",
  "io",
  "array",
  "regionarray",
  "compiler",
  "xrx",
  "glb",
];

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

function memberNames(type: Type, scope: Scope): string[] {
  return classesOf(type, scope).flatMap(({ symbol: { members } }) => [
    ...members.fields.keys(),
    ...members.methods.keys(),
  ]);
}

export function suggest({ text, span }: ast.Name, known: readonly string[]): Advice | undefined {
  const meant = nearestName(text, known);
  if (!meant) return undefined;
  // A call that the language makes, such as that of `iterator()`, has no text to change.
  const fixes = span.end > span.start ? [{ title: `Change to ${meant}`, edits: [{ span, text: meant }] }] : [];
  return { text: `; did you mean ${meant}?`, fixes };
}

function importing(qualifiedName: string, { source, syntax: { tree } }: Unit): Fix {
  const line = `import ${qualifiedName};`;
  const last = tree.imports.at(-1)?.span;
  const packageEnd = tree.packageName.at(-1)?.span.end;
  const end = last?.end ?? (packageEnd === undefined ? 0 : source.text.indexOf(";", packageEnd) + 1);
  const lineBreak = lineBreakAt(last ?? source.span(0, 0));
  const text = end === 0 ? line + lineBreak : lineBreak + line;
  return { title: `Import ${qualifiedName}`, edits: [{ span: source.span(end, end), text }] };
}

export function adviceOnName(name: ast.Name, scope: Scope): Advice | undefined {
  const { world, unit } = scope;
  if (REPLACEMENTS.has(name.text)) return { text: `; X10 2.6 has ${REPLACEMENTS.get(name.text)}` };
  const homes = LIBRARY_PACKAGES.filter((each) => world.namesIn(`x10.${each}`).types.includes(name.text)).map(
    (each) => `x10.${each}.${name.text}`,
  );
  if (homes.length > 0)
    return { text: `; import ${homes.join(" or ")}`, fixes: homes.map((each) => importing(each, unit)) };
  const inScope = scope
    .chain()
    .flatMap(({ locals, types, traits: { owner } }) => [
      ...locals.keys(),
      ...types.keys(),
      ...(owner ? [...memberNames(owner.type, scope), ...owner.members.types.keys()] : []),
    ]);
  const imported = unit.syntax.tree.imports.flatMap(({ path, onDemand }) =>
    onDemand ? world.namesIn(dotted(path)).types : (path.at(-1)?.text ?? []),
  );
  const inPackages = [unit.packageName, "x10.lang"].flatMap((each) => world.namesIn(each).types);
  return suggest(name, [...inScope, ...unit.declarations.keys(), ...imported, ...inPackages, "Console"]);
}

export function adviceOnMember(type: Type, name: ast.Name, asField: boolean, scope: Scope): Advice | undefined {
  const { text } = name;
  const classes = classesOf(type, scope).map(({ symbol }) => symbol);
  const replacement = REPLACEMENTS.get(`${classes[0]?.builtin}.${text}`);
  if (replacement) return { text: `; X10 2.6 has ${replacement}` };
  if (asField && classes.some(({ members }) => members.methods.has(text)))
    return { text: `; it has a method, ${text}()` };
  if (asField && classes.some(({ members }) => members.fields.has(text)))
    return { text: "; that field belongs to each instance" };
  return suggest(name, memberNames(type, scope));
}
