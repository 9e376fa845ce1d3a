// Answers questions about a stopped run. The numbers that it hands out are good until the run next moves.
import type { Task } from "../../machine/task";
import { UserExpression } from "./expressions";
import { sourceLineOf } from "../model/names";
import type { Answers, Arguments, FrameSummary, ScopeSummary, ValueSummary } from "../model/protocol";
import type { Run } from "../passes/run";
import { RequestError } from "../model/request-error";
import { frameName, type StackFrame, stackOf, type UserFrame } from "./stack";
import { entryAtPath } from "./value-paths";
import { childEntry, describe, type Entry, factsOf, globalsOf, localsOf, namedChildren, shownText } from "./variables";

/** A client that does not page gets this many elements, and then a row that opens to the next ones. */
const UNPAGED_ELEMENTS = 1000;

/** Something of this pass, and the way to find it again when another pass comes to the same moment. */
export interface Located<Thing> {
  readonly now: Thing;
  readonly find: (run: Run) => Thing;
}

/** An entry, and the frame from which it is seen. */
export interface Sighting {
  readonly entry: Located<Entry>;
  readonly frame: Located<UserFrame>;
  readonly expression?: string;
}

type Container =
  | { readonly kind: "scope"; readonly frame: Located<UserFrame>; readonly list: (frame: UserFrame) => Entry[] }
  | ({ readonly kind: "value"; readonly skipped: number } & Sighting);

function derive<From, To>({ now, find }: Located<From>, step: (from: From, run?: Run) => To): Located<To> {
  return { now: step(now), find: (run) => step(find(run), run) };
}

export function requireTask(run: Run, id: number): Task {
  const task = run.findTask(id);
  if (!task) throw new RequestError(`Task ${id} has ended, or has not started.`);
  return task;
}

function pick(entries: readonly Entry[], name: string): Entry {
  const entry = entries.find((each) => each.name === name);
  if (!entry) throw new RequestError(`There is no ${name} here.`);
  return entry;
}

let lastHandle = 0;

export class InspectionState {
  private readonly stacks = new Map<number, StackFrame[]>();
  private readonly frames = new Map<number, { readonly stack: StackFrame[]; readonly position: number }>();
  private readonly containers = new Map<number, Container>();
  /** The elements that have been shown, since a request names an element and not its offset. */
  private readonly offsets = new Map<Container, Map<string, number>>();

  /** `focus` is the task in which an expression is evaluated when no frame is named. */
  constructor(
    private readonly run: Run,
    private readonly focus: number,
  ) {}

  stack({ task, start = 0, count }: Arguments<"stack">): Answers["stack"] {
    const stack = this.stacks.get(task) ?? stackOf(requireTask(this.run, task));
    this.stacks.set(task, stack);
    const frames = stack.slice(start, count ? start + count : undefined).map((frame, at): FrameSummary => {
      this.frames.set(++lastHandle, { stack, position: start + at });
      const label = frame.kind === "label";
      return {
        id: lastHandle,
        name: label ? frame.text : frameName(frame),
        label,
        place: frame.span && sourceLineOf(frame.span),
      };
    });
    return { frames, total: stack.length };
  }

  scopes(id: number): ScopeSummary[] {
    const frame = this.frame(id);
    const scopes: [string, (frame: UserFrame) => Entry[]][] = [
      ["Locals", localsOf],
      [this.run.machine.program.language === "x10" ? "Statics" : "Globals", globalsOf],
      ["Task", ({ task, locale }) => factsOf(task, locale)],
    ];
    return scopes
      .filter(([, list]) => list(frame.now).length > 0)
      .map(([name, list]) => ({ name, container: this.register({ kind: "scope", frame, list }) }));
  }

  children({ container: id, part, start = 0, count }: Arguments<"children">): ValueSummary[] {
    const container = this.container(id);
    const named =
      part === "indexed" || (container.kind === "value" && container.skipped > 0) ? [] : this.named(container);
    const summaries = named.map((sighting) => this.summarize(sighting));
    if (container.kind === "scope" || part === "named") return summaries;
    const total = describe(container.entry.now, this.run.machine).elements?.count ?? 0;
    const first = container.skipped + start;
    const end = Math.min(total, first + (count || UNPAGED_ELEMENTS));
    for (let offset = first; offset < end; offset++) summaries.push(this.summarize(this.element(container, offset)));
    if (count || end === total || first > total) return summaries;
    const rest = this.register({ ...container, skipped: end });
    return [...summaries, { name: "…", text: `${total - end} more`, container: rest, virtual: true }];
  }

  /** A child of a container, or else an expression in a frame. */
  sight({ name, container, frame }: Arguments<"pickData">): Sighting {
    if (container === undefined) {
      const computed = this.evaluate(new UserExpression(name), frame);
      // An element of a map or a list is read by a call, but the Variables view has the element itself.
      const atPath = (each: UserFrame): Entry => entryAtPath(name, each) ?? computed.entry.now;
      return computed.entry.now.set ? computed : { ...computed, entry: derive(computed.frame, atPath) };
    }
    const parent = this.container(container);
    const offset = this.offsets.get(parent)?.get(name);
    if (parent.kind === "value" && offset !== undefined) return this.element(parent, offset);
    const found = this.named(parent).find(({ entry }) => entry.now.name === name);
    if (!found) throw new RequestError(`There is no ${name} here.`);
    return found;
  }

  evaluate(expression: UserExpression, id: number | undefined): Sighting {
    const frame = this.frame(id);
    return { frame, entry: derive(frame, (each) => expression.evaluate(each)), expression: expression.text };
  }

  /** `plain` leaves out the home of the variable itself, as opposed to that of the object in it. */
  summarize(sighting: Sighting, plain: boolean = false): ValueSummary {
    const { machine } = this.run;
    const entry = sighting.entry.now;
    const description = describe(entry, machine);
    const { typeName = entry.type.name, fields, elements, owners, bytes } = description;
    const opens = owners !== undefined || (elements?.count ?? 0) > 0 || (fields?.().length ?? 0) > 0;
    const handle = opens || bytes ? this.register({ kind: "value", skipped: 0, ...sighting }) : undefined;
    return {
      name: entry.name,
      text: shownText(plain ? { ...entry, home: undefined } : entry, description, machine, sighting.frame.now.locale),
      type: typeName || undefined,
      container: opens ? handle : undefined,
      elementCount: elements?.count,
      bytes: bytes && handle,
      expression: entry.virtual ? undefined : sighting.expression,
      virtual: entry.virtual,
    };
  }

  readBytes({ container: id, offset, count }: Arguments<"readBytes">): Answers["readBytes"] {
    const container = this.container(id);
    const bytes = container.kind === "value" && describe(container.entry.now, this.run.machine).bytes?.();
    if (!bytes) throw new RequestError("This value has no bytes to show.");
    return { base64: Buffer.from(offset < 0 ? [] : bytes.subarray(offset, offset + count)).toString("base64") };
  }

  private named(container: Container): Sighting[] {
    const { frame } = container;
    const list =
      container.kind === "scope"
        ? derive(frame, container.list)
        : derive(container.entry, (entry, run = this.run) => namedChildren(entry, run.machine));
    return list.now.map((now) => {
      const { name } = now;
      const isField = container.kind === "value" && container.expression !== undefined && /^[\w$]+$/.test(name);
      const expression = container.kind === "scope" ? name : isField ? `${container.expression}.${name}` : undefined;
      return { frame, expression, entry: { now, find: (run) => pick(list.find(run), name) } };
    });
  }

  private element(container: Container & Sighting, offset: number): Sighting {
    const entry = derive(container.entry, (parent, run = this.run) => {
      const { elements } = describe(parent, run.machine);
      if (!elements || offset >= elements.count) throw new RequestError(`${parent.name} no longer has that element.`);
      return childEntry(elements.at(offset));
    });
    const { name } = entry.now;
    this.offsets.set(container, (this.offsets.get(container) ?? new Map<string, number>()).set(name, offset));
    const expression =
      container.expression !== undefined && /^[[(]/.test(name) ? container.expression + name : undefined;
    return { frame: container.frame, entry, expression };
  }

  /** A label stands for the frame under it. */
  frame(id: number | undefined): Located<UserFrame> {
    const known =
      id === undefined ? { stack: stackOf(requireTask(this.run, this.focus)), position: 0 } : this.frames.get(id);
    if (!known) throw new RequestError("That frame is from an earlier stop.");
    const position = known.stack.findIndex((frame, at) => at >= known.position && frame.kind === "code");
    const now = known.stack[position];
    if (now?.kind !== "code") throw new RequestError("This task is not running any of the program's own code.");
    const { id: task } = now.task;
    const { index } = now;
    const { target } = now.code.compiled;
    const find = (run: Run): UserFrame => {
      const frame = stackOf(requireTask(run, task)).find((each) => each.kind === "code" && each.index === index);
      if (frame?.kind !== "code" || frame.code.compiled.target !== target)
        throw new RequestError("That call has ended.");
      return frame;
    };
    return { now, find };
  }

  private container(id: number): Container {
    const container = this.containers.get(id);
    if (!container) throw new RequestError("That value is from an earlier stop.");
    return container;
  }

  private register(container: Container): number {
    this.containers.set(++lastHandle, container);
    return lastHandle;
  }
}
