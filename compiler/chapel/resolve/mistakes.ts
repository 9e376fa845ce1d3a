// What a launch would refuse in one file. It is the launch's own resolution, which here goes on after each mistake.
import type { Source, Span } from "../../source";
import type * as ast from "../syntax/ast";
import { aggregateOf } from "./declarations/declarations";
import { attempt, Failure } from "../model/failure";
import { judgeKernels, kernelsUnderGpus } from "./gpu/eligibility";
import type { Kernel } from "../model/kernel";
import type { Module } from "../model/module";
import { loadFile } from "./names/modules";
import { reviewFile, reviewModule, reviewProcedures } from "./legality/review";
import { callMain, createWorld, Reach, withSubmodules } from "./program";
import { methodKey, type ProcedureSymbol, type Scope } from "../model/scope";
import { resolveStatements } from "./statements/statements";
import type { Instance, Routine, Stmt } from "../model/typed";
import { onlyInstance } from "./uncalled";
import type { World, WorldOptions } from "../model/world";

export interface Mistakes {
  /** Among them are our own limits, and what is unknown. */
  readonly failures: readonly Failure[];
  /** The same in procedures that neither the file's statements nor its `main` lead to. */
  readonly uncalled: readonly Failure[];
  readonly stops: World["stops"];
  /** The loops that may run under a GPU. */
  readonly kernels: ReadonlySet<Kernel>;
  /** The names of modules that were not found. */
  readonly missing: readonly Span[];
}

export const usesGpus = ({ text }: Source): boolean => /\.gpus\b|@assertOnGpu\b|@gpu\./.test(text);

/** A file that uses GPUs is taken to be built for them. */
export function findMistakes(source: Source, options: WorldOptions): Mistakes {
  const world = createWorld({ ...options, recovers: true, gpus: usesGpus(source), hasNative: () => true });
  const failures = new Set<Failure>();
  const note = (failure: Failure): void => {
    if (failures.has(failure)) return;
    failures.add(failure);
    failure.circumstances.causes?.forEach(note);
  };
  const guarded = (resolve: () => void): void => {
    try {
      resolve();
    } catch (error) {
      if (error instanceof Failure) note(error);
      // A definition that goes round in a circle may use up the stack before it reaches a limit.
      else if (!(error instanceof RangeError && error.message.includes("call stack"))) throw error;
    }
    world.nesting = 0;
  };
  const reached = new Set<ast.Procedure>();
  // A procedure of another file is that file's affair, unless its types come from here.
  const concerns = ({ symbol, scope, generic }: Instance): boolean => {
    const isOwn = symbol?.node.span.source === source;
    if (isOwn) reached.add(symbol.node);
    return isOwn || scope.library || generic;
  };
  const reach = new Reach(world, { concerns, note });
  const follow = (routine: Routine): void => {
    routine.mistakes?.forEach(note);
    guarded(() => reach.from(routine));
  };
  let modules: Module[] = [];
  guarded(
    () =>
      (modules = loadFile(world, source)
        .flatMap(withSubmodules)
        .filter((each) => each.source === source)),
  );
  reviewFile(source).forEach(note);
  for (const module of modules) {
    const entry = module.scope.child({ needs: [] });
    const body: Stmt[] = [];
    guarded(() => resolveStatements(module.scope, module.statements, body));
    guarded(() => callMain(module, entry, [""]));
    follow(module.scope.routine);
    follow(entry.routine);
    guarded(() => reviewModule(module.scope, body).forEach(note));
  }
  guarded(() => judgeKernels(world).forEach(note));
  guarded(() => reviewProcedures(reach.reached).forEach(note));
  const reviewed = reach.reached.size;
  const called = [...failures];
  for (const symbol of modules.flatMap(({ scope, statements }) => proceduresIn(scope, statements))) {
    if (reached.has(symbol.node)) continue;
    world.site = symbol.name.span;
    guarded(() => {
      const instance = attempt(symbol.scope, () => onlyInstance(symbol));
      if (instance) follow({ needs: [instance] });
    });
  }
  guarded(() => reviewProcedures([...reach.reached].slice(reviewed)).forEach(note));
  guarded(() => judgeKernels(world).forEach(note));
  const kernels = kernelsUnderGpus(world);
  return {
    failures: called,
    uncalled: [...failures].slice(called.length),
    stops: world.stops,
    kernels,
    missing: world.missing,
  };
}

function proceduresIn(scope: Scope, statements: readonly ast.Statement[]): ProcedureSymbol[] {
  return statements.flatMap((node) => {
    if (node.kind === "aggregate") return proceduresIn(aggregateOf(scope, node).scope, node.members);
    if (node.kind !== "procedure" || !node.body) return [];
    const declared = [...scope.own(node.name.text), ...scope.own(methodKey(node.name.text))];
    return declared.filter((symbol) => symbol.kind === "procedure").filter((symbol) => symbol.node === node);
  });
}
