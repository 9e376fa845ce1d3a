// An iterator that yields inside a task or an `on` cannot be a coroutine, and if it is recursive it cannot be inlined
// either. It is then a procedure that takes the loop's body as one more argument.
import type { Instance } from "../../../compiler/chapel/model/typed";
import * as ir from "../../ir/build";
import type { IrFunction, Statement, Variable } from "../../ir/ir";
import { viewed } from "./calls";
import { lowerExpression } from "./expressions";
import type { Linker } from "./linker";
import { variableFor } from "./lowering";
import { outerVariablesOf } from "./outer-variables";
import { lowerReference } from "./lvalues";
import { givesReference, takesReference } from "../representation";
import { lowerList } from "./statements";

const functions = new WeakMap<Instance, IrFunction>();

export function withLoopBody(instance: Instance, linker: Linker): IrFunction {
  const known = functions.get(instance);
  if (known) return known;
  const { name, span } = linker.functionOf(instance);
  const formals = [
    ...instance.parameters.map((local) => ({ local, shared: takesReference(instance, local) })),
    ...outerVariablesOf(instance),
  ];
  const parameters = formals.map(({ local, shared }) => variableFor(local, shared));
  const loopBody: Variable = { name: "loop body", constant: true };
  const lower = givesReference(instance) ? lowerReference : lowerExpression;
  const body = (): Statement[] => {
    const plain = linker.lowering(made, instance);
    const at = plain.child({
      ...plain.exits,
      yield(node, from) {
        const value = lower(instance.returns === "value" ? node : viewed(node), from);
        return [ir.evaluate({ kind: "invoke", closure: ir.read(loopBody), args: [value] })];
      },
    });
    const opening = formals.flatMap(({ local }, index) => at.adopt(local, parameters[index]));
    return [...opening, ...lowerList(instance.body, at)];
  };
  const made: IrFunction = { name, span, parameters: [...parameters, loopBody], body };
  functions.set(instance, made);
  return made;
}
