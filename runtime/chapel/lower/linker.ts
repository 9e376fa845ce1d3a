// Gives each resolved procedure its IR function, and each module-level variable its global.
import { placeholder } from "../../../compiler/chapel/model/build";
import { callLibrary } from "../../../compiler/chapel/resolve/calls/calls";
import { errorType } from "../../../compiler/chapel/resolve/statements/error-handling";
import { Failure } from "../../../compiler/chapel/model/failure";
import type { ResolvedProgram } from "../../../compiler/chapel/resolve/program";
import type { Scope } from "../../../compiler/chapel/model/scope";
import type { Instance, Local, Stmt } from "../../../compiler/chapel/model/typed";
import { classType, compositeOf, isScalar, STRING } from "../../../compiler/chapel/model/types";
import { lineOf, type Span } from "../../../compiler/source";
import { closureOf } from "../../emit/compiler";
import * as ir from "../../ir/build";
import type { IrFunction, Statement, Variable } from "../../ir/ir";
import { type Primitive, pure } from "../../machine/primitives";
import type { Closure } from "../../machine/closure";
import type { Instance as ClassInstance, Layout } from "../../machine/memory";
import { Halt } from "../../machine/signals";
import { LaunchError } from "../../machine/program";
import { ownExits, viewed } from "./calls";
import { halting } from "./errors";
import { Lowering, Region, STEPS, variableFor } from "./lowering";
import { outerVariablesOf } from "./outer-variables";
import { classOf, givesReference, takesReference } from "../representation";
import { lowerList } from "./statements";

/** Runs some resolution, and turns its failure into that of the launch. */
export function resolving<Result>(resolve: () => Result): Result {
  try {
    return resolve();
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    const { span, within } = error;
    const { message } = error.explain();
    const code = error.code === "unknown" ? "invalid-program" : error.code;
    const traced = within && process.env.HOMEPLACE_TRACE ? ` [${within.source.name}:${lineOf(within)}]` : "";
    throw new LaunchError(code, message + traced, span);
  }
}

/** As a stack frame shows it. */
export function routineName({ name, slots }: Instance): string {
  const owner = slots.length > 0 && !slots[0].formal ? compositeOf(slots[0].type)?.aggregate.name : undefined;
  return owner ? `${owner}.${name}` : name;
}

const NO_RESULT = pure((name: string) => {
  throw new Halt(`control reaches the end of '${name}', which must return a value`);
});

const throws = (need: Instance | (() => void)): boolean =>
  typeof need !== "function" && need.symbol?.node.throws === true;

/** An error that reaches the edge of a procedure that is not declared `throws` ends the program. */
function stopsErrors(instance: Instance): boolean {
  const { scope, iterator, name } = instance;
  return !scope.library && !iterator && !throws(instance) && name !== "init" && scope.routine.needs.some(throws);
}

export class Linker {
  readonly globals: Variable[] = [];
  private readonly globalVariables = new Map<Local, Variable>();
  private readonly functions = new Map<Instance, IrFunction>();
  private readonly dispatchers = new Map<Instance, Primitive>();
  private readonly services = new Map<string, IrFunction>();
  /** The library variables that only services and the debugger's expressions need. */
  private readonly lateVariables: Instance[] = [];

  constructor(readonly program: ResolvedProgram) {
    for (const local of program.world.globals) this.globalFor(local);
  }

  globalFor(local: Local): Variable {
    let variable = this.globalVariables.get(local);
    if (!variable) {
      this.globalVariables.set(local, (variable = variableFor(local, local.ref === true && isScalar(local.type))));
      this.globals.push(variable);
    }
    return variable;
  }

  /** The start of an IR function's body. */
  lowering(target: IrFunction | { name: string; span?: undefined }, instance?: Instance): Lowering {
    const { name, span } = target;
    const steps = new Map<Span, Scope>();
    if ("body" in target) STEPS.set(target, steps);
    const region = new Region();
    const refers = instance?.returns === "ref" || instance?.returns === "const ref";
    const exits = ownExits(region, refers, instance !== undefined && givesReference(instance));
    return new Lowering(
      { linker: this, name, span, steps, region, temporaries: [], declared: new Set() },
      exits,
      instance ? [instance] : [],
    );
  }

  /** For statements that stand in no procedure. */
  functionFrom(name: string, span: Span | undefined, statements: readonly Stmt[]): IrFunction {
    const made: IrFunction = { name, span, parameters: [], body: () => lowerList(statements, this.lowering(made)) };
    return made;
  }

  functionOf(instance: Instance): IrFunction {
    const known = this.functions.get(instance);
    if (known) return known;
    const name = routineName(instance);
    const node = instance.symbol?.node;
    const span = instance.scope.library || node?.linkage === "extern" ? undefined : node?.span;
    const formals = [
      ...instance.parameters.map((local) => ({ local, shared: takesReference(instance, local) })),
      ...outerVariablesOf(instance),
    ];
    const parameters = formals.map(({ local, shared }) => variableFor(local, shared));
    const body = (): Statement[] => {
      if (instance.state !== "resolved") throw new Error(`${name} is called, and was never resolved`);
      const at = this.lowering(made, instance);
      const opening = formals.flatMap(({ local }, index) => at.adopt(local, parameters[index]));
      const lowered = lowerList(instance.body, at);
      if (
        instance.result?.kind !== "void" &&
        instance.returns !== "type" &&
        !instance.iterator &&
        span &&
        instance.result?.kind !== "nothing"
      )
        lowered.push(ir.evaluate(ir.primitive(NO_RESULT, [ir.constant(name)])));
      return [...opening, ...(stopsErrors(instance) ? halting(lowered, this, span, span) : lowered)];
    };
    const made: IrFunction = {
      name,
      span,
      parameters,
      body,
      coroutine: instance.iterator,
      unobserved: instance.initializes,
    };
    this.functions.set(instance, made);
    return made;
  }

  /** Takes an object, and gives the closure of the method that its class has in place of `instance`. */
  dispatcherOf(instance: Instance): Primitive {
    const known = this.dispatchers.get(instance);
    if (known) return known;
    const table = new Map<Layout, Closure>();
    const find = (object: ClassInstance): Closure => {
      const composite = classOf(object);
      const closure = closureOf(this.functionOf((composite && instance.overrides?.get(composite)) ?? instance));
      table.set(object.layout, closure);
      return closure;
    };
    const dispatcher = pure((object: ClassInstance | null) => {
      if (object === null) throw new Halt("attempt to dereference nil");
      return table.get(object.layout) ?? find(object);
    });
    this.dispatchers.set(instance, dispatcher);
    return dispatcher;
  }

  /** Resolves what code in `scope` newly needs, and gives the statements that initialise its library variables. */
  reach(scope: Scope): Statement[] {
    this.lateVariables.push(...this.program.reach.from(scope.routine));
    return this.lateVariables.map((initializer) => ir.evaluate(ir.call(this.functionOf(initializer), [])));
  }

  /** A library procedure that takes errors or strings. It is resolved only in a run that needs it. */
  service(name: string, ...formals: ("error" | "text")[]): IrFunction {
    let service = this.services.get(name);
    if (service) return service;
    service = resolving((): IrFunction => {
      const scope = this.program.world.root.child({ needs: [] });
      const error = placeholder(classType(errorType(scope).composite, "unmanaged"));
      const result = callLibrary(
        scope,
        name,
        formals.map((formal) => (formal === "error" ? error : placeholder(STRING))),
      );
      const called = viewed(result);
      if (called.kind !== "call") throw new Error(`${name} is not a plain procedure`);
      const opening = this.reach(scope);
      const parameters = formals.map((name) => ({ name }));
      const value = ir.call(this.functionOf(called.target), parameters.map(ir.read));
      return { name, parameters, body: () => [...opening, { kind: "return", value }] };
    });
    this.services.set(name, service);
    return service;
  }
}
