// Go to definition, to implementations and to references.
import type { Project } from "../../compiler/project";
import { languageOf, type Source } from "../../compiler/source";
import { holds } from "../../compiler/source/spans";
import { type Definition, distinct, isSame, type Mention } from "./language";
import { languageFor } from "./languages";

/** The files that a search covers. */
export interface Codebase {
  readonly project: Project;
  allSources(): readonly Source[];
}

export function mentionAt(source: Source, project: Project, offset: number): Mention | undefined {
  return languageFor(source)
    .mentions(source, project)
    .findLast(({ span }) => holds(span, offset));
}

/** What a search from this mention is for: `new C(…)` spells a class, though it leads to a constructor. */
export function subjectsOf(mention: Mention): Definition[] {
  return mention.meanings().map((meaning) => subjectFor(mention, meaning));
}

function subjectFor({ name }: Mention, meaning: Definition): Definition {
  return meaning.constructs?.name === name ? meaning.constructs : meaning;
}

export function means(mention: Mention, targets: readonly Definition[]): boolean {
  return [...mention.meanings(), ...subjectsOf(mention)].some((meaning) => isAmong(meaning, targets));
}

export function isAmong(definition: Definition, others: readonly Definition[]): boolean {
  return others.some((other) => isSame(definition, other));
}

/** Every mention that is spelt like one of the targets, in the files that could name them. */
export function namesakesOf(targets: readonly Definition[], codebase: Codebase): Mention[] {
  const names = new Set(targets.map(({ name, constructs }) => constructs?.name ?? name));
  const sources = sourcesNaming(targets, [...names], codebase);
  return sources
    .flatMap((source) => languageFor(source).mentions(source, codebase.project))
    .filter((mention) => names.has(mention.name) || targets.some((target) => isSame(target, mention)));
}

function sourcesNaming(targets: readonly Definition[], names: readonly string[], codebase: Codebase): Source[] {
  const homes = targets.map(({ span }) => span.source);
  const others = targets.some(({ isShared }) => isShared) ? codebase.allSources() : [];
  const language = homes.length > 0 && languageOf(homes[0].path);
  const naming = others.filter(
    ({ path, text }) => languageOf(path) === language && names.some((name) => text.includes(name)),
  );
  const searched = others.length > 0 ? [...homes.filter(({ library }) => !library), ...naming] : homes;
  return [...new Map(searched.map((source) => [source.path, source])).values()];
}

/** A method stands with those that it overrides and that override them, since one call may reach any. */
export function familyOf(targets: readonly Definition[], codebase: Codebase): Definition[] {
  const methods = targets.filter(({ kind }) => kind === "method");
  const roots = [...methods, ...methods.flatMap((method) => method.inherits())];
  return distinct([...targets, ...roots, ...overridesOf(roots, codebase)]);
}

export function referencesTo(mention: Mention, codebase: Codebase): Mention[] {
  const family = familyOf(subjectsOf(mention), codebase);
  const isOwnMember = family.every(({ kind, span }) => (kind === "field" || kind === "method") && !span.source.library);
  // On a value of unknown type, `size` is far more likely the library's than a field of the user's.
  const mayBeLibrary = (each: Mention): boolean => each.meanings().some(({ span }) => span.source.library);
  return namesakesOf(family, codebase).filter((each) => means(each, family) && !(isOwnMember && mayBeLibrary(each)));
}

/** The references in the mention's own file. They are asked for at each move of the cursor, so rough ones serve. */
export function highlightsOf(mention: Mention, project: Project): Mention[] {
  const { source } = mention.span;
  const subjectOf = (each: Mention): Definition | undefined =>
    each.roughMeanings().map((meaning) => subjectFor(each, meaning))[0];
  const target = subjectOf(mention);
  return languageFor(source)
    .mentions(source, project)
    .filter((each) => {
      if (each.name !== mention.name) return false;
      const subject = subjectOf(each);
      return subject && target ? isSame(subject, target) : subject === target;
    });
}

/** The subtypes of a type, or the methods that override a method. */
export function implementationsOf(mention: Mention, codebase: Codebase): Definition[] {
  const targets = subjectsOf(mention);
  const found = overridesOf(targets, codebase);
  const types = targets.filter(({ kind }) => kind === "class" || kind === "interface");
  // A subtype's file need name only its direct parent, so the search goes on from each one found.
  for (const type of types) {
    const subtypes = sourcesNaming([type], [type.name], codebase)
      .flatMap((source) => languageFor(source).mentions(source, codebase.project))
      .flatMap((each) => (each.role === "declaration" ? each.roughMeanings() : []))
      .filter((each) => each.kind !== "method" && isAmong(type, each.inherits()) && !isAmong(each, types));
    types.push(...subtypes);
    found.push(...subtypes);
  }
  return found;
}

function overridesOf(targets: readonly Definition[], codebase: Codebase): Definition[] {
  const methods = targets.filter(({ kind }) => kind === "method");
  return namesakesOf(methods, codebase)
    .flatMap((mention) => (mention.role === "declaration" ? mention.meanings() : []))
    .filter((method) => method.inherits().some((overridden) => isAmong(overridden, methods)));
}
