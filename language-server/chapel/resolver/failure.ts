import type { Span } from "../../source";
import { isInternalName } from "./lacking";
import type { Scope } from "./scope";
import type { Slot } from "./typed";

export type FailureCode = "missing-file" | "syntax" | "invalid-program" | "bad-argument" | "unsupported" | "limit";

/** Why some code cannot be typed. It is not an `Error`: the checker meets thousands, and needs no stack for any. */
export class Failure {
  constructor(
    readonly code: FailureCode,
    readonly message: string,
    readonly span: Span | undefined,
    /** The library line at which it arose, when that is not in the user's code. */
    readonly within?: Span,
  ) {}
}

/** Blames the user's code that is being resolved. */
export function fail(scope: Scope, message: string, code: FailureCode = "invalid-program"): never {
  const { site, librarySite } = scope.world;
  throw new Failure(code, message, site, scope.library ? librarySite : undefined);
}

export function unsupported(scope: Scope, what: string): never {
  return fail(scope, `Homeplace does not support ${what}`, "unsupported");
}

const isUntyped = ({ formal }: Slot): boolean => formal !== undefined && !formal.type && !formal.init;

/**
 * For a name that nothing declares, in `module` or else in sight. That is our limit, and not the user's mistake, if
 * what we lack may declare it there.
 */
export function failOnName(scope: Scope, name: string, message: string, module?: Scope): never {
  if (scope.library || scope.world.tolerant) return fail(scope, message);
  const seen = new Set<Scope>();
  const sources = module ? module.lacking(name, seen, true) : [];
  // A generic procedure sees the procedures at its point of instantiation too.
  const pending = module ? [] : [scope];
  for (const at of pending) {
    if (seen.has(at)) continue;
    sources.push(...at.lacking(name, seen, false));
    if (at.parent) pending.push(at.parent);
    if (at.caller && at.routine.instance?.slots.some(isUntyped)) pending.push(at.caller);
  }
  if (sources.length > 0) unsupported(scope, `'${name}', taken to be from ${[...new Set(sources)].join(" or ")}`);
  if (isInternalName(name)) unsupported(scope, `'${name}', taken to be one of Chapel's internals`);
  return fail(scope, message);
}

/** Undefined if the code is ill-typed. Running into a limit still fails. */
export function attempt<Result>(scope: Scope, resolve: () => Result): Result | undefined {
  const { world } = scope;
  const { site, nesting } = world;
  try {
    return resolve();
  } catch (error) {
    if (!(error instanceof Failure) || error.code === "limit") throw error;
    world.site = site;
    world.nesting = nesting;
    return undefined;
  }
}

/** Statements and expressions of the user's, in all instantiations. A few nested `param` loops make millions. */
const MOST_STEPS = 150_000;

/** A launch stops at the first failure; the checker goes on with `fallback`. */
export function tolerate<Result>(scope: Scope, fallback: Result, resolve: () => Result): Result {
  const { world } = scope;
  if (!world.index || scope.library) return resolve();
  if (++world.index.steps > MOST_STEPS) fail(scope, "there is too much to resolve between keystrokes", "limit");
  const { site, nesting } = world;
  try {
    return resolve();
  } catch (error) {
    // To go on after a limit would be to run into it again from every level on the way.
    if (!(error instanceof Failure) || error.code === "limit") throw error;
    world.index.failures.push(error);
    world.site = site;
    world.nesting = nesting;
    return fallback;
  }
}
