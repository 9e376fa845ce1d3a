// Definite assignment, and the rule that code which has a result cannot run off its end.
import type { Span } from "../../../source";
import { contains } from "../../../source/spans";
import type * as ast from "../../syntax/ast";
import { childrenOf, walk } from "../../syntax/ast-walk";
import { constantOf } from "../../model/constants";
import type { Scope } from "../../model/scope";
import type { ClassSymbol, Declared, FieldSymbol, MethodSymbol } from "../../model/symbols";
import { showType, type Type, UNKNOWN } from "../../model/types";
import type { Notes } from "../../model/world";

/** What is known at a point of a body, of the variables that were declared without a value. */
interface Knowledge {
  readonly maybeUnset: ReadonlySet<Declared>;
  readonly surelyUnset: ReadonlySet<Declared>;
  /** A constant condition keeps control away. The point counts as reachable, but nothing is held against it. */
  readonly isRuledOut?: boolean;
}

/** Undefined where no path leads. */
type State = Knowledge | undefined;

const START: Knowledge = { maybeUnset: new Set(), surelyUnset: new Set() };
const RULED_OUT: Knowledge = { ...START, isRuledOut: true };

function join(...states: State[]): State {
  const reached = states.filter((state): state is Knowledge => state !== undefined && !state.isRuledOut);
  if (reached.length <= 1) return reached[0] ?? states.find((state) => state);
  return {
    maybeUnset: new Set(reached.flatMap(({ maybeUnset }) => [...maybeUnset])),
    surelyUnset: new Set([...reached[0].surelyUnset].filter((each) => reached.every((s) => s.surelyUnset.has(each)))),
  };
}

function adding(state: State, variables: readonly Declared[]): State {
  if (!state || state.isRuledOut || variables.length === 0) return state;
  const plus = (set: ReadonlySet<Declared>): Set<Declared> => new Set([...set, ...variables]);
  return { maybeUnset: plus(state.maybeUnset), surelyUnset: plus(state.surelyUnset) };
}

function keeping(state: State, keep: (variable: Declared) => boolean): State {
  const part = (set: ReadonlySet<Declared>): Set<Declared> => new Set([...set].filter(keep));
  return state && { ...state, maybeUnset: part(state.maybeUnset), surelyUnset: part(state.surelyUnset) };
}

/** A statement that `break` or `continue` can name, and the states in which they were reached. */
interface Exit {
  readonly kind: "loop" | "switch" | "labeled";
  readonly labels: readonly string[];
  readonly break: State[];
  readonly continue: State[];
}

/** Whether it is plain that control cannot pass a statement. `@Ifdef` may remove one, and the others wrap a throw. */
function isPlain(statement: ast.Node): boolean {
  let plain = true;
  walk(statement, ({ kind }) => (plain &&= !["annotatedStatement", "at", "finish", "when"].includes(kind)));
  return plain;
}

/** The body of an `at` counts as run in place, and that of an `async` as run by the end of its `finish`. */
class Flow {
  readonly returns: State[] = [];
  private readonly exits: Exit[] = [];
  /** What the activities of the innermost `finish` assign. */
  private promised: Declared[] = [];
  /** Where each `val` was last assigned. */
  private readonly assigned = new Map<Declared, Span>();
  /** After a throw it is not known how far the `try` got. */
  private isRecovering = false;

  constructor(
    private readonly notes: Notes,
    private readonly scope: Scope,
  ) {}

  /** Checks that a body with a result returns one. Gives the states in which it ends. */
  body(code: ast.Block | ast.Expression, result: Type, name: string, at: Span, state: State): State {
    const end = this.run(code, state);
    if (end && code.kind === "block" && result.kind !== "void" && result.kind !== "unknown") {
      this.scope.reject(at, `${name} must return ${showType(result)}, but can reach its end without a return`);
    }
    return join(end, ...this.returns);
  }

  private all(nodes: readonly ast.Node[], state: State): State {
    return nodes.reduce((before: State, node) => this.run(node, before), state);
  }

  private statements(nodes: readonly ast.Statement[], state: State): State {
    return nodes.reduce((before: State, node, index) => {
      const after = this.run(node, before);
      const next =
        before && !after && nodes.slice(index + 1).find(({ kind }) => !["empty", "class", "typedef"].includes(kind));
      if (next && isPlain(node)) this.scope.reject(next.span, "This statement can never be reached");
      return after;
    }, state);
  }

  private run(node: ast.Node | undefined, state: State, labels: readonly string[] = []): State {
    if (!node || !state) return state;
    switch (node.kind) {
      case "class":
      case "method":
      case "field":
      case "typedef":
      case "namedType":
      case "functionType":
      case "annotation":
        return state;
      case "identifier":
        return this.use(node.name, state);
      case "member":
        return node.target.kind === "this" && !node.target.qualifier
          ? this.use(node.name, state)
          : this.run(node.target, state);
      case "block":
        return this.statements(node.statements, state);
      case "async": {
        const start = this.all(node.clocks, state);
        const end = this.run(node.body, start);
        this.promised.push(...[...state.maybeUnset].filter((each) => !end?.maybeUnset.has(each)));
        return join(start, end);
      }
      case "finish":
      case "finishExpression": {
        const outer = this.promised;
        const promised: Declared[] = (this.promised = []);
        const end = this.all(childrenOf(node), state);
        this.promised = outer;
        return keeping(end, (each) => !promised.includes(each));
      }
      case "local":
        return node.variables.reduce((before: State, { name, initializer }) => {
          const local = name && !initializer && this.notes.names.get(name);
          return local ? adding(before, [local]) : this.run(initializer, before);
        }, state);
      case "assign":
        return this.assign(node, state);
      case "propertyCall":
        return keeping(this.all(node.args, state), (each) => each.kind !== "field" || !each.has("property"));
      case "constructorCall":
        return keeping(this.all(node.args, state), (each) => each.kind !== "field" || node.target === "super");
      case "closure":
      case "atExpression":
        return this.nested(node, state);
      case "binary":
        return node.operator === "&&" || node.operator === "||"
          ? join(...this.test(node, state))
          : this.all([node.left, node.right], state);
      case "if":
      case "conditional": {
        const [yes, no] = this.test(node.test, state);
        return join(this.run(node.then, yes), this.run(node.otherwise, no));
      }
      case "while":
      case "doWhile":
      case "for":
      case "forIn":
      case "ateach":
        return this.leaving("loop", labels, (exit) => this.loop(node, state, exit));
      case "labeled": {
        const names = [...labels, node.label.text];
        return this.leaving("labeled", names, () => this.run(node.body, state, names));
      }
      case "switch":
        return this.leaving("switch", [], () => {
          const entry = this.run(node.value, state);
          const end = node.cases.reduce(
            (before: State, each) => this.statements(each.statements, join(before, entry)),
            entry,
          );
          return node.cases.some((each) => !each.value) ? end : join(end, entry);
        });
      case "break":
      case "continue": {
        const { kind, label } = node;
        const isMeant = (exit: Exit): boolean =>
          (kind === "break" || exit.kind === "loop") &&
          (label ? exit.labels.includes(label.text) : exit.kind !== "labeled");
        this.exits.findLast(isMeant)?.[kind].push(state);
        return undefined;
      }
      case "return":
        this.returns.push(this.run(node.value, state));
        return undefined;
      case "throw":
        this.run(node.value, state);
        return undefined;
      case "try":
        return this.attempt(node, state);
      case "annotatedStatement":
        // What `@Ifdef` leaves out may be the other half of a choice, so it counts as run.
        return this.run(node.body, state, labels);
      default:
        return this.all(childrenOf(node), state);
    }
  }

  private use(name: ast.Name, state: State): State {
    const local = this.notes.names.get(name);
    if (!local || !state?.maybeUnset.has(local)) return state;
    if (local.kind === "field" && local.modified.annotations.length > 0) return state;
    const when = state.surelyUnset.has(local) ? "has no value" : "may have no value";
    this.scope.reject(name.span, `${name.text} ${when} here: assign one first`);
    // One mark for a variable is enough. A val stays unset, since its assignment may be yet to come.
    return "mutable" in local && local.mutable ? keeping(state, (each) => each !== local) : state;
  }

  private assign({ target, value, operator }: ast.Assignment, state: State): State {
    const isOwn = target.kind === "identifier" || (target.kind === "member" && target.target.kind === "this");
    if (!isOwn || operator) return this.all([target, value], state);
    const after = this.run(value, state);
    const variable = this.notes.names.get(target.name);
    if (!after || after.isRuledOut || (variable?.kind !== "local" && variable?.kind !== "field")) return after;
    if (!variable.mutable && !variable.declaration?.initializer) {
      if (!after.maybeUnset.has(variable))
        this.scope.reject(target.span, `${variable.name} is a val, and already has its value`);
      else if (!after.surelyUnset.has(variable) && !this.isRecovering)
        this.scope.reject(target.span, `${variable.name} is a val, and may already have its value`);
      else this.assigned.set(variable, target.span);
    }
    return after.maybeUnset.has(variable) ? keeping(after, (each) => each !== variable) : after;
  }

  private nested(node: ast.Closure | ast.AtExpression, state: State): State {
    const start = node.kind === "atExpression" ? this.run(node.place, state) : state;
    const type = this.notes.expressions.get(node)?.type;
    const result = node.kind === "closure" && type?.kind === "function" ? type.result : type;
    const name = node.kind === "closure" ? "This closure" : "This at";
    const end = result && new Flow(this.notes, this.scope).body(node.body, result, name, node.span, start);
    return node.kind === "atExpression" ? (end ?? start) : start;
  }

  /** The states in which a condition is true, and false. */
  private test(node: ast.Expression | undefined, state: State): [State, State] {
    const known = node ? constantOf(this.notes.expressions.get(node)) : true;
    if (!node || typeof known === "boolean") return known ? [state, state && RULED_OUT] : [state && RULED_OUT, state];
    if (node.kind === "unary" && node.operator === "!") {
      const [yes, no] = this.test(node.operand, state);
      return [no, yes];
    }
    if (node.kind !== "binary" || (node.operator !== "&&" && node.operator !== "||")) {
      const after = this.run(node, state);
      return [after, after];
    }
    const [yes, no] = this.test(node.left, state);
    const [thenYes, thenNo] = this.test(node.right, node.operator === "&&" ? yes : no);
    return node.operator === "&&" ? [thenYes, join(no, thenNo)] : [join(yes, thenYes), thenNo];
  }

  private leaving(kind: Exit["kind"], labels: readonly string[], work: (exit: Exit) => State): State {
    const exit: Exit = { kind, labels, break: [], continue: [] };
    this.exits.push(exit);
    const end = work(exit);
    this.exits.pop();
    return join(end, ...exit.break);
  }

  /** One round is enough, since a round can only assign more. */
  private loop(node: ast.While | ast.For | ast.ForIn | ast.AtEach, state: State, exit: Exit): State {
    const round = (from: State): State => {
      const end = join(this.run(node.body, from), ...exit.continue);
      for (const variable of end && !end.isRuledOut ? (from?.surelyUnset ?? []) : []) {
        const span = !end?.surelyUnset.has(variable) && this.assigned.get(variable);
        if (span) this.scope.reject(span, `${variable.name} is a val, and this loop may assign it again`);
      }
      return end;
    };
    if (node.kind === "forIn" || node.kind === "ateach") {
      const entry = this.run(node.iterable, state);
      return join(entry, round(entry));
    }
    const before = node.kind === "for" ? this.all(node.init, state) : node.kind === "doWhile" ? round(state) : state;
    const [yes, no] = this.test(node.test, before);
    const after = node.kind === "doWhile" ? undefined : this.all(node.kind === "for" ? node.update : [], round(yes));
    const isEndless = !node.test || constantOf(this.notes.expressions.get(node.test)) === true;
    return isEndless ? undefined : join(no, after);
  }

  private attempt({ body, catches, finally: cleanup }: ast.Try, state: State): State {
    const pending = [this.returns, ...this.exits.flatMap((exit) => [exit.break, exit.continue])];
    const counts = pending.map((states) => states.length);
    const tried = this.run(body, state);
    const failed = join(state, tried);
    const wasRecovering = this.isRecovering;
    this.isRecovering = true;
    const end = join(tried, ...catches.map((each) => this.run(each.body, failed)));
    this.isRecovering = wasRecovering;
    if (!cleanup) return end;
    // Unlike Java, X10 lets a `finally` rely on what the `try` and every `catch` have assigned.
    const cleaned = this.run(cleanup, end ?? failed);
    // The `finally` runs on each way out, so what it assigns is assigned there.
    const leave = (from: State): State => cleaned && keeping(from, (each) => cleaned.maybeUnset.has(each));
    pending.forEach((states, index) => states.push(...states.splice(counts[index]).map(leave)));
    return leave(end);
  }
}

/** The properties, and the vals that have no initializer. */
function fieldsToSet(owner: ClassSymbol): FieldSymbol[] {
  return owner.instanceFields.filter(({ mutable, declaration }) => !mutable && declaration && !declaration.initializer);
}

/** For the closures in a field's initializer. */
export function checkInitializerFlow({ declaration, owner: { scope }, name, span }: FieldSymbol): void {
  const { notes, syntax } = scope.unit;
  if (notes && declaration?.initializer && syntax.diagnostics.length === 0)
    new Flow(notes, scope).body(declaration.initializer, UNKNOWN, name, span, START);
}

/** For a method of the user's whose body has been resolved. */
export function checkFlow(method: MethodSymbol): void {
  const { scope, declaration, isConstructor, isImplicit, span } = method;
  const { notes, syntax } = scope.unit;
  const isBroken = syntax.diagnostics.some((each) => contains(declaration.span, each.span));
  if (!notes || isBroken || !(declaration.body ?? isImplicit)) return;
  const fields = isConstructor ? fieldsToSet(method.owner).filter((each) => !(isImplicit && each.has("property"))) : [];
  const start = adding(START, fields);
  const end = declaration.body
    ? new Flow(notes, scope).body(declaration.body, method.result, method.name, span, start)
    : start;
  // An annotation such as `@Uninitialized` waives the rule.
  const unset = fields.find((field) => end?.maybeUnset.has(field) && field.modified.annotations.length === 0);
  if (unset?.has("property")) scope.reject(span, "This constructor must set the properties, with property(…)");
  else if (unset)
    scope.reject(isImplicit ? unset.span : span, `${unset.name} is a val, so each constructor must assign it`);
}
