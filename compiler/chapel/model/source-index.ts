// What the resolver learns about the user's source, for the checks and the editor.
import type { Span } from "../../source";
import type * as ast from "../syntax/ast";
import type { Failure } from "./failure";
import type { Actual } from "./passing";
import type { NamedSymbol, ProcedureSymbol, Scope } from "./scope";
import type { Expr, Instance } from "./typed";

/** What a name means. */
export interface Target {
  readonly name: ast.Name;
  readonly node?: ast.Node;
}

export interface ResolvedCall {
  /** The instantiation in which the call stands; none at module level. */
  readonly within: Instance | undefined;
  readonly receiver: Expr | undefined;
  /** With tuples expanded. */
  readonly actuals: readonly Actual[];
  /** The overloads of that name that are visible. */
  readonly candidates: readonly ProcedureSymbol[];
  /** Absent when an actual is unknown or no overload applies. */
  chosen?: ProcedureSymbol;
}

function append<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  const known = map.get(key);
  if (known) known.push(value);
  else map.set(key, [value]);
}

/** A node of a generic procedure or a `param` loop has one entry for each instantiation. */
export class SourceIndex {
  /** Keyed by the span object of an identifier, or of the name of a member, a module or a named actual. */
  readonly targets = new Map<Span, Target>();
  /** Each has a `type`; its `kind` is `param` for a known value, `type` for a type and `unknown` where unsure. */
  readonly values = new Map<ast.Expression, Expr[]>();
  /** The same for each declared variable, formal and loop index, keyed by its name. */
  readonly declared = new Map<ast.Name, Expr[]>();
  readonly calls = new Map<ast.Call, ResolvedCall[]>();
  /** Outer before inner. */
  readonly scopes: { readonly span: Span; readonly scope: Scope }[] = [];
  /** Each list of statements that was resolved, with its scope. */
  readonly lists: { readonly scope: Scope; readonly statements: readonly ast.Statement[] }[] = [];
  /** Why things are unknown. These are not diagnostics: a missing module causes them as a mistake does. */
  readonly failures: Failure[] = [];
  steps = 0;

  /** With a focus, only what leads to its expressions is resolved. */
  constructor(readonly focus?: Focus) {}

  refer(span: Span, target: Target): void {
    if (!span.source.library) this.targets.set(span, target);
  }

  declare(symbol: NamedSymbol, value: Expr): void {
    append(this.declared, symbol.name, value);
  }

  value(node: ast.Expression, value: Expr): void {
    append(this.values, node, value);
  }

  call(node: ast.Call, call: ResolvedCall): void {
    append(this.calls, node, call);
  }
}

/** The expressions that are asked about, all in one file. */
export class Focus {
  readonly wanted: ReadonlySet<ast.Node>;
  private readonly spans: readonly Span[];

  constructor(expressions: readonly ast.Expression[]) {
    this.wanted = new Set(expressions);
    this.spans = expressions.map(({ span }) => span).sort((a, b) => a.start - b.start);
  }

  /** Whether one of them starts inside the node. */
  isIn({ span }: ast.Node): boolean {
    let [low, high] = [0, this.spans.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.spans[middle].start >= span.start) high = middle;
      else low = middle + 1;
    }
    const next = this.spans.at(low);
    return next?.source === span.source && next.start < span.end;
  }
}
