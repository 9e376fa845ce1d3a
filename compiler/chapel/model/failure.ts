import type { Diagnostic } from "../../source/diagnostic";
import type { Span } from "../../source";
import type { Scope } from "./scope";

/** `unknown` never reaches a launch: it is for code that rests on a mistake elsewhere, or on a missing module. */
// prettier-ignore
export type FailureCode =
  | "missing-file" | "syntax" | "invalid-program" | "bad-argument" | "unsupported" | "limit" | "unknown";

/** What may help. `words` follow the message. */
export interface Advice extends Pick<Diagnostic, "fixes" | "related"> {
  readonly words: string;
}

export interface Circumstances {
  /** The library line at which it arose, when that is not in the user's code. */
  readonly within?: Span;
  readonly scope?: Scope;
  /** Most failures are never shown, so advice is worked out when one is. */
  readonly advise?: () => Advice | undefined;
  /** The name that nothing declares. */
  readonly undeclared?: string;
  /** The mistakes in a body, which make the body fail as a whole. */
  readonly causes?: readonly Failure[];
}

/** Why some code cannot be typed. It is not an `Error`: the checker meets thousands, and needs no stack for any. */
export class Failure {
  constructor(
    readonly code: FailureCode,
    readonly message: string,
    readonly span: Span | undefined,
    readonly circumstances: Circumstances = {},
  ) {}

  get within(): Span | undefined {
    return this.circumstances.within;
  }

  /** As the user is told it, by a launch and by the editor alike. */
  explain(): Pick<Diagnostic, "message" | "fixes" | "related"> {
    const { scope, advise } = this.circumstances;
    const advice = scope && advise && attempt(scope, advise);
    return { message: this.message + (advice?.words ?? ""), fixes: advice?.fixes, related: advice?.related };
  }
}

/** Blames the user's code that is being resolved. */
export function fail(
  scope: Scope,
  message: string,
  code: FailureCode = "invalid-program",
  more?: Circumstances,
): never {
  const { site, librarySite } = scope.world;
  throw new Failure(code, message, site, { within: scope.library ? librarySite : undefined, scope, ...more });
}

export function unsupported(scope: Scope, what: string, more?: Circumstances): never {
  return fail(scope, `Homeplace does not support ${what}`, "unsupported", more);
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
