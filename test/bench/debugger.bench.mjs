// What the debugger's user waits for, timed over DAP. An argument keeps only the programs whose names contain it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { ProtocolClient } from "@vscode/debugadapter-testsupport/lib/protocolClient.js";
import { benchFolder, bestOfThree, homeplace, root } from "./measure.mjs";

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "homeplace-bench-"));
const wanted = (program) => path.basename(program).includes(process.argv[2] ?? "");

function write(name, text) {
  fs.writeFileSync(path.join(folder, name), text);
  return path.join(folder, name);
}

/** The same statements in both languages. Those that end in `// stop` get a breakpoint. */
function twins(name, chapel, x10) {
  return [
    write(`${name}.chpl`, chapel),
    write(`${name}.x10`, `public class ${name} { public static def main(Rail[String]) {\n${x10}\n} }`),
  ].filter(wanted);
}

async function millisecondsOf(action) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

/** `play` gets a client, and a function that launches the program and waits for an event. Gives the least of three. */
async function inSession(program, settings, play) {
  const results = [];
  while (results.length < 3) {
    const adapter = spawn(process.execPath, homeplace("dap"), { stdio: ["pipe", "pipe", "inherit"] });
    const client = new ProtocolClient();
    client.connect(adapter.stdout, adapter.stdin);
    const until = (event, command, args) => Promise.all([once(client, event), client.send(command, args)]);
    const lines = fs.readFileSync(program, "utf8").split("\n");
    const breakpoints = lines.flatMap((text, at) => (text.endsWith("// stop") ? [{ line: at + 1 }] : []));
    const launch = async (event) => {
      await until("initialized", "launch", { program, ...settings });
      await client.send("setBreakpoints", { source: { path: program }, breakpoints });
      await until(event, "configurationDone");
    };
    await client.send("initialize", { adapterID: "homeplace", pathFormat: "path" });
    results.push(await play({ client, launch, until }));
    adapter.kill();
  }
  return Math.min(...results);
}

/** As VS Code launches: the run is recorded for the views. */
const IN_EDITOR = { views: true };
const report = (program, text) => console.log(`${path.basename(program).padEnd(18)} ${text}`);

async function firstStop() {
  const [{ seconds }] = bestOfThree([["-e", "0"]]);
  for (const program of ["locales.chpl", "BackHome.x10"]
    .map((name) => path.join(root, "examples", name))
    .filter(wanted)) {
    const time = await inSession(program, { ...IN_EDITOR, stopOnEntry: true }, ({ launch }) =>
      millisecondsOf(() => launch("stopped")),
    );
    report(program, `launch to first stop: ${time.toFixed(0)} ms, ${(time / 1000 / seconds).toFixed(1)}x node -e 0`);
  }
}

async function stepBack() {
  for (const program of twins(
    "Million",
    "var sum = 0;\nfor i in 1..500_000 {\n  const rest = i % 7;\n  sum += rest;\n}\nwriteln(sum); // stop",
    "var sum: Long = 0;\nfor (i in 1..500000) {\n  val rest = i % 7;\n  sum += rest;\n}\nConsole.OUT.println(sum); // stop",
  )) {
    const time = await inSession(program, IN_EDITOR, async ({ launch, until }) => {
      await launch("stopped");
      return millisecondsOf(() => until("stopped", "stepBack", { threadId: 1 }));
    });
    report(program, `step back after a million statements: ${time.toFixed(0)} ms`);
  }
}

async function pause() {
  for (const program of twins(
    "Endless",
    'writeln("go");\nvar n = 0;\nwhile true do n += 1;',
    'Console.OUT.println("go");\nvar n: Long = 0;\nwhile (true) n += 1;',
  )) {
    const time = await inSession(program, IN_EDITOR, async ({ launch, until }) => {
      await launch("output");
      return millisecondsOf(() => until("stopped", "pause", { threadId: 1 }));
    });
    report(program, `pause in an endless loop: ${time.toFixed(0)} ms`);
  }
}

async function crowd() {
  for (const program of twins(
    "Crowd",
    "var never: sync bool;\ncoforall i in 0..<10_000 do on Locales[i % 64] do never.readFF();",
    "finish for (i in 0..9999) at (Place(i % 64)) async when (false) {}",
  )) {
    const time = await inSession(program, { ...IN_EDITOR, locales: 64 }, async ({ client, launch }) => {
      await launch("stopped");
      return millisecondsOf(async () => {
        const [{ body }] = await Promise.all([client.send("threads"), client.send("homeplace/locales")]);
        if (body.threads.length < 10_000) throw new Error(`only ${body.threads.length} tasks are alive`);
      });
    });
    report(program, `10,000 tasks on 64 locales, as threads and in the Locales view: ${time.toFixed(0)} ms`);
  }
}

async function overhead() {
  const programs = path.join(benchFolder, "programs");
  for (const program of fs
    .readdirSync(programs)
    .map((name) => path.join(programs, name))
    .filter(wanted)) {
    const [{ seconds }] = bestOfThree([homeplace("run", program)]);
    const ratio = async (settings) => {
      const time = await inSession(program, settings, ({ launch }) => millisecondsOf(() => launch("exited")));
      return `${(time / 1000 / seconds).toFixed(1)}x`;
    };
    const [debugged, counting] = [
      await ratio({ ...IN_EDITOR, communication: false }),
      await ratio({ ...IN_EDITOR, communication: true }),
    ];
    report(
      program,
      `run ${seconds.toFixed(2)} s; under the debugger ${debugged}; counting gets and puts too ${counting}`,
    );
  }
}

try {
  for (const measure of [firstStop, stepBack, pause, crowd, overhead]) await measure();
} finally {
  fs.rmSync(folder, { recursive: true });
}
