// DAP's requests for breakpoints.
import type { DebugProtocol } from "@vscode/debugprotocol";
import { type BreakpointState, FILTERS } from "../../runtime/debug/model/protocol";
import type { Handlers, Target } from "./target";

/** Far above the runtime's own. */
const FIRST_EARLY_ID = 1_000_000;

export class Breakpoints {
  /** Set before there was a program. Undefined once there is one. */
  private early: (() => Promise<void>)[] | undefined = [];
  /** The ids that were made up for those, by the runtime's. */
  private readonly earlyIds = new Map<number, number>();
  private lastEarlyId = FIRST_EARLY_ID;

  readonly handlers: Handlers = {
    setBreakpoints: ({ source, breakpoints, lines = [] }: DebugProtocol.SetBreakpointsArguments) => {
      const wanted = breakpoints ?? lines.map((line) => ({ line }));
      return this.set(wanted.length, ({ ask, coordinates }) =>
        ask("setLineBreakpoints", {
          path: coordinates.runtimePath(source),
          breakpoints: wanted.map((each) => ({ ...each, line: coordinates.runtimeLine(each.line) })),
        }),
      );
    },
    setFunctionBreakpoints: ({ breakpoints }: DebugProtocol.SetFunctionBreakpointsArguments) =>
      this.set(breakpoints.length, ({ ask }) => ask("setFunctionBreakpoints", { breakpoints })),
    setDataBreakpoints: ({ breakpoints }: DebugProtocol.SetDataBreakpointsArguments) =>
      this.set(breakpoints.length, ({ ask }) =>
        ask("setDataBreakpoints", { breakpoints: breakpoints.map((each) => ({ ...each, data: each.dataId })) }),
      ),
    dataBreakpointInfo: async ({ name, variablesReference, frameId }: DebugProtocol.DataBreakpointInfoArguments) => {
      const picked = await this.target.ask("pickData", {
        name,
        container: variablesReference || undefined,
        frame: frameId,
      });
      return {
        dataId: picked.data ?? null,
        description: picked.description,
        accessTypes: ["write"],
        canPersist: false,
      };
    },
    setExceptionBreakpoints: (args: DebugProtocol.SetExceptionBreakpointsArguments) => this.setFilters(args),
  };

  constructor(private readonly target: Target) {}

  /** A launch has begun, so requests can wait for it. What this gives sets the breakpoints that came before it. */
  expectProgram(): () => Promise<void> {
    const { early = [] } = this;
    this.early = undefined;
    return async () => void (await Promise.all(early.map((set) => set())));
  }

  editorId(id: number): number {
    return this.earlyIds.get(id) ?? id;
  }

  announce(states: readonly BreakpointState[]): void {
    for (const state of states) this.target.tell("breakpoint", { reason: "changed", breakpoint: this.convert(state) });
  }

  private convert({ id, problem, place }: BreakpointState): DebugProtocol.Breakpoint {
    const line = place && this.target.coordinates.editorLine(place.line);
    return { id: this.editorId(id), verified: problem === undefined, message: problem, line };
  }

  private async set(count: number, send: (target: Target) => Promise<BreakpointState[]>): Promise<object> {
    if (!this.early) return { breakpoints: (await send(this.target)).map((state) => this.convert(state)) };
    const ids = Array.from({ length: count }, () => ++this.lastEarlyId);
    this.early.push(async () => {
      const states = await send(this.target);
      states.forEach(({ id }, at) => this.earlyIds.set(id, ids[at]));
      this.announce(states);
    });
    return {
      breakpoints: ids.map((id) => ({ id, verified: false, reason: "pending", message: "Waits for the launch." })),
    };
  }

  private async setFilters({
    filters = [],
    filterOptions = [],
  }: DebugProtocol.SetExceptionBreakpointsArguments): Promise<object> {
    const wanted = [...filters.map((filterId) => ({ filterId, condition: undefined })), ...filterOptions];
    const known = wanted.flatMap((option) =>
      FILTERS.filter((filter) => filter === option.filterId).map((filter) => ({ filter, option })),
    );
    const send = (): Promise<BreakpointState[]> =>
      this.target.ask("setFilters", {
        filters: known.map(({ filter, option }) => ({ filter, condition: option.condition })),
      });
    this.early?.push(async () => void (await send()));
    const states = this.early ? [] : await send();
    const breakpoints = wanted.map((option) => {
      const at = known.findIndex((each) => each.option === option);
      const message = at < 0 ? `There is no filter named ${option.filterId}.` : states.at(at)?.problem;
      return { verified: message === undefined, message };
    });
    return { breakpoints };
  }
}
