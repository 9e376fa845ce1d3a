// "Debug here" after a run has ended, with the adapter in the editor's own process, as it is in VS Code.
import fs from "node:fs";
import path from "node:path";
import { PassThrough } from "node:stream";
import { expect, test } from "vitest";
import { HomeplaceSession } from "../../../extension/adapter/debug-session";
import { KeptRuns } from "../../../extension/adapter/kept-runs";
import { inScratchFolder } from "../../run-program";
import { cli, Editor } from "./editor";

const JOB = `
  use IO, FileSystem;
  if exists("out.txt") then exit(0);
  var word = open("in.txt", ioMode.r).reader(locking = false).readAll(string);
  remove("in.txt"); // remove
  const typed = readLine(stripNewline = true);
  writeln("read ", word);
  const output = open("out.txt", ioMode.cw).writer(locking = false);
  output.write(word, typed); // write
  output.close();
  const log = open("log.txt", ioMode.a).writer(locking = false);
  log.write("ran ", open("log.txt", ioMode.r).size); // log
  log.close();
  writeln(open("big.dat", ioMode.r).reader(locking = false).readByte());`;
const FILES = { "job.chpl": JOB, "in.txt": "one", "log.txt": "old ", "typed.txt": "two\n", "big.dat": "A" };
const FINISHED = { "in.txt": undefined, "out.txt": "onetwo", "log.txt": "old ran 4" };

class Window {
  readonly runs = new KeptRuns();
  private readonly sessions: HomeplaceSession[] = [];

  constructor(readonly folder: string) {}

  /** Starts a session, whose id is its number from 1. */
  async launch(settings: object) {
    const id = String(this.sessions.length + 1);
    const session = new HomeplaceSession(cli, { runs: this.runs, session: id });
    const [requests, answers] = [new PassThrough(), new PassThrough()];
    this.sessions.push(session);
    session.setRunAsServer(true);
    session.start(requests, answers);
    const editor = new Editor(path.join(this.folder, "job.chpl"), [answers, requests]);
    await editor.open({ views: true, stdin: "typed.txt", ...settings });
    this.runs.want(id);
    return editor;
  }

  async runToEnd(settings: object = {}) {
    const editor = await this.launch(settings);
    expect(await editor.go("configurationDone")).toBe("exited 0");
    await editor.ask("disconnect");
    return editor;
  }

  disk() {
    const read = (file: string) => (fs.existsSync(file) ? fs.readFileSync(file, "utf8") : undefined);
    return Object.fromEntries(Object.keys(FINISHED).map((name) => [name, read(path.join(this.folder, name))]));
  }

  close() {
    for (const each of [...this.sessions, this.runs]) each.dispose();
  }
}

function inWindow(play: (window: Window) => Promise<void>) {
  return inScratchFolder(FILES, async (folder) => {
    const window = new Window(folder);
    await play(window).finally(() => window.close());
  });
}

test.each([false, true])("an ended run is revisited with its old files, and writes none (noDebug %s)", (noDebug) =>
  inWindow(async (window) => {
    await window.runToEnd({ noDebug });
    fs.rmSync(path.join(window.folder, "typed.txt"));
    expect(window.disk()).toEqual(FINISHED);

    const again = await window.launch({ revisit: "1", stopOnEntry: true });
    await again.go("configurationDone");
    await again.breakAt("write");
    expect(await again.go("continue")).toMatch(/write$/);
    expect(await again.evaluate("word + typed")).toBe('"onetwo"');
    expect(again.output()).toBe("read one\n");
    await again.ask("terminate");
    await again.ask("disconnect");
    expect(window.disk()).toEqual(FINISHED);

    const third = await window.launch({ revisit: "2", stopOnEntry: true });
    await third.go("configurationDone");
    await third.go("restart", { arguments: { program: third.program } });
    expect(await third.go("continue")).toBe("exited 0");
    expect((await third.ask("homeplace/report")).writes.at(-1)).toMatchObject({ path: "log.txt", offset: 4 });
    expect(window.disk()).toEqual(FINISHED);
  }),
);

test("the user's changes are repeated, and going past where the run was stopped writes nothing", () =>
  inWindow(async (window) => {
    const first = await window.launch({});
    await first.breakAt("remove");
    await first.go("configurationDone");
    await first.evaluate('word = "changed"', "repl");
    await first.ask("terminate");

    const again = await window.launch({ revisit: "1" });
    expect(await again.go("configurationDone")).toBe("exited 0");
    expect(again.output()).toBe("read changed\n65\n");
    expect(window.disk()).toEqual({ "in.txt": "one", "out.txt": undefined, "log.txt": "old " });
  }));

test("a file too large to keep, which has changed since, is refused rather than read", () =>
  inWindow(async (window) => {
    const big = path.join(window.folder, "big.dat");
    fs.truncateSync(big, 17 * 2 ** 20);
    await window.runToEnd();
    fs.writeFileSync(big, "B");
    const again = await window.launch({ revisit: "1" });
    await again.go("configurationDone");
    expect(again.stop.text).toMatch(/big.dat has changed since/);
  }));

test.skipIf(process.platform === "win32")(
  "a device gives the same bytes again, and no child process is started again",
  () =>
    inWindow(async (window) => {
      const text = `use Subprocess;
      writeln(openReader("/dev/urandom").readBytes(16).hash());
      var child = spawnshell("echo more >> log.txt; echo said");
      child.wait();`;
      fs.writeFileSync(path.join(window.folder, "job.chpl"), text);
      const first = await window.runToEnd();
      const again = await window.runToEnd({ revisit: "1" });
      expect(first.output()).toMatch(/^\d+\nsaid\n$/);
      expect(again.output()).toBe(first.output());
      expect(window.disk()["log.txt"]).toBe("old more\n");

      await window.runToEnd({ noDebug: true });
      const undebugged = await window.launch({ revisit: "3" });
      await undebugged.go("configurationDone");
      expect(undebugged.stop.text).toMatch(/starts no child process/);
      expect(window.disk()["log.txt"]).toBe("old more\nmore\n");
    }),
);

test("a run that is no longer kept is not started afresh", () =>
  inWindow(async (window) => {
    await window.runToEnd();
    window.runs.want("another");
    await expect(window.launch({ revisit: "1" })).rejects.toThrow(/no longer kept/);
  }));
