// The process that runs a launched program.
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { RequestError } from "../../runtime/debug/model/request-error";

const KEPT_ERROR_CHARACTERS = 2000;

export class RuntimeProcess {
  /** Where it listens, with its token. */
  readonly address: Promise<string>;
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly exit: Promise<string>;
  private errors = "";

  /** `script` is the command line's. The process ends by itself when its standard input does, as when we die. */
  constructor(script: string, inEditor: boolean) {
    const child = spawn(process.execPath, [...(inEditor ? [] : process.execArgv), script, "debuggee"], {
      // The editor's own Node runs it, so that nothing need be installed.
      env: inEditor ? { ...process.env, ELECTRON_RUN_AS_NODE: "1" } : process.env,
      // Otherwise it could not outlive us when it is released.
      detached: true,
      windowsHide: true,
    });
    this.child = child;
    child.stderr.on("data", (data) => (this.errors = (this.errors + String(data)).slice(-KEPT_ERROR_CHARACTERS)));
    this.exit = new Promise((resolve) => {
      child.once("error", (error) => resolve(`could not be started (${error.message})`));
      child.once("close", (status, signal) =>
        resolve(signal ? `was ended by ${signal}` : `exited with status ${status}`),
      );
    });
    this.address = new Promise((resolve, reject) => {
      createInterface({ input: child.stdout }).once("line", resolve);
      void this.obituary().then((text) => reject(new RequestError(text)));
    });
  }

  get pid(): number | undefined {
    return this.child.pid;
  }

  /** How it ended, once it has. */
  async obituary(): Promise<string> {
    const how = await this.exit;
    const why = this.errors.includes("heap out of memory") ? ": it ran out of memory" : "";
    return `The program's process ${how}${why}.`;
  }

  /** Lets it run on by itself. */
  async release(): Promise<void> {
    const { stdin } = this.child;
    await new Promise<void>((resolve) => stdin.once("error", () => resolve()).end("\n", resolve));
    this.child.unref();
  }

  async kill(): Promise<void> {
    this.child.kill("SIGKILL");
    await this.exit;
  }
}
