import path from "node:path";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { rename } from "../../../language-server/features/rename";
import { chapelCommandLine } from "../../../compiler/project/command-line";
import { Project } from "../../../compiler/project";
import { homeplace } from "../../extension/cli/command-line";
import { opened } from "../../language-server/features/marked";
import { folderOf } from "../../language-server/lsp/editor-on";
import { diagnosticsOf, type Files, projectOf } from "../../language-server/snippets";

const brick = (name: string, more = ""): string => `[brick]\nname = "${name}"\nversion = "0.1.0"\n${more}\n`;
const short = (file: string): string => path.relative(path.resolve("/project"), file).replaceAll(path.sep, "/");

function buildFor(files: Files) {
  const { source, project } = projectOf(files);
  const build = project.buildOf(source);
  return { ...build, searchPath: build.searchPath.map(short), files: build.files.map(short) };
}

beforeEach(() => void vi.stubEnv("MASON_HOME", path.resolve("/project/home")));
afterEach(() => void vi.unstubAllEnvs());

describe("compopts", () => {
  test.each([
    '"-M lib -s rank=2 --fast -sdebug"',
    '"-Mlib  -srank=2 --set debug --fast"',
    '["--module-dir=lib", "--set=rank=2", "--fast", "-s", "debug"]',
    '["--module-dir", "lib", "-srank=2", "-sdebug=true", "--fast"]',
  ])("are read from %s", (compopts) => {
    expect(buildFor({ "test/t.chpl": "", "Mason.toml": brick("P", `compopts = ${compopts}`) })).toEqual({
      searchPath: ["test", "src", "lib"],
      files: ["src/P.chpl"],
      configs: [
        { name: "rank", value: "2" },
        { name: "debug", value: "true" },
      ],
      flags: ["--fast"],
      args: [],
    });
  });

  test("of an example are for it alone", () => {
    const toml = brick(
      "P",
      '[examples]\nexamples = ["e.chpl"]\n[examples.e]\ncompopts = "-sn=1"\nexecopts = "--m=2 -nl 3"',
    );
    expect(buildFor({ "example/e.chpl": "", "Mason.toml": toml })).toMatchObject({
      configs: [{ name: "n" }],
      args: ["--m=2"],
    });
    expect(buildFor({ "test/e.chpl": "", "Mason.toml": toml })).toMatchObject({ configs: [], args: [] });
  });
});

describe("dependencies", () => {
  const needing = (lines: string): Files => ({
    "src/P.chpl": "use A;",
    "Mason.toml": brick("P", `[dependencies]\n${lines}`),
  });

  test("come from the registry's pool and from git's, with their own and the newest of each", () => {
    const files = {
      ...needing('A = "1.9.0"\nG = { git = "url" }\n[dependencies.H]\ngit = "url"\nbranch = "dev"'),
      "home/git/G-HEAD/Mason.toml": brick("G", '[dependencies]\nA = "1.10.0"'),
      "home/src/A-1.10.0/Mason.toml": brick(
        "A",
        'compopts = "-sfromA"\n[dependencies]\nB = "0.1.0"\nG = { git = "url" }',
      ),
    };
    expect(buildFor(files).files).toEqual(["home/src/A-1.10.0/src/A.chpl", "home/git/G-HEAD/src/G.chpl"]);
    expect(buildFor(files).searchPath.slice(3)).toEqual(["home/git/H-dev/src", "home/src/B-0.1.0/src"]);
    expect(buildFor(files).configs).toEqual([{ name: "fromA", value: "true" }]);
  });

  test("follow the lock where the version that is asked for was never downloaded", () => {
    const locked = {
      ...needing('A = "1.0.0"'),
      "Mason.lock": '[A]\nversion = "1.2.0"',
      "home/src/A-1.2.0/Mason.toml": brick("A"),
    };
    expect(buildFor(locked).files).toEqual(["home/src/A-1.2.0/src/A.chpl"]);
    expect(buildFor({ ...locked, "home/src/A-1.0.0/Mason.toml": brick("A") }).files).toEqual([
      "home/src/A-1.0.0/src/A.chpl",
    ]);
  });

  test("that are not downloaded say how to get them", () => {
    expect(diagnosticsOf(needing('A = "1.0.0"'))).toMatchObject([
      { code: "missing-module", message: expect.stringMatching(/not downloaded .*A-1\.0\.0.*mason build/) },
    ]);
  });
});

test.each([
  ['[brick]\nname = "P"\nversion = 0.1.0\n', /line 3 .* not valid TOML/],
  ['[brick]\nname = "P"\nname = "Q"\n', /line 3 .* not valid TOML/],
  ['[Brick]\nname = "P"\n', /line 1 .* no \[brick\]/],
  ['# name = "P"\n[brick]\nversion = "1"\n', /line 2 .* 'brick.name' must be/],
  [brick("P", "compopts = 3"), /line 4 .* 'brick.compopts' must be a string or an array/],
  [brick("P", "[dependencies]\nA = 1.0"), /line 5 .* 'dependencies.A' must be a version/],
  [brick("P", 'compopts = ""\n[examples.e]\ncompopts = [1]'), /line 6 .* 'examples.e.compopts'/],
])("the manifest %j is refused at its line", (toml, message) => {
  expect(diagnosticsOf({ "src/P.chpl": "var x = 1;", "Mason.toml": toml })).toMatchObject([
    { code: "manifest", severity: "error", message: expect.stringMatching(message) },
  ]);
});

test("a package's test runs with no option", () => {
  const { folder, write } = folderOf({
    "Mason.toml": brick(
      "P",
      `compopts = "-M lib -seltType=real(32) -sword='hi' -sn=2**3"\n[dependencies]\nA = "1.0.0"`,
    ),
    "src/P.chpl":
      'module P { config type eltType = int; config param word = ""; config const n = 1; } module Second { var s = 2; }',
    "lib/L.chpl": "var l = 3;",
    "home/src/A-1.0.0/Mason.toml": brick("A"),
    "home/src/A-1.0.0/src/A.chpl": "var a = 4;",
    "test/t.chpl": "use Second, P, L, A; writeln((eltType: string, word, n, s, l, a));",
  });
  const run = (...args: string[]) =>
    homeplace(["run", "test/t.chpl", ...args], { cwd: folder, env: { MASON_HOME: path.join(folder, "home") } });
  expect(run().stdout).toBe("(real(32), hi, 8, 2, 3, 4)\n");
  expect(run("--n=5").stdout).toBe("(real(32), hi, 5, 2, 3, 4)\n");
  write("Mason.toml", '[brick]\nname = "P\n');
  expect(run()).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^Mason.toml:2:\d+: error: this is not valid TOML/),
  });
});

test("the real compiler gets the package, and each config that it must know", () => {
  const { source, project: files } = projectOf({
    "test/t.chpl": "use P;",
    "src/P.chpl": 'config param rank = 1, word = "", debug = false; config type t = int; config const n = 1;',
    "Mason.toml": brick("P", 'compopts = "--fast -srank=2"'),
  });
  const configs = [
    { name: "P.t", value: "real" },
    { name: "ofAnotherProgram", value: "1" },
  ];
  const args = ["--rank", "3", "--debug", "--word=hi", "--n=4", "--", "--rank=5"];
  const { compiler, program } = chapelCommandLine(source, new Project(files, [], { configs }), args);
  expect(compiler.map((word) => (path.isAbsolute(word) ? short(word) : word)).join(" ")).toBe(
    '-M src src/P.chpl --main-module t --fast -srank=3 -sP.t=real -sdebug=true -sword="hi"',
  );
  expect(program).toEqual(["--n=4", "--", "--rank=5"]);
});

test("rename leaves alone what Mason downloaded", () => {
  const { mention, codebase } = opened({
    "src/P.chpl": "use A; ‸f();",
    "Mason.toml": brick("P", '[dependencies]\nA = "1.0.0"'),
    "home/src/A-1.0.0/src/A.chpl": "proc f() {}",
  });
  expect(() => rename(mention(), "g", codebase)).toThrow("Mason downloaded");
});
