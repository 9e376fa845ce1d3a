// A name that nothing declares: whose fault that is, and what may have been meant.
import type { Fix } from "../../../source/diagnostic";
import { nearestName } from "../../../source/nearest-name";
import { type Span, textOf } from "../../../source";
import { type Advice, fail, unsupported } from "../../model/failure";
import { isInternalName } from "./lacking";
import { standardModuleNames } from "./library";
import { exportedNames, standardModule } from "./modules";
import type { Lack, Scope } from "../../model/scope";
import { compositeOf } from "../../model/types";

/** What is absent and may declare a name, in `module` or else in sight. */
export function lacksInSight(scope: Scope, name: string, module?: Scope): Lack[] {
  const seen = new Set<Scope>();
  if (module) return module.lacking(name, seen, true);
  const lacks: Lack[] = [];
  const pending = [scope];
  for (const at of pending) {
    if (seen.has(at)) continue;
    lacks.push(...at.lacking(name, seen, false));
    if (at.parent) pending.push(at.parent);
    // A generic procedure sees the procedures at its point of instantiation too.
    if (at.caller && at.routine.instance?.generic) pending.push(at.caller);
  }
  return lacks;
}

/** That is our limit, and not the user's mistake, if what we lack may declare it. */
export function failOnName(scope: Scope, name: string, message: string, module?: Scope): never {
  if (scope.library) return fail(scope, message);
  const { site } = scope.world;
  const lacks = lacksInSight(scope, name, module);
  const more = { undeclared: name, advise: () => site && adviceOnName(scope, name, site, module) };
  if (lacks.some(({ missing }) => missing)) fail(scope, message, "unknown", more);
  const sources = [...new Set(lacks.map(({ what }) => what))];
  if (sources.length > 0) unsupported(scope, `'${name}', taken to be from ${sources.join(" or ")}`, more);
  if (isInternalName(name)) unsupported(scope, `'${name}', taken to be one of Chapel's internals`, more);
  return fail(scope, message, "invalid-program", more);
}

export function* namesInSight(from: Scope): Iterable<string> {
  for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
    yield* scope.ownNames();
    const receiver = scope.receiver?.().type;
    const aggregate = receiver && compositeOf(receiver)?.aggregate;
    if (aggregate) yield* (aggregate.structure?.fields ?? []).map(({ name }) => name.text);
    if (aggregate) yield* aggregate.scope.ownNames().map((key) => key.replace(/^\./, ""));
    for (const entry of scope.imports ?? []) yield* entry.names(new Set());
  }
}

/** The last mention of `name` within `site` is the one to change. */
export function adviceOnSpelling(name: string, site: Span, names: Iterable<string>): Advice | undefined {
  const isOffered = (each: string): boolean => /^[\p{L}_]/u.test(each) && !isInternalName(each);
  const nearest = nearestName(name, [...names].filter(isOffered));
  if (!nearest) return undefined;
  const words = [...textOf(site).matchAll(/[\p{L}\d_$]+/gu)].filter(([word]) => word === name);
  const span =
    words.length === 1 && site.source.span(site.start + words[0].index, site.start + words[0].index + name.length);
  const fixes = span ? [{ title: `Change to '${nearest}'`, edits: [{ span, text: nearest }] }] : undefined;
  return { words: `; did you mean '${nearest}'?`, fixes };
}

function modulesDeclaring(scope: Scope, name: string): string[] {
  const { world } = scope;
  const own = [...world.modules.values()].filter((module) => module && module !== scope.module);
  const standard = standardModuleNames().map((each) => standardModule(world, each));
  return [...own, ...standard].flatMap((module) =>
    module?.scope.own(name).some((symbol) => !symbol.private) ? module.name.text : [],
  );
}

function useOf(scope: Scope, module: string): Fix[] {
  const first = scope.module?.statements[0]?.span;
  if (!first) return [];
  const { source, start } = first;
  const before = source.text.slice(source.text.lastIndexOf("\n", start - 1) + 1, start);
  const newline = source.text.includes("\r\n") ? "\r\n" : "\n";
  const text = `use ${module};${/^\s*$/.test(before) ? newline + before : " "}`;
  return [{ title: `Add 'use ${module};'`, edits: [{ span: source.span(start, start), text }] }];
}

function adviceOnName(scope: Scope, name: string, site: Span, module: Scope | undefined): Advice | undefined {
  if (module) return adviceOnSpelling(name, site, exportedNames(module, new Set()));
  const modules = modulesDeclaring(scope, name);
  if (modules.length === 0) return adviceOnSpelling(name, site, namesInSight(scope));
  return {
    words: `; it needs ${modules.map((each) => `'use ${each};'`).join(" or ")}`,
    fixes: modules.flatMap((each) => useOf(scope, each)),
  };
}
