// The debug adapter: it turns DAP's requests into those of runtime/debug/protocol.ts.
import { DebugSession, Event, Response } from "@vscode/debugadapter";
import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Arguments, Motion } from "../../runtime/debug/model/protocol";
import { RequestError } from "../../runtime/debug/model/request-error";
import { CAPABILITIES } from "./capabilities";
import { readAttach, readLaunch } from "./configuration";
import { Debuggee } from "./debuggee";
import { inspectionHandlers } from "./inspection";
import type { Keeping } from "./kept-runs";
import type { Handlers } from "./target";

const REQUEST_FAILED = 1;

function controlHandlers({ ask, tell, events }: Debuggee): Handlers {
  /** VS Code never asks for a single thread, so our extension has a switch that stands for it. */
  let freezesOthers = false;
  const resume = (motion: Motion) => async (args: Partial<DebugProtocol.NextArguments>) => {
    await ask("resume", { motion, task: args.threadId, alone: args.singleThread || freezesOthers });
    return motion === "continue" ? { allThreadsContinued: !args.singleThread } : undefined;
  };
  return {
    continue: resume("continue"),
    next: resume("over"),
    stepIn: resume("in"),
    stepOut: resume("out"),
    stepBack: resume("back"),
    reverseContinue: resume("reverse"),
    pause: () => ask("pause", {}),
    cancel: ({ progressId }: DebugProtocol.CancelArguments) => (progressId ? ask("cancel", {}) : undefined),
    exceptionInfo: () => events.exceptionInfo(),
    "homeplace/input": (args: Arguments<"input">) => ask("input", args),
    "homeplace/goTo": async (args: Arguments<"goTo">) => {
      await ask("goTo", args);
      tell("continued", { threadId: 1, allThreadsContinued: true });
    },
    "homeplace/killPlace": async (args: Arguments<"killPlace">) => {
      await ask("killPlace", args);
      tell("continued", { threadId: 1, allThreadsContinued: true });
    },
    "homeplace/freezeOthers": ({ frozen }: { frozen?: boolean }) => void (freezesOthers = frozen === true),
    "homeplace/selectTask": async ({ task }: { task: number }) => {
      await ask("stack", { task, count: 1 });
      events.select(task);
    },
  };
}

export class HomeplaceSession extends DebugSession {
  private readonly debuggee: Debuggee;
  private readonly handlers: Handlers;

  /** `script` is the command line's, which the runtime's process runs too. `keeping` is given inside VS Code. */
  constructor(script: string, keeping?: Keeping) {
    super();
    const debuggee = new Debuggee(script, (event, body) => this.sendEvent(new Event(event, body)), keeping);
    this.debuggee = debuggee;
    this.handlers = {
      ...debuggee.breakpoints.handlers,
      ...inspectionHandlers(debuggee),
      ...controlHandlers(debuggee),
      initialize: (args: DebugProtocol.InitializeRequestArguments) => (debuggee.initialize(args), CAPABILITIES),
      launch: (args: unknown) => debuggee.begin(readLaunch(args)),
      attach: (args: unknown) => debuggee.begin(readAttach(args)),
      configurationDone: () => debuggee.configurationDone(),
      restart: (args: DebugProtocol.RestartArguments) => debuggee.restart(args.arguments),
      threads: async () => ({ threads: debuggee.isAlive ? await debuggee.ask("tasks", {}) : [] }),
      terminate: () => debuggee.leave(true),
      disconnect: async ({ terminateDebuggee }: DebugProtocol.DisconnectArguments) => {
        await debuggee.leave(terminateDebuggee);
        this.shutdown();
      },
    };
  }

  override shutdown(): void {
    this.debuggee.abandon();
    super.shutdown();
  }

  override dispose(): void {
    this.debuggee.abandon();
  }

  protected override dispatchRequest(request: DebugProtocol.Request): void {
    void this.answer(request);
  }

  private async answer(request: DebugProtocol.Request): Promise<void> {
    const response: DebugProtocol.Response = new Response(request);
    const { command } = request;
    try {
      if (!Object.hasOwn(this.handlers, command))
        throw new RequestError(`Homeplace does not support the request ${command}.`);
      // DAP says what each request's arguments are, and the runtime checks those that it is given.
      response.body = await this.handlers[command]((request.arguments ?? {}) as never);
    } catch (error) {
      const known = error instanceof RequestError;
      const message = known
        ? error.message
        : `The arguments of ${command} are not as DAP describes them (${String(error)}).`;
      // For a construct that we lack or a missing file, our extension offers a way out in place of the editor's usual dialog.
      const hasWayOut = known && (error.code === "unsupported" || error.code === "missing-file");
      const showUser = hasWayOut && this.debuggee.configuration?.views ? false : undefined;
      Object.assign(response, {
        success: false,
        message,
        body: { error: { id: REQUEST_FAILED, format: message, showUser } },
      });
    }
    this.sendResponse(response);
  }
}
