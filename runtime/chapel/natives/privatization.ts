// The table in which each locale finds its own copies of privatized objects.
import type { Type } from "../../../compiler/chapel/model/types";
import { typeName } from "../../../compiler/chapel/resolve/types/type-names";
import { type Primitive, withTask } from "../../machine/primitives";
import type { Instance } from "../../machine/memory";
import { RunState } from "../../machine/run-state";
import { Halt } from "../../machine/signals";
import type { Task } from "../../machine/task";
import { classNameOf, isInstanceOf } from "../representation";

/** By pid, and then by locale. */
const tables = new RunState((): (Instance | null | undefined)[][] => []);

/** Chapel checks none of this: there, a wrong pid or type corrupts memory. */
function privatizedCopy({ machine, locale }: Task, wanted: Type, pid: number): Instance | null {
  const copy = pid < 0 ? undefined : tables.of(machine).at(pid)?.[locale];
  if (wanted.kind !== "class") throw new Halt(`a privatized copy is an object, not a '${typeName(wanted)}'`);
  if (!copy && wanted.nilable) return null;
  if (!copy) throw new Halt(`locale ${locale} has no privatized object with the pid ${pid}`);
  if (isInstanceOf(copy, wanted.composite)) return copy;
  throw new Halt(`the privatized object with the pid ${pid} is a '${classNameOf(copy)}', not a '${typeName(wanted)}'`);
}

export const privatizationNatives: Record<string, Primitive> = {
  chpl_newPid: withTask(({ machine }) => tables.of(machine).push([]) - 1),
  chpl_setPrivatizedCopy: withTask(({ machine, locale }, pid: number, copy: Instance | null) => {
    const copies = pid < 0 ? undefined : tables.of(machine).at(pid);
    if (!copies) throw new Halt(`no object was privatized with the pid ${pid}`);
    copies[locale] = copy;
  }),
  chpl_privatizedCopy: withTask(privatizedCopy),
};
