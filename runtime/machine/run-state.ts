import type { Machine } from "./machine";

/** A value that each run has afresh, made when it is first asked for. */
export class RunState<Value> {
  private readonly values = new WeakMap<Machine, Value>();

  constructor(private readonly make: (machine: Machine) => Value) {}

  of(machine: Machine): Value {
    let value = this.values.get(machine);
    if (value === undefined) this.values.set(machine, (value = this.make(machine)));
    return value;
  }
}
