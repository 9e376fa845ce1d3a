// A module, whose declarations are entered when something first looks into it.
import type { Source, Span } from "../../source";
import type * as ast from "../syntax/ast";
import { Scope, type ValueSymbol } from "./scope";
import type { Expr } from "./typed";
import { VOID } from "./types";

export abstract class Module {
  readonly value: Expr = { kind: "module", type: VOID, module: this };
  /** The modules that it uses, each with the offset of its first mention. */
  private readonly used = new Map<Module, number>();
  private declared: Scope | undefined;

  constructor(
    private readonly outer: Scope,
    readonly name: ast.Name,
    /** Absent for the implicit module of a file. */
    readonly node: ast.Module | undefined,
    readonly statements: readonly ast.Statement[],
  ) {}

  get parent(): Module | undefined {
    return this.outer.module;
  }

  /** They are initialised before it, in the order in which it mentions them. */
  get dependencies(): Module[] {
    return [...this.used].sort(([, left], [, right]) => left - right).map(([module]) => module);
  }

  dependOn(module: Module, at: Span | undefined): void {
    this.used.set(module, Math.min(this.used.get(module) ?? Infinity, at?.end ?? Number.MAX_SAFE_INTEGER));
  }

  /** Whether any code has looked into it. */
  get isRead(): boolean {
    return this.declared !== undefined;
  }

  get source(): Source {
    return this.name.span.source;
  }

  get scope(): Scope {
    if (this.declared) return this.declared;
    const { world } = this.outer;
    const scope = new Scope(world, this.outer, { needs: [] }, this, this.source.library);
    this.declared = scope;
    this.declare(scope);
    return scope;
  }

  protected abstract declare(scope: Scope): void;

  get submodules(): Module[] {
    const { scope } = this;
    return this.statements.flatMap((node) => {
      const symbol = node.kind === "module" ? scope.own(node.name.text).find((each) => each.node === node) : undefined;
      const value = symbol?.kind === "value" ? symbol.get(scope) : undefined;
      return value?.kind === "module" ? [value.module] : [];
    });
  }

  symbol(name: ast.Name = this.name): ValueSymbol {
    return {
      kind: "value",
      name,
      node: this.node,
      private: this.node?.visibility === "private",
      get: () => this.value,
    };
  }
}
