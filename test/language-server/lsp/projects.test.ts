import { expect, test } from "vitest";
import type * as lsp from "vscode-languageserver/node";
import { editorOn } from "./editor-on";

const codes = (diagnostics: lsp.Diagnostic[]) => diagnostics.map(({ code }) => code);

test("a quick fix adds the folder of a missing module", async () => {
  const { editor } = await editorOn({ "test/t.chpl": "use M;\nx;", "src/M.chpl": "var x = 1;" });
  const diagnostics = await editor.open("test/t.chpl");
  expect(codes(diagnostics)).toEqual(["missing-module"]);
  const [command] = await editor.ask("codeAction", "test/t.chpl", "", { ...diagnostics[0], context: { diagnostics } });
  expect(command.title).toBe("Add src to the source path");
  await editor.connection.sendRequest("workspace/executeCommand", command);
  expect(await editor.diagnostics("test/t.chpl")).toEqual([]);
  expect(await editor.ask("definition", "test/t.chpl", "‸x;")).toHaveLength(1);
});

test("hovers and checks use the configs of the settings, over those of the package", async () => {
  const { editor } = await editorOn({
    "Mason.toml": '[brick]\nname = "P"\ncompopts = "-srank=2 -st=int(8)"',
    "src/P.chpl": 'config param rank = 1;\nconfig type t = int;\nvar x: t, y: rank*int;\nwritef("%i", x);',
  });
  const hover = async (marked: string) => (await editor.ask("hover", "src/P.chpl", marked)).contents.value;
  expect(await editor.open("src/P.chpl")).toEqual([]);
  expect(await hover("‸rank*")).toContain("= 2");
  expect(await hover(", ‸x)")).toContain("int(8)");
  await editor.configure({ configs: { t: "string", "P.rank": 3 } });
  expect(codes(await editor.diagnostics("src/P.chpl"))).toEqual(["format-type"]);
  expect(await hover("‸y:")).toMatch(/3\s*\*\s*int/);
});

test("in a short file that uses long modules, the edited line is answered first and the program next", async () => {
  const { editor } = await editorOn({
    "a.chpl": "use Long;\nvar y = x;\n",
    "Long.chpl": `var x = 1;${"\n".repeat(2000)}`,
  });
  await editor.open("a.chpl");
  expect(codes(await editor.replace("a.chpl", "x;", 'undeclared; writef("%d", 1);'))).toEqual(["format-c-style"]);
  expect(codes(await editor.diagnostics("a.chpl"))).toEqual(["compile", "format-c-style"]);
});

test("a compile error comes with its fix, which a request made before the check ends waits for", async () => {
  const capabilities = { textDocument: { codeAction: { codeActionLiteralSupport: {} } } };
  const { editor } = await editorOn({ "a.chpl": "var total = 1;\nwriteln(total);\n" }, { capabilities });
  await editor.open("a.chpl");
  for (const [from, to] of [
    ["(total", "(tota"],
    ["(tota", "(tot"],
    ["(tot", "(totl"],
  ])
    void editor.replace("a.chpl", from, to);
  const position = editor.positionOf("a.chpl", "‸totl");
  const [fix] = await editor.ask("codeAction", "a.chpl", "", {
    range: { start: position, end: position },
    context: { diagnostics: [] },
  });
  expect(fix.edit.changes[editor.uriOf("a.chpl")]).toMatchObject([{ newText: "total", range: { start: position } }]);
  expect(editor.log).toEqual([]);
});
