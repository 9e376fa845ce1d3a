// The state of lowering one routine: what its names mean, and where its jumps go.
import { type Scope } from "../../../compiler/chapel/model/scope";
import type { Expr, Instance, Label, Local } from "../../../compiler/chapel/model/typed";
import { isScalar } from "../../../compiler/chapel/model/types";
import type { Span } from "../../../compiler/source";
import * as ir from "../../ir/build";
import type { Expression, IrFunction, Location, Statement, Variable } from "../../ir/ir";
import { LaunchError } from "../../machine/program";
import { Block } from "./block";
import { valueTypeOf } from "../display/descriptions";
import type { Linker } from "./linker";

/** The operands of a binding's location or value can be evaluated any number of times. */
export type Binding =
  | { readonly kind: "lvalue"; readonly at: Location; readonly live?: Variable; readonly late?: boolean }
  | { readonly kind: "value"; readonly value: Expression }
  /** A constant tuple that is never made unless it is needed whole. */
  | { readonly kind: "parts"; readonly parts: readonly Expression[] };

/** Code that becomes one IR function: a routine's own, or the body of a task or an `on` inside it. */
export class Region {
  /** Runs before the rest; a `forall` puts its task-private variables here. */
  readonly opening = new Block();
  /** The jumps that leave it. It returns the index of one with a value, and its caller goes on with that. */
  readonly escapes: ((value: Expression) => Statement)[] = [];
}

export interface Temporary {
  readonly variable: Variable;
  readonly cleanup: readonly Statement[];
}

/** What a routine shares with the code that is inlined into it. */
export interface Unit {
  readonly linker: Linker;
  readonly name: string;
  /** The user's statement that is being lowered; none in the library. */
  span: Span | undefined;
  /** The scope of each of the user's statements. */
  readonly steps: Map<Span, Scope>;
  region: Region;
  /** Those of the statement that is being lowered. */
  temporaries: Temporary[];
  /** The module-level variables that its code has declared so far. */
  readonly declared: Set<Local>;
  /** For a debugger's expression: the error for a variable that its frame lacks. */
  missing?: (name: string) => Error;
}

export interface Exits {
  return(value: Expr | undefined, from: Lowering): Statement[];
  yield(value: Expr, from: Lowering): Statement[];
}

interface Target {
  readonly region: Region;
  readonly jump: Statement;
}

/** The declaration behind each variable that the debugger shows. */
export const LOCALS = new WeakMap<Variable, Local>();

export const STEPS = new WeakMap<IrFunction, Unit["steps"]>();

export function variableFor(local: Local, indirect = false): Variable {
  const { name, type, span, global } = local;
  // A record is changed in place, so its variable always holds the same one.
  const constant = local.constant === true || !isScalar(type);
  const variable = { name, type: span && valueTypeOf(type), global, indirect, constant };
  if (span) LOCALS.set(variable, local);
  return variable;
}

export function lvalueOf(variable: Variable): Location {
  return variable.indirect ? ir.referent(ir.read(variable)) : ir.variableAt(variable);
}

export class Lowering {
  private readonly bindings = new Map<Local, Binding>();
  private readonly targets = new Map<Label, Record<"break" | "continue", Target>>();
  /** The tasks that the enclosing `coforall` or `cobegin` waits for. */
  group: Expression | undefined;

  constructor(
    readonly unit: Unit,
    readonly exits: Exits,
    /** The routines whose code this is or stands in, innermost last. */
    readonly instances: readonly Instance[],
    private readonly outer?: Lowering,
  ) {
    this.group = outer?.group;
  }

  get linker(): Linker {
    return this.unit.linker;
  }

  get library(): boolean {
    return this.instances.at(-1)?.scope.library ?? false;
  }

  child(exits: Exits = this.exits): Lowering {
    return new Lowering(this.unit, exits, this.instances, this);
  }

  /** For the body of a routine that is inlined here. */
  inlining(instance: Instance, exits: Exits = this.exits): Lowering {
    return new Lowering(this.unit, exits, [...this.instances, instance]);
  }

  bind(local: Local, binding: Binding): void {
    this.bindings.set(local, binding);
  }

  find(local: Local): Binding | undefined {
    if (local.global) return { kind: "lvalue", at: lvalueOf(this.linker.globalFor(local)), late: true };
    return this.bindings.get(local) ?? this.outer?.find(local);
  }

  bindingOf(local: Local): Binding {
    const binding = this.find(local);
    if (!binding && this.unit.missing) throw this.unit.missing(local.name);
    return binding ?? this.refuse(`the use of '${local.name}' from outside the procedure that declares it`);
  }

  /** Gives what must follow the variable's declaration. A `late` one holds nothing at first. */
  adopt(local: Local, variable: Variable, late = false): Statement[] {
    const live = local.moved ? { name: "live" } : undefined;
    this.bind(local, { kind: "lvalue", at: lvalueOf(variable), live, late });
    return live ? [ir.declare(live, ir.constant(true))] : [];
  }

  label(label: Label, leave: Statement, next: Statement = leave): void {
    const { region } = this.unit;
    this.targets.set(label, { break: { region, jump: leave }, continue: { region, jump: next } });
  }

  /** For a round of an inlined iterator, which may run in another region than its loop. */
  labelRound(label: Label, loop: Region, leave: Statement, next: Statement): void {
    this.targets.set(label, {
      break: { region: loop, jump: leave },
      continue: { region: this.unit.region, jump: next },
    });
  }

  jump(kind: "break" | "continue", label: Label): Statement {
    const target = this.targets.get(label)?.[kind];
    if (target) return this.escape(target.region, () => target.jump);
    return this.outer?.jump(kind, label) ?? this.refuse(`this '${kind}'`);
  }

  /** Does `then` in the region `to`, leaving those between. */
  escape(to: Region, then: (value: Expression) => Statement, value = ir.constant(undefined)): Statement {
    const { region } = this.unit;
    if (region === to) return then(value);
    const code = region.escapes.push((passed) => this.escape(to, then, passed)) - 1;
    return { kind: "return", value: { kind: "list", items: [ir.constant(code), value] } };
  }

  /** Lowers some code as a closure, which the debugger shows as a part of this routine. */
  enclose(
    construct: string,
    parameters: readonly Variable[],
    write: () => Statement[],
    name = this.unit.name,
  ): { closure: Expression; escapes: Region["escapes"] } {
    const { unit } = this;
    const { region: outer, span } = unit;
    const region = (unit.region = new Region());
    const written = write();
    const body = region.opening.close(written);
    unit.region = outer;
    unit.span = span;
    const target: IrFunction = { name, span, construct, parameters, body: () => body };
    STEPS.set(target, unit.steps);
    return { closure: { kind: "closure", target }, escapes: region.escapes };
  }

  refuse(what: string): never {
    throw new LaunchError("unsupported", `Homeplace does not support ${what}`, this.unit.span);
  }
}
