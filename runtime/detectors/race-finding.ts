import { lineOf, type Span } from "../../compiler/source";
import type { Activation } from "../machine/accesses";
import type { Finding, FindingLocation } from "../machine/events";
import type { Machine } from "../machine/machine";
import { type Holder, isInstance } from "../machine/memory";
import type { TraceEntry } from "../machine/task";
import { nameOf } from "./naming";

const DEEPEST_STACK = 20;

const CURES = {
  chapel: "Make it atomic, guard it with a sync variable, or give each task its own copy with a reduce intent.",
  x10: "Put both accesses in `atomic` blocks, or order them with `finish` or a clock.",
};

export interface RacingAccess {
  readonly task: number;
  readonly locale: number;
  readonly at: Span | undefined;
  readonly activation: Activation | undefined;
}

type Side = readonly [access: RacingAccess, writes: boolean];

function locationOf([{ task, locale, at, activation }, writes]: Side): FindingLocation {
  const stack: TraceEntry[] = [];
  let span = at;
  for (let call = activation; call && span && stack.length < DEEPEST_STACK; call = call.caller) {
    stack.push({ name: call.function.name, span, locale: call.locale });
    span = call.calledAt;
  }
  return { span: at, locale, task, note: writes ? "write" : "read", stack };
}

export function raceFinding(machine: Machine, holder: Holder, key: number, earlier: Side, later: Side): Finding {
  const { language } = machine.program;
  const cure = (isInstance(holder) && holder.layout.sealed?.cure) || CURES[language];
  const oneTask = earlier[0].task === later[0].task;
  const [first, second] = [earlier, later].map(([{ task, locale, at }, writes], index) => {
    const who = oneTask ? ["one iteration of a parallel loop", "another"][index] : `task ${task}`;
    const line = at ? ` at ${at.source.name}:${lineOf(at)}` : "";
    return `${who} on ${language === "x10" ? "place" : "locale"} ${locale} ${writes ? "writes" : "reads"} it${line}`;
  });
  return {
    kind: "data-race",
    message: `Data race on ${nameOf(machine, holder, key)}: ${first}, ${second}, and nothing orders the two. ${cure}`,
    locations: [later, earlier].map(locationOf),
  };
}
