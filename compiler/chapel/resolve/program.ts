// Resolves a whole program for a launch: everything that its modules can reach, and nothing else.
import type { Source } from "../../source";
import { arrayLiteral } from "./expressions/array-literals";
import { evaluate, stringParam } from "../model/build";
import { call, callLibrary, tryCall } from "./calls/calls";
import { newOverrides } from "./calls/dispatch";
import { Failure } from "../model/failure";
import { judgeKernels } from "./gpu/eligibility";
import { resolveInstance } from "./calls/instances";
import { reviewFile, reviewModule, reviewProcedures } from "./legality/review";
import { declareLibrary, internalSources } from "./names/library";
import type { Module } from "../model/module";
import { loadFile } from "./names/modules";
import { candidatesOf } from "./names/names";
import type { ProcedureSymbol, Scope } from "../model/scope";
import { resolveStatements } from "./statements/statements";
import { stopOnEntry } from "./stops";
import type { Instance, Routine, Stmt } from "../model/typed";
import { isIntegral } from "../model/types";
import { World, type WorldOptions } from "../model/world";

export function createWorld(options: WorldOptions): World {
  const world = new World(options);
  declareLibrary(world.root, internalSources());
  return world;
}

/** For a resolution that recovers: which instances matter to it, and where their failures go. */
interface Checker {
  concerns(instance: Instance): boolean;
  note(failure: Failure): void;
}

/** Follows what code needs, resolving each instance that it reaches. */
export class Reach {
  readonly reached = new Set<Instance>();
  private readonly done = new Map<Routine, number>();
  private readonly dispatched: Instance[] = [];

  constructor(
    private readonly world: World,
    private readonly checker?: Checker,
  ) {}

  /** Gives the initialisers of the library variables that are newly needed, each after those that it needs. */
  from(routine: Routine): Instance[] {
    const found: Instance[] = [];
    for (let pending = [routine]; pending.length > 0;) {
      for (const next of pending) this.follow(next, pending, found);
      pending = [{ needs: this.dispatched.flatMap((instance) => this.overridesOf(instance)) }].filter(
        ({ needs }) => needs.length > 0,
      );
    }
    return inDependencyOrder(found);
  }

  private resolves(instance: Instance): boolean {
    const { nesting, tolerant } = this.world;
    if (this.checker?.concerns(instance) === false) return false;
    try {
      resolveInstance(instance);
      return true;
    } catch (error) {
      if (!(error instanceof Failure) || tolerant || error.code === "limit") throw error;
      this.world.nesting = nesting;
      if (error.code === "unsupported") stopOnEntry(instance, error);
      else if (this.checker) this.checker.note(error);
      else throw error;
      return error.code !== "unsupported";
    }
  }

  private overridesOf(instance: Instance): Instance[] {
    this.world.site = instance.site;
    return newOverrides(instance);
  }

  private follow(routine: Routine, pending: Routine[], found: Instance[]): void {
    for (let at = this.done.get(routine) ?? 0; at < routine.needs.length; this.done.set(routine, ++at)) {
      const need = routine.needs[at];
      if (typeof need === "function") need();
      else if (!this.reached.has(need)) {
        this.reached.add(need);
        this.world.site = need.site;
        if (this.resolves(need)) pending.push(need.scope.routine);
        if (need.overrider) this.dispatched.push(need);
        if (need.initializes) found.push(need);
      }
    }
  }
}

function inDependencyOrder(initializers: readonly Instance[]): Instance[] {
  const seen = new Set<Instance>();
  const order: Instance[] = [];
  const visit = (instance: Instance): void => {
    if (seen.has(instance)) return;
    seen.add(instance);
    for (const need of instance.scope.routine.needs) if (typeof need !== "function") visit(need);
    if (initializers.includes(instance)) order.push(instance);
  };
  initializers.forEach(visit);
  return order;
}

export interface ResolvedModule {
  readonly module: Module;
  readonly body: Stmt[];
}

export interface ResolvedProgram {
  readonly world: World;
  readonly reach: Reach;
  readonly libraryVariables: readonly Instance[];
  /** In the order in which they are initialised. */
  readonly modules: readonly ResolvedModule[];
  readonly main: readonly Stmt[];
  /** Whether `main` has a formal for the program's arguments. */
  readonly takesArguments: boolean;
  readonly atExit: readonly Stmt[];
}

export const withSubmodules = (module: Module): Module[] => [module, ...module.submodules.flatMap(withSubmodules)];
const mainOf = (module: Module): ProcedureSymbol[] =>
  module.scope.own("main").filter((symbol) => symbol.kind === "procedure");

export function callMain(module: Module, scope: Scope, args: readonly string[]): Stmt[] {
  const symbols = mainOf(module);
  if (symbols.length === 0) return [];
  scope.world.site = symbols[0].name.span;
  const actuals = symbols[0].node.formals.length > 0 ? [{ value: arrayLiteral(scope, args.map(stringParam)) }] : [];
  const result = call(scope, {
    name: "main",
    parenless: symbols[0].node.parenless,
    actuals,
    candidates: candidatesOf(symbols),
  });
  const body = [evaluate(isIntegral(result.type) ? callLibrary(scope, "chpl_setStatus", [result]) : result)];
  return [{ kind: "try", body, handlers: [], halts: true, at: symbols[0].name.span }];
}

function refuse([first]: readonly (Failure | undefined)[]): void {
  if (first) throw first;
}

/** `args` are what `main` is given: the program's name, then the arguments that set no config. */
export function resolveProgram(source: Source, options: WorldOptions, args: () => readonly string[]): ResolvedProgram {
  const world = createWorld(options);
  const top = loadFile(world, source);
  const declared = top.flatMap(withSubmodules);
  const mainModule =
    declared.find((module) => mainOf(module).length > 0) ??
    top.find(({ name }) => `${name.text}.chpl` === source.name) ??
    top[top.length - 1];
  const resolved = new Map<Module, Stmt[]>();
  const resolve = (module: Module): void => {
    if (resolved.has(module) || module.source.library) return;
    const body: Stmt[] = [];
    resolved.set(module, body);
    refuse(reviewFile(module.source));
    if (module.parent) resolve(module.parent);
    for (const clause of module.scope.imports ?? []) clause.resolve();
    module.dependencies.forEach(resolve);
    resolveStatements(module.scope, module.statements, body);
  };
  resolve(mainModule);
  const entry = mainModule.scope.child({ needs: [] });
  const main = callMain(mainModule, entry, args());
  const reach = new Reach(world);
  const libraryVariables: Instance[] = [];
  // A procedure's `use` brings in modules too, and their code may reach more.
  for (let count = -1; count < resolved.size;) {
    count = resolved.size;
    for (const module of resolved.keys()) {
      module.dependencies.forEach(resolve);
      libraryVariables.push(...reach.from(module.scope.routine));
    }
    libraryVariables.push(...reach.from(entry.routine));
    for (const module of [...resolved.keys()]) module.dependencies.forEach(resolve);
  }
  const modules = initializationOrder(mainModule, resolved);
  const finalizers = modules.flatMap(({ module }): Stmt[] => {
    const candidates = candidatesOf(module.scope.own("deinit"));
    const called = candidates.size > 0 && tryCall(entry, { name: "deinit", actuals: [], candidates });
    return called ? [{ kind: "defer", body: [evaluate(called)] }] : [];
  });
  libraryVariables.push(...reach.from(entry.routine));
  refuse([
    ...modules.flatMap(({ module, body }) => reviewModule(module.scope, body)),
    ...reviewProcedures(reach.reached),
    ...judgeKernels(world),
  ]);
  return {
    world,
    reach,
    libraryVariables: inDependencyOrder(libraryVariables),
    modules,
    main,
    takesArguments: mainOf(mainModule).some(({ node }) => node.formals.length > 0),
    atExit: [...world.atExit, ...finalizers],
  };
}

/** Depth first: a module's parent and the modules that it uses come before it. */
function initializationOrder(main: Module, resolved: ReadonlyMap<Module, Stmt[]>): ResolvedModule[] {
  const seen = new Set<Module>();
  const order: ResolvedModule[] = [];
  const visit = (module: Module): void => {
    const body = resolved.get(module);
    if (seen.has(module) || !body) return;
    seen.add(module);
    if (module.parent) visit(module.parent);
    module.dependencies.forEach(visit);
    order.push({ module, body });
  };
  visit(main);
  return order;
}
