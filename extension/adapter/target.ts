// What the handlers of DAP requests share.
import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Answers, Arguments, RequestName } from "../../runtime/debug/model/protocol";
import type { Coordinates } from "./coordinates";

/** The program being debugged, and the editor that asks about it. */
export interface Target {
  readonly coordinates: Coordinates;
  readonly client: Partial<DebugProtocol.InitializeRequestArguments>;
  /** Waits for the launch, if it is still under way. */
  ask<Name extends RequestName>(name: Name, args: Arguments<Name>): Promise<Answers[Name]>;
  /** Sends a DAP event. */
  tell(event: string, body?: object): void;
}

/** Each takes the arguments of the DAP request that it is named for, and gives the body of the response. */
export type Handlers = Readonly<Record<string, (args: never) => unknown>>;
