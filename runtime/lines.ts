// Lines of the program: where its statements start, and arming them so that the machine stops there.
import { lineOf, type Source, type Span } from "../compiler/source";
import { type LineSwitch, lineSwitch } from "./emit/line-switches";
import type { IrFunction } from "./ir/ir";
import { type Node, partsOf } from "./ir/walk";

export interface Line {
  readonly source: Source;
  readonly line: number;
}

export function lineAt(span: Span): Line {
  return { source: span.source, line: lineOf(span) };
}

export function isOnLine(span: Span | undefined, { source, line }: Line): boolean {
  return span?.source === source && lineOf(span) === line;
}

const statements = new WeakMap<IrFunction, Span[]>();

/** Those in the bodies of `on`, `async` and their like included. */
export function statementsOf(routine: IrFunction): readonly Span[] {
  const known = statements.get(routine);
  if (known) return known;
  const found: Span[] = [];
  const pending: Node[] = [...routine.body()];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === "step") found.push(node.span);
    const parts = node.kind === "closure" && node.target.construct ? node.target.body() : partsOf(node);
    for (const part of parts) pending.push(part);
  }
  statements.set(routine, found);
  return found;
}

/** A breakpoint and a step may want the same line, and neither may disarm it for the other. */
const wishes = new WeakMap<LineSwitch, number>();

function wish(line: LineSwitch, change: number): void {
  const count = (wishes.get(line) ?? 0) + change;
  wishes.set(line, count);
  line.armed = count > 0;
}

export class ArmedLines {
  private switches: readonly LineSwitch[] = [];

  /** In place of those that it had. */
  set(lines: readonly Line[]): void {
    for (const each of this.switches) wish(each, -1);
    this.switches = lines.map(({ source, line }) => lineSwitch(source, line));
    for (const each of this.switches) wish(each, 1);
  }
}
