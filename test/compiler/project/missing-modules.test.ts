import path from "node:path";
import { expect, test } from "vitest";
import { checkSource } from "../../../language-server/checks/check";
import { Project } from "../../../compiler/project";
import { homeplace } from "../../extension/cli/command-line";
import { folderOf } from "../../language-server/lsp/editor-on";
import { type Files, projectOf } from "../../language-server/snippets";

const APPLICATION = {
  "tests/t.chpl": "use Server;\nwriteln(version, port);",
  "src/Server.chpl": "public use Compat, Generated;",
  "src/compat/old/Compat.chpl": "param version = 1;",
  "src/compat/new/Compat.chpl": "param version = 2;",
  "gen/all.chpl": "module Generated { param port = 5; } module Other {}",
  "docs/outline.chpl": "module Generated { param port: int; }",
};

function marksOf(files: Files) {
  const { source, sources, project } = projectOf(files);
  const workspaceOf = () => sources.map((each) => each.path);
  const short = (file: string) => path.relative(path.resolve("/project"), file).replaceAll(path.sep, "/");
  return checkSource(source, new Project(project, [], { workspaceOf, shown: short }), (fault) => {
    throw fault;
  }).map(({ message, sourcePaths }) => [message, sourcePaths?.map((each) => each.map(short))]);
}

test("a missing module is found with all that it needs, and a choice is left to the user", () => {
  expect(marksOf(APPLICATION)).toEqual([
    [
      "The module 'Server' is not on the source path; it is in 'src'.",
      [
        ["src", "gen/all.chpl", "src/compat/old"],
        ["src", "gen/all.chpl", "src/compat/new"],
      ],
    ],
  ]);
});

test("what another file misses is marked at the use that leads to it", () => {
  expect(marksOf({ "a.chpl": "use B;", "B.chpl": "use C;", "lib/C.chpl": "" })).toEqual([
    ["The module 'C', which B.chpl uses, is not on the source path; it is in 'lib'.", [["lib"]]],
  ]);
});

test("a module that lies elsewhere is not taken for a misspelling of another", () => {
  expect(marksOf({ "a.chpl": "use Sorts;", "lib/Sorts.chpl": "" })).toEqual([
    [expect.stringContaining("it is in 'lib'"), [["lib"]]],
  ]);
});

test("a generated module is traced to its script", () => {
  expect(marksOf({ "a.chpl": "use G;", "make/gen.py": 'print("module G {")' })).toEqual([
    [expect.stringContaining("make/gen.py seems to generate it"), []],
  ]);
});

test.each([
  "enum M { a } use M;",
  "module M {} use M;",
  "import Math as M; use M;",
  'require "lib/M.chpl"; use M;',
  "use Sort, Nowhere;",
])("%s misses nothing that is known", (text) => {
  expect(marksOf({ "a.chpl": text, "lib/M.chpl": "", "lib/Sort.chpl": "" })).toEqual([]);
});

test("the command line names the options, and they work", () => {
  const { folder: cwd } = folderOf(APPLICATION);
  const { status, stderr } = homeplace(["run", "tests/t.chpl"], { cwd });
  expect([status, stderr.replaceAll(path.sep, "/")]).toEqual([
    2,
    `tests/t.chpl:1:5: error: cannot find the module 'Server' on the source path; it is in 'src'
  add --source-path src --source-path gen/all.chpl --source-path src/compat/new
  or  --source-path src --source-path gen/all.chpl --source-path src/compat/old
`,
  ]);
  const options = stderr.split("\n")[1].trim().split(" ").slice(1);
  expect(homeplace(["run", ...options, "tests/t.chpl"], { cwd }).stdout).toBe("25\n");
});
