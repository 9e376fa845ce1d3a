import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import type * as lsp from "vscode-languageserver/node";
import { startEditor } from "./client.mjs";

const FILES = {
  "main.chpl": `use Shapes;
var side = 2.0; /* 📐 */ const size = area(side, 3.0);
writef("%i\\n", label_);
coforall loc in Locales do on loc {
  writeln(size);
}
`,
  "lib/Shapes.chpl": `const label_ = 1;
/* The area of a rectangle.
   :arg height: upwards */
proc area(width: real, height: real) do return width * height;
`,
  "Main.x10": `public class Main {
  public static def main(args: Rail[String]) {
    val n = Tally.start();
    at (Place(1)) Console.OUT.println(n);
  }
}
`,
  "Tally.x10": "public class Tally { static def start() = 0; }\n",
};

const SETTINGS = { sourcePath: ["lib"] };
const WHOLE = { range: { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } } };

let folder: string;
let editor: Awaited<ReturnType<typeof startEditor>>;

const at = ({ uri, range: { start } }: lsp.Location) => `${path.basename(uri)}:${start.line}:${start.character}`;
const codes = (diagnostics: lsp.Diagnostic[]) => diagnostics.map(({ code }) => code);
const hintsOf = async (file: string) =>
  (await editor.ask("inlayHint", file, "", WHOLE)).map(({ label }: { label: lsp.InlayHintLabelPart[] }) =>
    label.map(({ value }) => value).join(""),
  );

beforeAll(async () => {
  folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "homeplace lsp ")));
  fs.mkdirSync(path.join(folder, "lib"));
  for (const [name, text] of Object.entries(FILES)) fs.writeFileSync(path.join(folder, name), text);
  const capabilities = {
    workspace: { workspaceFolders: true, workspaceEdit: { documentChanges: true, resourceOperations: ["rename"] } },
    textDocument: {
      codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
      documentSymbol: { hierarchicalDocumentSymbolSupport: true },
      signatureHelp: { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } },
    },
  };
  editor = await startEditor(folder, { settings: SETTINGS, capabilities });
  expect(await editor.open("main.chpl")).toEqual([]);
  expect(await editor.open("Main.x10")).toEqual([]);
});

afterAll(async () => {
  expect(await editor.close()).toBe(0);
  expect(editor.log).toEqual([]);
  fs.rmSync(folder, { recursive: true });
});

test("navigates into files that are not open, counting columns in UTF-16", async () => {
  expect((await editor.ask("definition", "main.chpl", "‸area")).map(at)).toEqual(["Shapes.chpl:3:5"]);
  expect((await editor.ask("definition", "main.chpl", "(‸size)")).map(at)).toEqual(["main.chpl:1:31"]);
  const references = await editor.ask("references", "Main.x10", "‸start", { context: { includeDeclaration: true } });
  expect(references.map(at).sort()).toEqual(["Main.x10:2:18", "Tally.x10:0:32"]);
  const symbols = await editor.connection.sendRequest("workspace/symbol", { query: "area" });
  expect(symbols.map(({ location }: lsp.SymbolInformation) => at(location))).toEqual(["Shapes.chpl:3:5"]);
  const [item] = await editor.ask("prepareCallHierarchy", "main.chpl", "‸area");
  expect(await editor.connection.sendRequest("callHierarchy/incomingCalls", { item })).toMatchObject([
    { from: { name: "main.chpl" } },
  ]);
});

test.each([
  ["main.chpl", "‸writeln", "proc writeln"],
  ["Main.x10", "‸println", "def println"],
])("goes on answering inside the library, from %s", async (file, name, heading) => {
  const [{ uri, range }] = await editor.ask("definition", file, name);
  expect(await editor.open(fileURLToPath(uri))).toEqual([]);
  const hover = await editor.ask("hover", fileURLToPath(uri), "", { position: range.start });
  expect(hover.contents.value).toContain(heading);
});

test("explains the code on the screen", async () => {
  expect((await editor.ask("hover", "main.chpl", "(‸size)")).contents.value).toContain("const size: real");
  expect((await editor.ask("hover", "main.chpl", "%‸i")).range.start).toEqual({ line: 2, character: 8 });
  expect(await editor.ask("foldingRange", "main.chpl")).toEqual([{ startLine: 3, endLine: 4 }]);
  expect(await editor.ask("documentSymbol", "Main.x10")).toMatchObject([
    { name: "Main", children: [{ name: "main" }] },
  ]);
  expect(await hintsOf("main.chpl")).toEqual(["on each locale"]);
  expect(await hintsOf("Main.x10")).toEqual(["copies n"]);
  const { data } = await editor.ask("semanticTokens/full", "main.chpl");
  expect([data.slice(0, 3), data.slice(5, 8)]).toEqual([
    [0, 4, "Shapes".length],
    [1, 4, "side".length],
  ]);
});

test("helps with a call as it is typed, in a file that has no name yet", async () => {
  await editor.open("untitled:Untitled-1", "use Shapes;\nar\narea(1.0, ");
  const items = await editor.ask("completion", "untitled:Untitled-1", "\nar‸\n");
  const item = items.find(({ label }: lsp.CompletionItem) => label === "area");
  expect(item.textEdit.range.start).toEqual({ line: 1, character: 0 });
  expect((await editor.connection.sendRequest("completionItem/resolve", item)).documentation.value).toContain(
    "rectangle",
  );
  await editor.replace("untitled:Untitled-1", "ar\n", "");
  const { signatures, activeParameter } = await editor.ask("signatureHelp", "untitled:Untitled-1", "1.0, ‸");
  const { label, documentation } = signatures[0].parameters[activeParameter];
  expect([signatures[0].label.slice(...label), documentation.value]).toEqual(["height: real", "upwards"]);
});

test("renames a class with its file, and says why it cannot rename", async () => {
  const { documentChanges } = await editor.ask("rename", "Main.x10", "‸Tally", { newName: "Count" });
  expect(documentChanges).toHaveLength(3);
  expect(documentChanges[2]).toEqual({
    kind: "rename",
    oldUri: editor.uriOf("Tally.x10"),
    newUri: editor.uriOf("Count.x10"),
  });
  await expect(editor.ask("prepareRename", "main.chpl", "‸writef")).rejects.toThrow(/standard library/);
});

test("an unsaved edit refreshes the files that use it", async () => {
  await editor.open("lib/Shapes.chpl");
  await editor.replace("lib/Shapes.chpl", "= 1;", '= "one";');
  expect(codes(await editor.diagnostics("main.chpl"))).toEqual(["format-type"]);
  await editor.replace("lib/Shapes.chpl", '= "one";', "= 1;");
  expect(await editor.diagnostics("main.chpl")).toEqual([]);
});

test("beside the official Chapel extension, only what it lacks is left", async () => {
  await editor.configure({ ...SETTINGS, chapel: { languageFeatures: "checksOnly" } });
  const diagnostics = await editor.open("other.chpl", 'writef("%d", 1);\nvar x = ;');
  expect(codes(diagnostics)).toEqual(["format-c-style"]);
  const actions = await editor.ask("codeAction", "other.chpl", "", { ...WHOLE, context: { diagnostics } });
  expect(actions[0].edit.documentChanges).toMatchObject([
    { textDocument: { uri: editor.uriOf("other.chpl"), version: 1 }, edits: [{ newText: "%i" }] },
  ]);
  expect(await editor.ask("hover", "main.chpl", "%‸i")).not.toBeNull();
  expect(await editor.ask("hover", "other.chpl", "‸writef")).toBeNull();
  expect(await editor.ask("documentSymbol", "main.chpl")).toBeNull();
  expect(await hintsOf("main.chpl")).toEqual(["on each locale"]);
  expect(await editor.ask("documentSymbol", "Main.x10")).toHaveLength(1);
});

test("a loop under a GPU has its hint, and follows an edit", async () => {
  await editor.open("kernel.chpl", "on here.gpus[0] {\nvar A: [1..2] int;\nforeach a in A do a = 1;\n}");
  expect(await hintsOf("kernel.chpl")).toContain("kernel");
  await editor.replace("kernel.chpl", "a = 1", "writeln(a)");
  expect((await hintsOf("kernel.chpl")).join()).toContain("runs on the CPU, because it does input or output");
});

test("a setting turns a kind of hint off", async () => {
  await editor.configure({ ...SETTINGS, inlayHints: { places: false } });
  expect(await hintsOf("main.chpl")).toEqual([]);
});

test("in a long file, the edited procedure is answered first and its callers next", async () => {
  await editor.open("long.chpl", `proc value() { return 1; }\n${"\n".repeat(500)}writef("%i", value());`);
  expect(await editor.replace("long.chpl", "return 1", 'return "one"')).toEqual([]);
  expect(codes(await editor.diagnostics("long.chpl"))).toEqual(["format-type"]);
});

test("a folder that leaves the workspace takes its source path along", async () => {
  const event = { added: [], removed: [{ uri: editor.uriOf("."), name: "work" }] };
  await editor.configure(SETTINGS);
  expect(await editor.ask("definition", "main.chpl", "‸area")).toHaveLength(1);
  await editor.connection.sendNotification("workspace/didChangeWorkspaceFolders", { event });
  expect(await editor.ask("definition", "main.chpl", "‸area")).toEqual([]);
});
