// The state of one resolution.
import type * as ast from "../syntax/ast";
import type { Diagnostic } from "../../source/diagnostic";
import type { Span } from "../../source";
import type { SourceLoader } from "../../source/loader";
import { fail, Failure } from "./failure";
import type { Kernel } from "./kernel";
import type { Module } from "./module";
import { Scope } from "./scope";
import type { SourceIndex } from "./source-index";
import type { Instance, Local, Stmt } from "./typed";
import type { Composite } from "./types";

export interface WorldOptions {
  readonly loader: SourceLoader;
  readonly sourcePath: readonly string[];
  /** Other files on the compiler's command line. Their modules are known, whatever the files are called. */
  readonly files?: readonly string[];
  /** With an index the resolver is tolerant: what it cannot type is unknown, and it goes on. */
  readonly index?: SourceIndex;
  /** Without an index: it resolves as for a launch, but notes a mistake with its routine and goes on. */
  readonly recovers?: boolean;
  /** Called at each node. By throwing, it ends a resolution whose answer is no longer wanted. */
  readonly checkpoint?: () => void;
  /** The program is built for GPUs, so loops may become kernels. */
  readonly gpus?: boolean;
  readonly configs?: ConfigSource;
  /** Whether a primitive of this name exists; the checker does not care. */
  readonly hasNative?: (name: string) => boolean;
}

/** Expressions, statements and calls within one another. Each level takes a few frames of the JavaScript stack. */
const DEEPEST_NESTING = 900;

/** In all instantiations, the library's too. A few nested `param` loops make many more. */
const MOST_CHECKED_NODES = 1_500_000;

export class World {
  readonly tolerant: boolean;
  readonly index: SourceIndex | undefined;
  /** The automatic declarations. */
  readonly root: Scope = new Scope(this, undefined, { needs: [] }, undefined, true);
  /** Top-level modules; undefined for a name that was searched for in vain. */
  readonly modules = new Map<string, Module | undefined>();
  readonly warnings = new Map<string, Diagnostic>();
  readonly synthesized = new Map<string, Instance>();
  /** The classes of which the program makes objects. */
  readonly constructed = new Set<Composite>();
  /** The operators that the user's code overloads. */
  readonly userOperators = new Set<string>();
  /** The mentions of modules that were not found. A name that seems undeclared may be theirs. */
  readonly missing: Span[] = [];
  /** The lines that the program can reach, and that need what Homeplace lacks. */
  readonly stops: { readonly span: Span; readonly message: string; readonly failure?: Failure }[] = [];
  /** The user's procedures that have an `out` formal, by name. */
  readonly outProcedures = new Map<string, ast.Procedure[]>();
  /** The assignments and actuals that may give a variable its first value. */
  readonly splits = new Set<ast.Node>();
  readonly implementations: { readonly scope: Scope; readonly node: ast.Implements }[] = [];
  readonly kernels: Kernel[] = [];
  readonly reachedKernels = new Set<Kernel>();
  /** The bodies of the `on` statements that may lead to a GPU. */
  readonly gpuBlocks: (readonly Stmt[])[] = [];
  readonly globals: Local[] = [];
  /** Destroys the module-level variables, in order of declaration. */
  readonly atExit: Stmt[] = [];
  /** The user's code that is being resolved, or that called the library code that is. */
  site: Span | undefined;
  librarySite: Span | undefined;
  nesting = 0;
  private steps = 0;
  instances = 0;
  /** How many `use` or `import` clauses are being resolved. */
  openClauses = 0;
  /** A debugger's expression is being resolved. It sees the variables outside a task, and makes no shadows. */
  inspecting = false;

  constructor(readonly options: WorldOptions) {
    this.index = options.index;
    this.tolerant = options.index !== undefined;
  }

  /** Starts on a node. Gives what `leave` needs. */
  enter(scope: Scope, span: Span): Span | undefined {
    this.options.checkpoint?.();
    const outer = this.site;
    if (span.source.library) this.librarySite = span;
    else this.site = span;
    // That a program is too large to check is no mistake at any of its lines.
    if (this.options.recovers && ++this.steps > MOST_CHECKED_NODES) throw new Failure("limit", "", undefined);
    if (++this.nesting > DEEPEST_NESTING) {
      fail(
        scope,
        `expressions, statements and inferred calls nest deeper than the limit of ${DEEPEST_NESTING}`,
        "limit",
      );
    }
    return outer;
  }

  leave(outer: Span | undefined): void {
    this.nesting--;
    this.site = outer;
  }

  /** Each instantiation meets the same warnings again. */
  warn(warning: Diagnostic): void {
    const { source, start } = warning.span;
    if (!source.library) this.warnings.set(`${source.path} ${start} ${warning.message}`, warning);
  }
}

export interface ConfigSource {
  /** The text given for a `config`. The library's have no `module`. A flag is a `bool`, which needs no value. */
  take(module: string | undefined, name: string, isFlag: boolean): string | undefined;
  /** The expression that stands in place of its default, as `chpl -s` gives one. */
  initializer(module: string | undefined, name: string): string | undefined;
}
