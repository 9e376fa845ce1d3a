// Resolves one file for the checks and the editor: all of its code, called or not, as far as types can be found.
import type { Source } from "../../source";
import type * as ast from "../syntax/ast";
import { aggregateOf, procedureSymbol } from "./declarations/declarations";
import { Failure } from "../model/failure";
import { resolveInstance } from "./calls/instances";
import type { Module } from "../model/module";
import { loadFile } from "./names/modules";
import { createWorld } from "./program";
import { type ProcedureSymbol, type Scope, methodKey } from "../model/scope";
import { SourceIndex, Focus } from "../model/source-index";
import { resolveStatements } from "./statements/statements";
import type { Routine } from "../model/typed";
import { resolveFields, uncalledInstance } from "./uncalled";
import type { World, WorldOptions } from "../model/world";

export interface ChapelAnalysis {
  readonly world: World;
  readonly index: SourceIndex;
  /** Faults of ours. Each left one module or procedure without types. */
  readonly faults: readonly unknown[];
}

/** Calls multiply the instantiations of generic procedures. Beyond this many, more teach nothing new. */
const MOST_INSTANCES = 16;

/** With `only`, it resolves no more than it must to type those expressions. */
export function analyzeChapel(
  source: Source,
  options: Pick<WorldOptions, "loader" | "sourcePath" | "files" | "configs">,
  only?: readonly ast.Expression[],
): ChapelAnalysis {
  const index = new SourceIndex(only && new Focus(only));
  const analyser = new Analyser(source, createWorld({ ...options, index }), index);
  analyser.resolveFile();
  return analyser;
}

class Analyser implements ChapelAnalysis {
  readonly faults: unknown[] = [];
  /** How many more instantiations of each procedure are worth resolving. */
  private readonly allowance = new Map<ast.Procedure, number>();
  private readonly followed = new Set<Routine>();

  constructor(
    private readonly source: Source,
    readonly world: World,
    readonly index: SourceIndex,
  ) {}

  resolveFile(): void {
    this.guarded(() => loadFile(this.world, this.source).forEach((module) => this.resolveModule(module)));
    // Resolving a body adds its blocks to the lists, and so the procedures nested in it.
    for (const { scope, statements } of this.index.lists) {
      if (statements[0]?.span.source === this.source) this.resolveDeclared(scope, statements);
    }
  }

  private resolveModule(module: Module): void {
    this.guarded(() => resolveStatements(module.scope, module.statements, []));
    this.follow(module.scope.routine);
    for (const submodule of module.submodules) this.resolveModule(submodule);
  }

  private resolveDeclared(scope: Scope, statements: readonly ast.Statement[], owner?: ProcedureSymbol["owner"]): void {
    for (const node of statements) {
      if (this.index.focus?.isIn(node) === false) continue;
      if (node.kind === "aggregate") {
        const aggregate = aggregateOf(scope, node);
        this.guarded(() => resolveFields(aggregate));
        this.resolveDeclared(aggregate.scope, node.members, aggregate);
      } else if (node.kind === "procedure" && node.body && !this.allowance.has(node)) {
        const declared = [...scope.own(node.name.text), ...scope.own(methodKey(node.name.text))];
        const symbol = declared.find((each) => each.node === node);
        this.resolveUncalled(symbol?.kind === "procedure" ? symbol : procedureSymbol(scope, node, owner));
      }
    }
  }

  private resolveUncalled(symbol: ProcedureSymbol): void {
    this.guarded(() => {
      const { instance, isGeneric } = uncalledInstance(symbol);
      this.allowance.set(symbol.node, isGeneric ? MOST_INSTANCES : 0);
      this.guarded(() => resolveInstance(instance));
      this.follow(instance.scope.routine);
    });
  }

  /** Resolves the instantiations of this file's procedures that some code calls. */
  private follow(start: Routine): void {
    const pending = [start];
    for (const routine of pending) {
      if (this.followed.has(routine)) continue;
      this.followed.add(routine);
      for (const need of routine.needs) {
        if (typeof need === "function" || need.symbol?.node.span.source !== this.source) continue;
        if (this.index.focus?.isIn(need.symbol.node) === false) continue;
        const left = this.allowance.get(need.symbol.node) ?? MOST_INSTANCES;
        if (need.state === "waiting" && left === 0) continue;
        this.allowance.set(need.symbol.node, need.state === "waiting" ? left - 1 : left);
        this.guarded(() => resolveInstance(need));
        pending.push(need.scope.routine);
      }
    }
  }

  private guarded(resolve: () => void): void {
    try {
      resolve();
    } catch (error) {
      if (error instanceof Failure) this.index.failures.push(error);
      // A definition that goes round in a circle may use up the stack before it reaches a limit.
      else if (!(error instanceof RangeError && error.message.includes("call stack"))) this.faults.push(error);
    }
    this.world.site = undefined;
    this.world.nesting = 0;
  }
}
