// The life of the program under the debugger: launch or attach, start, restart and leave.
import { setTimeout as delay } from "node:timers/promises";
import { type Notice, PROTOCOL_VERSION } from "../../runtime/debug/model/protocol";
import { RequestError } from "../../runtime/debug/model/request-error";
import { Breakpoints } from "./breakpoints";
import { type Configuration, readLaunch } from "./configuration";
import { Connection } from "./connection";
import { Coordinates } from "./coordinates";
import { Events } from "./events";
import type { Keeping } from "./kept-runs";
import { RuntimeProcess } from "./runtime-process";
import type { Target } from "./target";

/** Breakpoints can be verified only once there is a program, so `initialized` waits this long for the launch. */
const LAUNCH_PATIENCE_MS = 50;
/** VS Code waits two seconds for the answer to `disconnect`. */
const LEAVE_PATIENCE_MS = 1500;

/** The runtime may be gone already, or deep in one long operation. */
function isAnswered(request: Promise<unknown>): Promise<boolean> {
  const answered = request.then(
    () => true,
    () => false,
  );
  return Promise.race([answered, delay(LEAVE_PATIENCE_MS, false)]);
}

export class Debuggee implements Target {
  coordinates = new Coordinates();
  client: Target["client"] = {};
  configuration: Configuration | undefined = undefined;
  readonly breakpoints = new Breakpoints(this);
  readonly events = new Events(this, this.breakpoints);
  private process: RuntimeProcess | undefined = undefined;
  private connection: Connection | undefined = undefined;
  /** Resolves once the program has been compiled. */
  private opened: Promise<Connection> | undefined = undefined;
  private readonly told = new Set<"initialized" | "terminated">();
  private configured = false;
  private started = false;
  private leaving: Promise<void> | undefined = undefined;

  /** `script` is the command line's, which the runtime's process runs too. */
  constructor(
    private readonly script: string,
    readonly tell: Target["tell"],
    private readonly keeping: Keeping | undefined,
  ) {}

  readonly ask: Target["ask"] = async (name, args) => {
    if (!this.opened) throw new RequestError("No program has been launched.");
    return (await this.opened).request(name, args);
  };

  get isAlive(): boolean {
    return this.opened !== undefined && !this.told.has("terminated");
  }

  initialize(client: Target["client"]): void {
    this.client = client;
    this.coordinates = new Coordinates(client);
    setTimeout(() => this.tellOnce("initialized"), LAUNCH_PATIENCE_MS);
  }

  async begin(configuration: Configuration): Promise<void> {
    if (this.opened) throw new RequestError("This session has a program already.");
    this.configuration = configuration;
    const setEarlyBreakpoints = this.breakpoints.expectProgram();
    this.opened = this.connect(configuration).then((connection) => this.open(connection, configuration));
    this.tellOnce("initialized");
    try {
      await Promise.all([this.opened, setEarlyBreakpoints()]);
    } catch (error) {
      this.connection?.close();
      await this.process?.kill();
      throw error;
    }
    await this.startWhenReady();
  }

  async configurationDone(): Promise<void> {
    this.configured = true;
    await this.startWhenReady();
  }

  /** `args` are the launch's, as the editor has them now. */
  async restart(args: unknown): Promise<void> {
    if (!this.opened || !this.configuration) throw new RequestError("No program has been launched.");
    if (args && this.configuration.request === "launch" && this.revisited === undefined)
      this.configuration = readLaunch(args);
    await this.open(await this.opened, this.configuration);
    this.told.delete("terminated");
    this.tell("continued", { threadId: 1, allThreadsContinued: true });
    await this.ask("start", { stopOnEntry: this.configuration.stopOnEntry });
  }

  /** Without `terminate`, a launched program ends, and one that was attached to runs on alone. */
  leave(terminate: boolean = this.configuration?.request !== "attach"): Promise<void> {
    return (this.leaving ??= this.part(terminate).then(() => this.tellOnce("terminated")));
  }

  /** The editor has gone without a word. */
  abandon(): void {
    this.connection?.close();
    void this.process?.kill();
  }

  private get revisited(): string | undefined {
    return this.configuration?.request === "launch" ? this.configuration.revisit : undefined;
  }

  private async part(terminate: boolean): Promise<void> {
    const { connection, process, keeping } = this;
    const runsOn = !terminate && this.started && this.isAlive && this.revisited === undefined;
    if (connection && (!process || runsOn)) {
      await isAnswered(connection.request("leave", { terminate }));
      await process?.release();
      this.process = undefined;
      const output = `The program runs on as process ${process?.pid}. Its input has ended, and its output is dropped.\n`;
      if (process) this.tell("output", { category: "console", output });
    } else if (connection?.isOpen && process && keeping?.runs.wants(keeping.session)) {
      const shelved = isAnswered(connection.request("shelve", {}));
      // One that is still running must be seen to stop, or it would go on writing files.
      if (!this.isAlive || (await shelved)) {
        this.connection = this.process = undefined;
        this.opened = undefined;
        keeping.runs.keep(keeping.session, { process, connection });
      }
    }
    this.connection?.close();
    await this.process?.kill();
  }

  private async connect(configuration: Configuration): Promise<Connection> {
    const listener = { notice: (notice: Notice) => this.receive(notice), lost: () => void this.mourn() };
    if (this.revisited !== undefined) {
      const kept = this.keeping?.runs.take(this.revisited);
      if (!kept) throw new RequestError("That run is no longer kept, so the debugger cannot go back into it.");
      this.process = kept.process;
      kept.connection.listener = listener;
      return (this.connection = kept.connection);
    }
    let address: string;
    if (configuration.request === "attach") {
      this.coordinates.roots = configuration.roots;
      address = configuration.address;
    } else {
      this.process = new RuntimeProcess(this.script, this.keeping !== undefined);
      address = await this.process.address;
      const name = configuration.settings.program;
      this.tell("process", { name, systemProcessId: this.process.pid, isLocalProcess: true, startMethod: "launch" });
    }
    return (this.connection = await Connection.open(address, listener));
  }

  private async open(connection: Connection, configuration: Configuration): Promise<Connection> {
    const { noDebug, views } = configuration;
    const settings = configuration.request === "launch" ? configuration.settings : undefined;
    try {
      const { breakpoints, ...program } = await (this.revisited === undefined
        ? connection.request("open", { version: PROTOCOL_VERSION, settings, noDebug, views })
        : connection.request("revisit", { anew: !this.started }));
      this.breakpoints.announce(breakpoints);
      if (views) this.tell("homeplace/opened", program);
      return connection;
    } catch (error) {
      if (error instanceof RequestError) this.tell("output", { category: "stderr", output: `${error.message}\n` });
      if (error instanceof RequestError && views)
        this.tell("homeplace/launchFailed", { code: error.code, message: error.message });
      throw error;
    }
  }

  private async startWhenReady(): Promise<void> {
    const { configuration } = this;
    if (this.started || !configuration || !(this.configured || configuration.noDebug)) return;
    this.started = true;
    // If the launch fails, its own response says so.
    const connection = await this.opened?.catch(() => undefined);
    await connection?.request("start", { stopOnEntry: configuration.stopOnEntry && !configuration.noDebug });
  }

  private receive(notice: Notice): void {
    if (notice.kind !== "ended") return this.events.pass(notice);
    this.tell("exited", { exitCode: notice.status });
    this.tellOnce("terminated");
    // A launched program's process stays, so that its report can still be asked for.
    if (!this.process) this.connection?.close();
  }

  private async mourn(): Promise<void> {
    if (this.told.has("terminated")) return;
    const output = `${(await this.process?.obituary()) ?? "The connection to the program was lost."}\n`;
    this.tell("output", { category: "important", output });
    this.tellOnce("terminated");
  }

  private tellOnce(event: "initialized" | "terminated"): void {
    if (!this.told.has(event)) this.tell(event);
    this.told.add(event);
  }
}
