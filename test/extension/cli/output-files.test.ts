import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { text } from "node:stream/consumers";
import { expect, it } from "vitest";
import { inScratchFolder } from "../../run-program";
import { homeplace, root } from "./command-line";

const FILES = {
  "a.chpl": "use M; writeln(x);",
  "b.chpl": "writeln(2);",
  "lib/M.chpl": "module M { const x = 1; }",
  "data.txt": "data",
  "reads.chpl": 'use IO; writeln(open("data.txt", ioMode.r).reader(locking = false).readAll(string));',
};

function inProject(use: (cwd: string, read: (name: string) => string) => void) {
  return inScratchFolder(FILES, (cwd) => {
    fs.symlinkSync("b.chpl", path.join(cwd, "soft"));
    fs.linkSync(path.join(cwd, "lib/M.chpl"), path.join(cwd, "hard"));
    fs.symlinkSync("out", path.join(cwd, "dangling"));
    const read = (name: string) => fs.readFileSync(path.join(cwd, name), "utf8");
    use(cwd, read);
    for (const [name, text] of Object.entries(FILES)) expect(read(name)).toBe(text);
  });
}

/** `line` follows the command's name in a shell. */
function inShell(cwd: string, line: string) {
  const words = ["-c", `"$0" "$1" ${line}`, process.execPath, path.join(root, "dist/homeplace.js")];
  return spawnSync("/bin/sh", words, { cwd, encoding: "utf8" });
}

it.each([
  ["run --html a.chpl b.chpl", /a source file/],
  ["run --report b.chpl b.chpl", /a source file/],
  ["explore --report a.chpl b.chpl", /a source file/],
  ["run --report New.X10 b.chpl", /a source file/],
  ["run --report Mason.toml b.chpl", /a source file/],
  ["run --report soft reads.chpl", /a source file/],
  ["run --source-path lib --report hard a.chpl", /the source file .*M.chpl/],
  ["explore --source-path lib --report hard a.chpl", /the source file .*M.chpl/],
  ["run --report out --html lib/../out b.chpl", /also the file of --report/],
  ["run --report out --html dangling b.chpl", /also the file of --report/],
  ["run --report data.txt b.chpl < data.txt", /also standard input/],
  ["explore --report data.txt b.chpl >> data.txt", /also standard output/],
  ["run --report lib b.chpl", /Is a directory/],
  ["run --report none/r.json b.chpl", /No such file/],
])("refuses %s", (line, message) =>
  inProject((cwd) => {
    const before = fs.readdirSync(cwd);
    expect(inShell(cwd, line)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
    expect(fs.readdirSync(cwd)).toEqual(before);
  }),
);

it.each(["run", "explore"])("%s puts its report beside a file that the program uses", (verb) =>
  inProject((cwd, read) => {
    const run = homeplace([verb, "--report", "data.txt", "reads.chpl"], { cwd });
    expect(run).toMatchObject({ status: 0, stderr: expect.stringContaining("writes data.1.txt instead") });
    expect(JSON.parse(read("data.1.txt"))).toMatchObject({ version: 1 });
  }),
);

it("writes through a link, and after the program's own output on /dev/stdout", () =>
  inProject((cwd, read) => {
    homeplace(["run", "--report", "dangling", "b.chpl"], { cwd });
    expect(JSON.parse(read("out"))).toEqual({ version: 1, findings: [], writes: [] });
    inShell(cwd, "run --report /dev/stdout b.chpl > both");
    expect(read("both")).toBe(`2\n${read("out")}`);
  }));

it
  .skipIf(!fs.existsSync("/dev/full"))
  .each([
    "check b.chpl > /dev/full",
    "run b.chpl > /dev/full",
    "run --races b.chpl > /dev/full",
    "run --report /dev/full b.chpl",
    "run --html /dev/full b.chpl",
    "explore --runs 1 b.chpl > /dev/full",
    "--help > /dev/full",
  ])("a full disk gets one line: %s", (line) =>
  inProject((cwd) => {
    const stderr = expect.stringMatching(/^homeplace: .* cannot be written: No space left on device\n$/);
    expect(inShell(cwd, line)).toMatchObject({ status: 2, stderr });
  }),
);

it.skipIf(!fs.existsSync("/dev/full")).each(["dap", "lsp"])("so does %s", async (command) => {
  const full = fs.openSync("/dev/full", "w");
  const server = spawn(process.execPath, [path.join(root, "dist/homeplace.js"), command], {
    stdio: ["pipe", full, "pipe"],
  });
  fs.closeSync(full);
  const dap = { seq: 1, type: "request", command: "initialize", arguments: {} };
  const lsp = { jsonrpc: "2.0", id: 1, method: "initialize", params: { capabilities: {} } };
  const request = JSON.stringify(command === "dap" ? dap : lsp);
  server.stdin!.write(`Content-Length: ${request.length}\r\n\r\n${request}`);
  const [stderr, [status]] = await Promise.all([text(server.stderr!), once(server, "exit")]);
  expect([status, stderr]).toEqual([2, "homeplace: standard output cannot be written: No space left on device\n"]);
});

it("a closed pipe ends a command in silence, and the report is still written", () =>
  inProject((cwd, read) => {
    fs.writeFileSync(path.join(cwd, "bad.chpl"), 'writef("%i %i\\n", 1);\n'.repeat(2000));
    fs.writeFileSync(path.join(cwd, "yes.chpl"), 'while true do writeln("y");');
    expect(inShell(cwd, "check bad.chpl | head -1").stderr).toBe("");
    expect(inShell(cwd, "run --report r.json yes.chpl | head -1")).toMatchObject({ stdout: "y\n", stderr: "" });
    expect(JSON.parse(read("r.json"))).toMatchObject({ version: 1, cutShort: true });
  }));

it("a replay says so when other files keep it from its finding", () =>
  inProject((cwd, read) => {
    const text = `use FileSystem; var n = 0;
      if !exists("done") { mkdir("done"); cobegin with (ref n) { n += 1; n += 2; } }`;
    fs.writeFileSync(path.join(cwd, "once.chpl"), text);
    homeplace(["run", "--races", "--report", "r.json", "once.chpl"], { cwd });
    const replay = () =>
      homeplace(["run", "--replay", JSON.parse(read("r.json")).findings[0].replay, "once.chpl"], { cwd });
    expect(replay().stderr).toMatch(/did not come to its finding/);
    fs.rmdirSync(path.join(cwd, "done"));
    expect(replay().stderr).not.toMatch(/did not come/);
  }));
