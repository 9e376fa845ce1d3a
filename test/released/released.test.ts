// What users stored with the first release must open in every later one. That release wrote the samples here, so never
// write them anew: a failure means that a change broke the promise. A token holds a fingerprint of its program's text.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { readAttach } from "../../extension/adapter/configuration";
import { compileProgram } from "../../runtime/compile";
import { explore } from "../../runtime/explore/explore";
import { decodeToken } from "../../runtime/explore/token";
import type { Report, ReportedFinding } from "../../runtime/report";
import { checkSettings } from "../../runtime/settings";
import { Editor } from "../extension/adapter/editor";
import { inScratchFolder, type RunOptions, runProgram } from "../run-program";

const read = (name: string) => fs.readFileSync(path.join(__dirname, name), "utf8");
const run = (program: string, options: RunOptions) => runProgram(program, read(`programs/${program}`), options);
const places = ({ locations }: ReportedFinding) =>
  locations.map(({ line, locale, task }) => `line ${line}, locale ${locale}, task ${task}`);

type Sample = RunOptions & {
  program: string;
  replay: string;
  kind: string;
  at: string[];
  status: number;
  stdout: string;
};

// The programs print the order in which their tasks ran, so the output shows a schedule that has drifted.
it.each<Sample>(JSON.parse(read("tokens.json")))(
  "a token replays its $kind in $program",
  async ({ kind, at, status, stdout, ...given }) => {
    const again = await run(given.program, given);
    expect(again).toMatchObject({ status, stdout });
    const finding = again.findings[decodeToken(given.replay).finding];
    expect({ kind: finding.kind, at: places(finding) }).toEqual({ kind, at });
  },
);

describe("a report of version 1", () => {
  /** Wording and tokens may change, and fields may be added. */
  const stored = (name: string): Report =>
    JSON.parse(read(`reports/${name}.json`), (key, value) =>
      ["message", "note", "replay"].includes(key) ? expect.any(String) : value,
    );

  it("is what run still writes", async () => {
    const { findings, writes } = stored("run");
    expect(await run("files.chpl", { args: ["--fault=overlap"], seed: 4, races: true })).toMatchObject({
      findings,
      writes,
    });
  });

  it("is what explore still writes", () =>
    inScratchFolder({ "locks.chpl": read("programs/locks.chpl") }, async (cwd) => {
      const settings = checkSettings({ program: "locks.chpl", args: ["--n=12"], locales: 2, cwd }, {});
      const report = await explore(await compileProgram(settings), settings, { runs: 60, input: () => Buffer.of() });
      expect(report).toMatchObject(stored("explore"));
    }));
});

describe("a launch configuration", () => {
  const configurations: Record<string, unknown>[] = JSON.parse(read("launch.json"), (_, value) =>
    typeof value === "string" ? value.replace("${workspaceFolder}", __dirname) : value,
  ).configurations;
  const named = (name: string) => configurations.find((each) => each.name === name)!;

  async function launch(name: string, play: (editor: Editor) => Promise<void>) {
    const editor = new Editor("");
    try {
      await editor.open(named(name));
      await play(editor);
    } finally {
      editor.adapter.kill();
    }
  }

  const kinds = async (editor: Editor) =>
    (await editor.ask("homeplace/report")).findings.map(({ kind }: ReportedFinding) => kind);

  it("has only settings that the extension still declares", () => {
    const declared = JSON.parse(read("../../package.json")).contributes.debuggers[0].configurationAttributes;
    for (const configuration of configurations) {
      const settings = Object.keys(configuration).filter((key) => !["type", "request", "name"].includes(key));
      expect(Object.keys(declared[String(configuration.request)].properties)).toEqual(expect.arrayContaining(settings));
    }
  });

  it("runs with the defaults", () =>
    launch("Defaults", async (editor) => {
      expect(await editor.go("configurationDone")).toBe("exited 0");
      expect(editor.output()).toBe("10\n");
    }));

  it("runs with every setting", () =>
    launch("Every setting", async (editor) => {
      await editor.ask("setExceptionBreakpoints", { filters: [] });
      expect(await editor.go("configurationDone")).toMatch(/^entry/);
      expect(await editor.go("continue")).toBe("exited 0");
      expect(editor.output()).toBe("hello given 3 const\n021");
      expect(new Set(await kinds(editor))).toEqual(new Set(["data-race", "file-shared-page"]));
    }));

  it("replays a token", () =>
    launch("Replay", async (editor) => {
      await editor.go("configurationDone");
      expect(await kinds(editor)).toEqual(["deadlock"]);
    }));

  it("names the program to attach to", () => {
    expect(readAttach(named("Attach"))).toMatchObject({
      address: "ws://127.0.0.1:4001/given",
      roots: { local: __dirname, remote: "/project" },
      stopOnEntry: true,
    });
  });
});
