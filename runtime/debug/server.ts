// The inspection server: one debugger, over a WebSocket on loopback, behind a fresh token.
import { randomBytes, timingSafeEqual } from "node:crypto";
import { once } from "node:events";
import type { IncomingMessage } from "node:http";
import * as v from "valibot";
import { type WebSocket, WebSocketServer } from "ws";
import type { Machine } from "../machine/machine";
import { LaunchError } from "../machine/program";
import { type Notice, REQUESTS, type RuntimeMessage } from "./model/protocol";
import { Session, type TerminalLaunch } from "./session";
import { RequestError } from "./model/request-error";
import { checked, natural, text } from "./model/shapes";

const LOOPBACK = "127.0.0.1";
const LARGEST_REQUEST_BYTES = 4 * 2 ** 20;
const POLICY_VIOLATION = 1008;

const requestMessage = v.object({ id: natural, name: text, args: v.record(text, v.unknown()) });

export interface InspectionOptions {
  /** 0 takes any free one. */
  readonly port: number;
  /** Absent when the debugger will say what to run. */
  readonly terminal?: TerminalLaunch;
  /** Told the address, with its token, once a debugger can connect. */
  onListening(address: string): void;
  /** Told when a debugger has come. */
  onSession?(session: Session): void;
}

export type InspectionOutcome =
  | { readonly kind: "ended"; readonly status: number; readonly machine: Machine }
  /** `lost` is a debugger that went without a word. */
  | { readonly kind: "terminated" | "lost"; readonly machine: Machine | undefined };

/** Any web page may open a socket to loopback, but its browser then always names the page's origin. */
function refusalOf({ headers, url = "" }: IncomingMessage, token: string): [number, string] | undefined {
  if (headers.origin !== undefined || headers["sec-websocket-origin"] !== undefined)
    return [403, "Browsers may not connect"];
  const [given, wanted] = [Buffer.from(url), Buffer.from(`/${token}`)];
  return given.length === wanted.length && timingSafeEqual(given, wanted) ? undefined : [401, "Wrong token"];
}

/** Resolves with the first debugger that is let in. */
async function accept({ port, onListening }: InspectionOptions): Promise<WebSocket> {
  const token = randomBytes(16).toString("hex");
  const server = new WebSocketServer({
    host: LOOPBACK,
    port,
    maxPayload: LARGEST_REQUEST_BYTES,
    verifyClient: ({ req }, answer) => {
      const refusal: ReturnType<typeof refusalOf> =
        refusalOf(req, token) ?? (server.clients.size > 0 ? [409, "A debugger is attached already"] : undefined);
      answer(!refusal, refusal?.[0], refusal?.[1]);
    },
  });
  try {
    await once(server, "listening");
  } catch (error) {
    const why =
      error instanceof Error && "code" in error && error.code === "EADDRINUSE" ? "it is in use" : String(error);
    throw new LaunchError("bad-argument", `cannot listen on port ${port}: ${why}`);
  }
  const address = server.address();
  onListening(`ws://${LOOPBACK}:${typeof address === "object" ? address?.port : port}/${token}`);
  return new Promise((resolve) =>
    server.once("connection", (socket) => {
      // Until then it stays, to tell a second debugger why it cannot come in.
      socket.once("close", () => server.close());
      resolve(socket);
    }),
  );
}

function failureOf(id: number, error: unknown): RuntimeMessage {
  if (error instanceof RequestError) return { id, error: error.message, code: error.code };
  const detail = error instanceof Error && process.env.HOMEPLACE_TRACE ? error.stack : String(error);
  return { id, error: `A fault in Homeplace itself, not in the program: ${detail}` };
}

/** Serves one debugger. Resolves when the debugger has gone, and the program has ended or is not to go on. */
export async function serveInspection(options: InspectionOptions): Promise<InspectionOutcome> {
  const socket = await accept(options);
  return new Promise((resolve) => {
    let ended: InspectionOutcome | undefined;
    let parting: "lost" | "terminated" | "detached" = "lost";
    const send = (message: RuntimeMessage): void => socket.send(JSON.stringify(message), () => {});
    const settle = (): void => {
      if (socket.readyState !== socket.CLOSED) return;
      if (ended) resolve(ended);
      else if (parting !== "detached") resolve({ kind: parting, machine: session.machine });
    };
    const session = new Session((notice: Notice) => {
      send({ notice });
      if (notice.kind !== "ended" || !session.machine) return;
      ended = { kind: "ended", status: notice.status, machine: session.machine };
      settle();
    }, options.terminal);
    options.onSession?.(session);

    const serve = async ({ id, name, args }: v.InferOutput<typeof requestMessage>): Promise<void> => {
      try {
        const answer = await session.request(name, args);
        if (name === "open" || name === "revisit") ended = undefined;
        if (name === "leave") parting = checked(REQUESTS.leave, args).terminate ? "terminated" : "detached";
        send({ id, answer });
      } catch (error) {
        send(failureOf(id, error));
      }
    };

    let queue = Promise.resolve();
    socket.on("message", (data) => {
      try {
        const request = checked(requestMessage, JSON.parse(String(data)));
        queue = queue.then(() => serve(request));
      } catch {
        socket.close(POLICY_VIOLATION, "Not a request");
      }
    });
    // An error is followed by `close`.
    socket.on("error", () => {});
    socket.on("close", () => void queue.then(settle));
  });
}
