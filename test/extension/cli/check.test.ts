import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { CODES } from "../../../language-server/checks/codes";
import { inScratchFolder } from "../../run-program";
import { homeplace, root } from "./command-line";

const check = (files: Record<string, string | Uint8Array>, ...args: string[]) =>
  inScratchFolder(files, (cwd) => homeplace(["check", ...args], { cwd }));

const WRONG = { "a.chpl": 'const n = 1;\n\twritef("%d\\n", n);\n' };

test("text shows the line, a caret, the argument and the fix", async () => {
  expect(await check(WRONG, ".")).toEqual({
    status: 1,
    stderr: "",
    stdout: [
      "a.chpl:2:10: error: %d is C's spelling and throws in Chapel: write %i [format-c-style]",
      '    2 | \twritef("%d\\n", n);',
      "      | \t        ^^",
      "  note: a.chpl:2:17: n is its argument",
      "  fix: Change to %i",
      "",
      "1 error in 1 file.\n",
    ].join("\n"),
  });
});

test("SARIF has the rule, the region and the fix", async () => {
  const { runs } = JSON.parse((await check(WRONG, "--format", "sarif", "a.chpl")).stdout);
  const region = { startLine: 2, startColumn: 10, endLine: 2, endColumn: 12 };
  expect(runs[0].results).toMatchObject([
    {
      ruleId: "format-c-style",
      level: "error",
      locations: [{ physicalLocation: { artifactLocation: { uri: "a.chpl" }, region } }],
      fixes: [{ artifactChanges: [{ replacements: [{ deletedRegion: region, insertedContent: { text: "%i" } }] }] }],
    },
  ]);
});

test("SARIF explains each rule, names its version, and has paths from the top of the repository", () =>
  inScratchFolder({ ".git/HEAD": "", "src/my dir/a.chpl": WRONG["a.chpl"], "build/x": "" }, (top) => {
    const file = path.join(top, "src/my dir/a.chpl");
    for (const [cwd, name] of [
      [path.dirname(file), "a.chpl"],
      [path.join(top, "build"), "../src"],
      [path.dirname(top), file],
    ]) {
      const [{ tool, results }] = JSON.parse(homeplace(["check", "--format", "sarif", name], { cwd }).stdout).runs;
      expect(results[0].locations[0].physicalLocation.artifactLocation.uri).toBe("src/my%20dir/a.chpl");
      expect(tool.driver.version).toBe(homeplace(["--version"]).stdout.trim());
      expect(JSON.stringify(tool)).not.toMatch(/file:\/\/|\.md/);
      expect(tool.driver.rules[results[0].ruleIndex].help.markdown).toContain("`%d`");
      for (const { fullDescription, help } of tool.driver.rules) {
        expect(fullDescription.text).toMatch(/^[^\n]{10,1024}$/);
        expect(help.text).not.toMatch(/^$|^## /);
      }
    }
  }));

test("a severity can be changed, and a hint does not fail the check", async () => {
  const hinted = await check(WRONG, "--severity", "format-c-style=hint", "a.chpl");
  expect(hinted).toMatchObject({ status: 0, stdout: expect.stringContaining("1 hint in 1 file") });
  const unknown = await check(WRONG, "--severity", "format=off", "a.chpl");
  expect(unknown).toMatchObject({ status: 2, stderr: expect.stringContaining("there is no code 'format'") });
});

test("what cannot be read is named, and the other files are still checked", async () => {
  const { status, stdout, stderr } = await check({ ...WRONG, "b.x10": new Uint8Array(8) }, "a.chpl", "b.x10", "c.chpl");
  expect([status, stdout]).toEqual([2, expect.stringContaining("1 error in 1 file")]);
  expect(stderr).toMatch(/b\.x10 is a binary file.*\n.*c\.chpl: no such file/);
});

test("modules are found on the source path and in a Mason project", async () => {
  const files = {
    "Mason.toml": "",
    "src/Rows.chpl": 'const row = "%i %i.";',
    "lib/Cells.chpl": 'const cell = "%i %i.";',
    "test/a.chpl": "use Rows, Cells; writef(row, 1); writef(cell, 1);",
  };
  expect((await check(files, "--source-path", "lib", "test")).stdout).toContain("2 errors in 1 file");
});

test("columns count UTF-16 units, whatever the encoding and the line endings", async () => {
  const encodings: Record<string, (text: string) => Buffer> = {
    utf8: (text) => Buffer.from(text),
    bom: (text) => Buffer.from(`\uFEFF${text}`),
    crlf: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
    utf16: (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
    bigEndian: (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
    latin1: (text) => Buffer.from(text.replaceAll("😀", "ßß"), "latin1"),
  };
  const programs = {
    "a.chpl": '// é\n/* é😀 */ writef("é😀\\t%q", 1);\n',
    "A.x10": '// é\nclass A { /* é😀 */ def f() { Console.OUT.printf("é😀\\t%q", 1); } }\n',
  };
  const cases = Object.entries(encodings).flatMap(([folder, encode]) =>
    Object.entries(programs).map(([name, text]) => ({ file: path.join(folder, name), text, bytes: encode(text) })),
  );
  const files = Object.fromEntries(cases.map(({ file, bytes }) => [file, bytes]));
  const { stdout } = await check(files, "--format", "json", ...Object.keys(files));
  expect(JSON.parse(stdout)).toEqual(
    cases.map(({ file, text }) => {
      const column = text.split("\n")[1].indexOf("%") + 1;
      const where = { file, line: 2, column, endLine: 2, endColumn: column + 2 };
      return { ...where, severity: "error", code: "format-syntax", message: expect.stringContaining("%q") };
    }),
  );
});

test("each code has its section in the manual", () => {
  const manual = fs.readFileSync(path.join(root, "docs/diagnostics.md"), "utf8");
  for (const code of Object.keys(CODES)) expect(manual).toContain(`\n## ${code}\n`);
});
