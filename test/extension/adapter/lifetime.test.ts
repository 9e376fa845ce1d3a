import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { expect, test, vi } from "vitest";
import WebSocket from "ws";
import { readLaunch } from "../../../extension/adapter/configuration";
import { cli, type Editor } from "./editor";
import { debug, debugX10, testTwins } from "./sessions";
import { echo, endless, visit } from "./twins";

function isAlive(pid: number) {
  try {
    return (
      process.kill(pid, 0) &&
      !/\) Z /.test(process.platform === "linux" ? fs.readFileSync(`/proc/${pid}/stat`, "utf8") : "")
    );
  } catch {
    return false;
  }
}

/** Starts `homeplace run --inspect` as a terminal would. */
async function inspect({ program }: Editor) {
  const child = spawn(process.execPath, [cli, "run", "--inspect", program], { cwd: path.dirname(program) });
  const printed = { stdout: "", stderr: "" };
  child.stdout.on("data", (data) => (printed.stdout += data));
  child.stderr.on("data", (data) => (printed.stderr += data));
  const ended = once(child, "close").then(([status]) => ({ status, ...printed }));
  await once(child.stderr, "data");
  return { child, ended, url: /ws:\S+/.exec(printed.stderr)![0] };
}

testTwins(
  "Run Without Debugging ignores breakpoints, and reads a file as its input",
  echo,
  async (editor, _, folder) => {
    fs.writeFileSync(path.join(folder, "input.txt"), "from a file\n");
    await editor.open({ noDebug: true, stdin: "input.txt" });
    await editor.breakAt("print");
    expect(await editor.arrival()).toBe("exited 0");
    expect(editor.output()).toBe("got from a file\ndone\n");
  },
);

testTwins("an attached program keeps its terminal, and runs on when the debugger leaves", echo, async (editor) => {
  const { child, ended, url } = await inspect(editor);
  child.stdin.end("typed\n");
  await editor.open({ url }, "attach");
  await editor.breakAt("write");
  await editor.go("configurationDone");
  expect(await editor.evaluate("line")).toBe('"typed"');
  await editor.go("reverseContinue");
  await editor.ask("disconnect");
  expect(await ended).toMatchObject({ status: 0, stdout: "got typed\ndone\n" });
});

testTwins(
  "a launched program runs on to its end when Disconnect says not to terminate it",
  echo,
  async (editor, _, folder) => {
    await editor.open({ stdin: editor.program });
    await editor.breakAt("again");
    await editor.go("configurationDone");
    await editor.go("stepBack");
    const { systemProcessId } = (await editor.event("process")).body;
    await editor.ask("disconnect", { terminateDebuggee: false });
    await vi.waitFor(() => expect(isAlive(systemProcessId)).toBe(false), 30_000);
    expect(fs.readFileSync(path.join(folder, "log.txt"), "utf8")).toMatch(/!$/);
  },
);

test("a program that was left to run outlives the adapter, and any other ends with the session", async () => {
  for (const terminateDebuggee of [false, true, undefined]) {
    await debugX10(endless.x10, async (editor) => {
      await editor.runTo("spin");
      const { systemProcessId } = (await editor.event("process")).body;
      const gone = once(editor.adapter, "exit");
      await editor.ask("disconnect", { terminateDebuggee });
      await gone;
      const alive = isAlive(systemProcessId);
      if (alive) process.kill(systemProcessId, "SIGKILL");
      expect(alive).toBe(terminateDebuggee === false);
    });
  }
});

test("a connection without the token, or from a browser, is refused", () =>
  debugX10(visit.x10, async (editor) => {
    const { ended, url } = await inspect(editor);
    const refusal = async (address: string, origin?: string) =>
      (await once(new WebSocket(address, { origin }), "error"))[0].message;
    expect(await refusal(new URL("/", url).href)).toMatch(/401/);
    expect(await refusal(`${url}0`)).toMatch(/401/);
    expect(await refusal(url, "http://localhost")).toMatch(/403/);
    const { port, pathname } = new URL(url);
    await editor.open({ port: Number(port), token: pathname.slice(1), stopOnEntry: true }, "attach");
    await editor.go("configurationDone");
    expect(await refusal(url)).toMatch(/409/);

    editor.adapter.kill("SIGKILL");
    expect(await ended).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("connection to the debugger was lost"),
    });
  }));

test("when the program's process dies, the editor is told", () =>
  debugX10(endless.x10, async (editor) => {
    await editor.runTo("spin");
    process.kill((await editor.event("process")).body.systemProcessId, "SIGKILL");
    await editor.event("terminated");
    expect(editor.output("important")).toMatch(/^The program's process /);
  }));

test("when the adapter dies, a running program does not stay behind", () =>
  debugX10(endless.x10, async (editor) => {
    await editor.open();
    await editor.ask("configurationDone");
    await editor.event("output");
    const { systemProcessId } = (await editor.event("process")).body;
    editor.adapter.kill("SIGKILL");
    await vi.waitFor(() => expect(isAlive(systemProcessId)).toBe(false), 30_000);
  }));

test("a program that cannot start gets one message, with its place", () =>
  debug({ "Main.x10": "public class Main {\n  def f( {}\n}" }, async (editor) => {
    await expect(editor.open()).rejects.toThrow(/^Main.x10:2:\d+: error: /);
  }));

test.each([
  [{ args: ["a", 1] }, '"args[1]" must be a string.'],
  [{ sourcePath: "lib" }, '"sourcePath" must be a list.'],
  [{ races: "yes" }, '"races" must be true or false.'],
  [{ program: undefined }, '"program" is missing.'],
])("the launch setting %j is refused by name", (settings, message) => {
  expect(() => readLaunch({ program: "a.chpl", seed: null, ...settings })).toThrow(message);
});

test("a breakpoint holds through a link, and when it is set before the launch", () =>
  debugX10(visit.x10, async (editor, folder) => {
    fs.symlinkSync(folder, path.join(folder, "link"), "junction");
    const source = { path: path.join(folder, "link", "Main.x10") };
    await editor.ask("initialize", { adapterID: "homeplace" });
    await editor.event("initialized");
    const { breakpoints } = await editor.ask("setBreakpoints", {
      source,
      breakpoints: [{ line: editor.line("back") }],
    });
    await editor.ask("configurationDone");
    expect(await editor.go("launch", { program: editor.program })).toMatch(/back$/);
    expect(editor.stop.hitBreakpointIds).toEqual([breakpoints[0].id]);
  }));
