// Plays an editor against `homeplace dap`, and tells what its user would see.
import { type ChildProcess, spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import type { Readable, Writable } from "node:stream";
import { ProtocolClient } from "@vscode/debugadapter-testsupport/lib/protocolClient";
import type { DebugProtocol } from "@vscode/debugprotocol";

export const cli = path.resolve(__dirname, "../../../dist/homeplace.js");

export class Editor extends ProtocolClient {
  readonly adapter!: ChildProcess;
  readonly events: DebugProtocol.Event[] = [];
  /** The thread and the frame in focus. */
  thread = 1;
  frame = 0;
  stop!: DebugProtocol.StoppedEvent["body"];
  private readonly seen = new Set<DebugProtocol.Event>();

  /** Given `streams`, it talks to an adapter that the test has made. */
  constructor(
    readonly program: string,
    streams?: readonly [Readable, Writable],
  ) {
    super();
    if (!streams) this.adapter = spawn(process.execPath, [cli, "dap"], { stdio: ["pipe", "pipe", "inherit"] });
    this.connect(...(streams ?? ([this.adapter.stdout!, this.adapter.stdin!] as const)));
  }

  override emit(name: string, event: DebugProtocol.Event) {
    if (event?.type === "event") this.events.push(event);
    super.emit("any");
    return super.emit(name, event);
  }

  async ask(command: string, args: object = {}) {
    return (await this.send(command, args)).body;
  }

  /** The first event of these kinds that has not been waited for yet. */
  async event(...names: string[]) {
    for (;;) {
      const found = this.events.find((each) => names.includes(each.event) && !this.seen.has(each));
      if (found) return (this.seen.add(found), found);
      await new Promise((resolve) => this.once("any", resolve));
    }
  }

  output(category = "stdout") {
    const chunks = this.events.filter(({ event, body }) => event === "output" && body.category === category);
    return chunks.map(({ body }) => body.output).join("");
  }

  /** The line that ends in the comment `// mark`. */
  line(mark: string) {
    const lines = fs.readFileSync(this.program, "utf8").split("\n");
    const index = lines.findIndex((line) => line.endsWith(`// ${mark}`));
    if (index < 0) throw new Error(`no line is marked ${mark}`);
    return index + 1;
  }

  /** Runs to the end, and gives the standard output. */
  async finish() {
    await this.breakAt();
    await this.ask("setDataBreakpoints", { breakpoints: [] });
    await this.ask("setExceptionBreakpoints", { filters: [] });
    const end = await this.go("continue");
    if (!end.startsWith("exited")) throw new Error(`stopped before the end: ${end}`);
    return this.output();
  }

  async open(settings: object = {}, request = "launch") {
    const client = { supportsProgressReporting: true, supportsInvalidatedEvent: true };
    await this.ask("initialize", { adapterID: "homeplace", pathFormat: "path", ...client });
    await this.ask(request, { program: this.program, ...settings });
  }

  async breakAt(...wanted: (string | ({ at: string } & Partial<DebugProtocol.SourceBreakpoint>))[]) {
    const breakpoints = wanted.map((each) =>
      typeof each === "string" ? { line: this.line(each) } : { ...each, line: this.line(each.at) },
    );
    return (await this.ask("setBreakpoints", { source: { path: this.program }, breakpoints })).breakpoints;
  }

  /** Launches, and runs to the first of these breakpoints. */
  async runTo(...wanted: Parameters<Editor["breakAt"]>) {
    await this.open();
    await this.breakAt(...wanted);
    return this.go("configurationDone");
  }

  /** Sends a request that moves the program, and tells where it stops: the reason, the thread and the line's mark or text. */
  async go(command: string, args: object = {}) {
    await this.ask(command, { threadId: this.thread, ...args });
    return this.arrival();
  }

  async times(count: number, command: string, args: object = {}) {
    const stops = [];
    while (stops.length < count) stops.push(await this.go(command, args));
    return stops;
  }

  async arrival() {
    const { event, body } = await this.event("stopped", "exited");
    if (event === "exited") return `exited ${body.exitCode}`;
    this.stop = body;
    const [top] = await this.select(body.threadId);
    const name = (await this.threads()).find((each) => each.startsWith(`#${this.thread} `));
    const text = fs.readFileSync(top.source!.path!, "utf8").split("\n")[top.line - 1];
    return `${body.reason} | ${name} | ${text.replace(/.*\/\/ /, "").trim()}`;
  }

  async select(threadId: number): Promise<DebugProtocol.StackFrame[]> {
    const { stackFrames } = await this.ask("stackTrace", { threadId });
    this.thread = threadId;
    this.frame = stackFrames[0].id;
    return stackFrames;
  }

  async threads(): Promise<string[]> {
    return (await this.ask("threads")).threads.map(({ name }: DebugProtocol.Thread) => name);
  }

  async stack(threadId = this.thread) {
    const frames = await this.select(threadId);
    return frames.map(({ name, line, presentationHint }) => (presentationHint ? `-- ${name}` : `${name}:${line}`));
  }

  async children(variablesReference: number, paging: object = {}): Promise<DebugProtocol.Variable[]> {
    return (await this.ask("variables", { variablesReference, ...paging })).variables;
  }

  /** Follows names down from the frame's scopes. `container` holds the last. */
  async find(...names: string[]) {
    const { scopes } = await this.ask("scopes", { frameId: this.frame });
    let containers: number[] = scopes.map((scope: DebugProtocol.Scope) => scope.variablesReference);
    let found!: DebugProtocol.Variable & { container: number };
    for (const name of names) {
      const lists = await Promise.all(
        containers.map(async (container) => (await this.children(container)).map((each) => ({ ...each, container }))),
      );
      found = lists.flat().find((each) => each.name === name)!;
      if (!found) throw new Error(`no ${name} among ${lists.flat().map((each) => each.name)}`);
      containers = [found.variablesReference];
    }
    return found;
  }

  /** The rows of a scope, or of a variable. */
  async show(...names: string[]) {
    const { scopes } = await this.ask("scopes", { frameId: this.frame });
    const parent = scopes.find(({ name }: DebugProtocol.Scope) => name === names[0]) ?? (await this.find(...names));
    return (await this.children(parent.variablesReference)).map(
      ({ name, type, value }) => `${name}${type ? `: ${type}` : ""} = ${value}`,
    );
  }

  /** What the hex viewer would show of a variable. */
  async bytes(name: string, offset = 0) {
    const { memoryReference } = await this.find(name);
    const { data } = await this.ask("readMemory", { memoryReference, offset, count: 1024 });
    return Buffer.from(data, "base64").toString();
  }

  /** The result, or the error's message after "refused: ". */
  async evaluate(expression: string, context = "watch"): Promise<string> {
    return this.ask("evaluate", { expression, context, frameId: this.frame }).then(
      ({ result }) => result,
      ({ message }) => `refused: ${message}`,
    );
  }

  async setValue(names: string[], value: string) {
    const { container, name } = await this.find(...names);
    return (await this.ask("setVariable", { variablesReference: container, name, value })).value;
  }

  async watchWrites(names: string[], more: object = {}) {
    const { container, name } = await this.find(...names);
    const { dataId } = await this.ask("dataBreakpointInfo", { variablesReference: container, name });
    return (await this.ask("setDataBreakpoints", { breakpoints: [{ dataId, ...more }] })).breakpoints[0];
  }
}
