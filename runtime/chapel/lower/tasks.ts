// Starting tasks, waiting for them, and moving them.
import type { Stmt } from "../../../compiler/chapel/model/typed";
import type { Type } from "../../../compiler/chapel/model/types";
import { closureOf } from "../../emit/compiler";
import * as ir from "../../ir/build";
import type { Expression, Statement, Variable } from "../../ir/ir";
import { pure, routine, withTask, touchingNothing } from "../../machine/primitives";
import { noteIteration } from "../../machine/accesses";
import type { Closure } from "../../machine/closure";
import { registers } from "../../machine/registers";
import { call, callAt } from "../../machine/routines";
import { Thrown } from "../../machine/signals";
import { TaskGroup } from "../../machine/synchronization";
import type { Task } from "../../machine/task";
import { valueTypeOf } from "../display/descriptions";
import { lowerExpression } from "./expressions";
import type { Linker } from "./linker";
import type { Lowering } from "./lowering";
import { DATA_PARALLEL } from "../natives/data-parallelism";
import { moveAmongGpus } from "../natives/gpus";
import { changeContext, checkLocal, contextOf } from "../natives/task-context";
import { fix } from "./lvalues";
import { lowerList } from "./statements";

const NEW_GROUP = pure((label: string) => new TaskGroup(label));
const ADD_ERROR = pure((group: TaskGroup, error: unknown) => group.errors.push(error));
const IS_SERIAL = withTask((task) => contextOf(task).serial);
const RESTORE = withTask(changeContext);
const ENTER_SYNC = withTask((task, begun: TaskGroup) => changeContext(task, { begun }));
const ENTER_SERIAL = withTask((task, test: boolean) => changeContext(task, { serial: test || contextOf(task).serial }));

const SPAWN = withTask(
  (task, label: string, group: TaskGroup | undefined, body: Closure, type: Type | undefined, value: unknown) => {
    const context = contextOf(task);
    const index = type && valueTypeOf(type).describe(value, task.machine).text;
    task.machine.spawn(task, { label, index, group: group ?? context.begun, context }, body);
  },
);

const JOIN = routine(function* (task: Task, linker: Linker, group: TaskGroup) {
  const errors = yield* group.join(task);
  if (errors.length === 0) return;
  const gathered = yield* call(closureOf(linker.service("chpl_newTaskErrors")));
  for (const error of errors)
    yield* call(closureOf(linker.service("chpl_gatherError", "error", "error")), gathered, error);
  if (typeof gathered === "object" && gathered) task.machine.shareTrace(errors[0], gathered);
  throw new Thrown(gathered, true);
});

const MOVE = routine((task: Task, locale: number, body: Closure) => {
  checkLocal(task, locale);
  return callAt(task, locale, "on", body);
});

const MOVE_AMONG_GPUS = routine(moveAmongGpus);

/** Under `serial` the iterations run in order on any machine. */
const ITERATION = touchingNothing((loop: object, starts: boolean) => {
  if (!starts || !registers.task || !contextOf(registers.task).serial) noteIteration(loop, starts);
});

function inContext(enter: Expression, body: readonly Statement[]): Statement[] {
  const out: Statement[] = [];
  const outer = fix(enter, out);
  return [...out, { kind: "finally", body, cleanup: [ir.evaluate(ir.primitive(RESTORE, [outer]))] }];
}

/** With `gathers`, an error of the body itself joins those of the tasks. */
export function joining(
  label: string,
  linker: Linker,
  write: (group: Expression) => Statement[],
  { begins, gathers }: { begins: boolean; gathers: boolean },
): Statement {
  const out: Statement[] = [];
  const group = fix(ir.primitive(NEW_GROUP, [ir.constant(label)]), out);
  const error: Variable = { name: "error" };
  let body = write(group);
  if (begins) body = inContext(ir.primitive(ENTER_SYNC, [group]), body);
  const join = ir.evaluate(ir.primitive(JOIN, [ir.constant(linker), group]));
  if (!gathers) return { kind: "block", body: [...out, ...body, join] };
  const handler = [ir.evaluate(ir.primitive(ADD_ERROR, [group, ir.read(error)]))];
  out.push({ kind: "finally", body: [{ kind: "try", body, forwards: true, error, handler }], cleanup: [join] });
  return { kind: "block", body: out };
}

function lowerOn({ locale, body }: Extract<Stmt, { kind: "on" }>, at: Lowering): Statement[] {
  const target = lowerExpression(locale, at);
  const { closure, escapes } = at.enclose("on", [], () => lowerList(body, at));
  const moved = ir.primitive(at.linker.program.world.options.gpus ? MOVE_AMONG_GPUS : MOVE, [target, closure]);
  if (escapes.length === 0) return [ir.evaluate(moved)];
  const out: Statement[] = [];
  const exit = fix(moved, out);
  const jumps = escapes.map((escape, code) =>
    ir.when(ir.compare("===", ir.property(exit, 0), ir.constant(code)), [escape(ir.property(exit, 1))]),
  );
  return [...out, ir.when(ir.compare("!==", exit, ir.constant(undefined)), jumps)];
}

function lowerSpawn({ construct, index, body }: Extract<Stmt, { kind: "spawn" }>, at: Lowering): Statement[] {
  // The tasks of the library's iterators are those of the user's `forall`, promotion or reduction.
  const label = at.library && construct === "coforall" ? DATA_PARALLEL : construct;
  const { closure, escapes } = at.enclose(label, [], () => lowerList(body, at));
  if (escapes.length > 0) at.refuse("a 'break' or a 'return' that leaves a task");
  const out: Statement[] = [];
  const task = fix(closure, out);
  const group = (construct !== "begin" && at.group) || ir.constant(undefined);
  const shown = index && label === construct ? [ir.constant(index.type), lowerExpression(index, at)] : [];
  const started = ir.primitive(SPAWN, [ir.constant(label), group, task, ...shown]);
  const called: Expression = { kind: "invoke", closure: task, args: [] };
  return [...out, ir.when(ir.primitive(IS_SERIAL, []), [ir.evaluate(called)], [ir.evaluate(started)])];
}

export function lowerTaskStatement(
  node: Extract<Stmt, { kind: "on" | "spawn" | "join" | "serial" | "iteration" }>,
  at: Lowering,
): Statement[] {
  switch (node.kind) {
    case "on":
      return lowerOn(node, at);
    case "spawn":
      return lowerSpawn(node, at);
    case "join": {
      const begins = node.construct === "sync";
      const write = (group: Expression): Statement[] => {
        const inner = at.child();
        if (!begins) inner.group = group;
        return lowerList(node.body, inner);
      };
      return [
        joining(at.library && !begins ? DATA_PARALLEL : node.construct, at.linker, write, { begins, gathers: true }),
      ];
    }
    case "serial":
      return inContext(ir.primitive(ENTER_SERIAL, [lowerExpression(node.test, at)]), lowerList(node.body, at));
    case "iteration": {
      const loop = lowerExpression({ kind: "local", type: node.loop.type, local: node.loop }, at);
      const told = ir.evaluate(ir.primitive(ITERATION, [loop, ir.constant(node.starts)]));
      return [ir.when(ir.property(ir.constant(registers), "observing"), [told])];
    }
  }
}
