// The adapter's end of the socket to a runtime.
import { once } from "node:events";
import WebSocket from "ws";
import type { Answers, Arguments, Notice, RequestName, RuntimeMessage } from "../../runtime/debug/model/protocol";
import { RequestError } from "../../runtime/debug/model/request-error";

const CONNECT_MS = 10_000;

export interface Listener {
  notice(notice: Notice): void;
  /** The socket has closed, and not because `close` was called. */
  lost(): void;
}

function explainRefusal(error: unknown, address: string): RequestError {
  const { host } = new URL(address);
  const text = error instanceof Error ? error.message : String(error);
  if (text.endsWith("401"))
    return new RequestError(`The program at ${host} refused the token. Each run prints a new one.`);
  if (text.endsWith("409")) return new RequestError(`The program at ${host} has a debugger attached already.`);
  return new RequestError(`No program is waiting at ${host} (${text}). Start one with homeplace run --inspect.`);
}

export class Connection {
  private readonly pending = new Map<number, { resolve(answer: unknown): void; reject(error: Error): void }>();
  private lastId = 0;
  private closing = false;

  static async open(address: string, listener: Listener): Promise<Connection> {
    const socket = new WebSocket(address, { handshakeTimeout: CONNECT_MS, perMessageDeflate: false, maxPayload: 0 });
    try {
      await once(socket, "open");
    } catch (error) {
      throw explainRefusal(error, address);
    }
    return new Connection(socket, listener);
  }

  private constructor(
    private readonly socket: WebSocket,
    public listener: Listener,
  ) {
    socket.on("message", (data) => this.receive(String(data)));
    // An error is followed by `close`.
    socket.on("error", () => {});
    socket.on("close", () => {
      for (const { reject } of this.pending.values()) reject(new RequestError("The program's process has gone."));
      this.pending.clear();
      if (!this.closing) this.listener.lost();
    });
  }

  get isOpen(): boolean {
    return this.socket.readyState === WebSocket.OPEN;
  }

  request<Name extends RequestName>(name: Name, args: Arguments<Name>): Promise<Answers[Name]> {
    if (!this.isOpen) return Promise.reject(new RequestError("The program's process has gone."));
    return new Promise((resolve, reject) => {
      this.pending.set(++this.lastId, { resolve, reject });
      this.socket.send(JSON.stringify({ id: this.lastId, name, args }));
    });
  }

  close(): void {
    this.closing = true;
    this.socket.close();
  }

  private receive(json: string): void {
    try {
      const message: RuntimeMessage = JSON.parse(json);
      // A notice waits its turn, so that the answer before it reaches the editor first.
      if ("notice" in message) return void setImmediate(() => this.listener.notice(message.notice));
      const waiting = this.pending.get(message.id);
      this.pending.delete(message.id);
      if ("error" in message) waiting?.reject(new RequestError(message.error, message.code));
      else waiting?.resolve(message.answer);
    } catch {
      // Whatever is at the other end is no runtime of ours.
      this.socket.terminate();
    }
  }
}
