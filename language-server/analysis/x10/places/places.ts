// The flow analysis of places: where `here` is, and where each `GlobalRef` lives, throughout one file.
import { oncePerSource } from "../../../../compiler/project";
import { analysisOf, type Routine, routinesOf } from "../analysis";
import { returnFrom } from "./calls";
import { type Notes, Trace } from "./trace";
import { Value } from "./values";

export const placesOf = oncePerSource((source, project): Notes => {
  const notes: Notes = { openings: [], truncations: [], destinations: new Map() };
  for (const routine of routinesOf(analysisOf(source, project))) follow(routine, notes);
  return notes;
});

function follow({ body, method }: Routine, notes: Notes): void {
  const trace = new Trace(notes, method?.name === "main" && method.isStatic);
  for (const parameter of body.parameters) trace.write(parameter, new Value());
  if (body.receiver) {
    const self = trace.write(body.receiver, new Value());
    // A constructor has yet to set the fields, so they are not to be learnt from it.
    if (method?.isConstructor) for (const field of method.owner.instanceFields) self.slot(field);
  }
  returnFrom(body.statements, trace);
  // A closure that is handed on may run anywhere, so its own `at`s are all that counts.
  for (const [{ meaning }, flow] of trace.uncalled) {
    if (meaning.kind !== "closure") continue;
    const here = new Value();
    trace.with({ flow, where: { here, start: here, moves: [] } }, () =>
      returnFrom(meaning.node.body.statements, trace),
    );
  }
}
