import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import type * as lsp from "vscode-languageserver/node";
import { editorOn } from "./editor-on";

const FILES = { "main.chpl": 'use Lib;\nwritef("%i", twice(1));', "Lib.chpl": "proc twice(n: int) do return 2 * n;" };
const WHOLE = {
  range: { start: { line: 0, character: 0 }, end: { line: 9, character: 0 } },
  context: { diagnostics: [] },
};
const FIXES = { textDocument: { codeAction: { codeActionLiteralSupport: {} } } };
const WATCHES = { ...FIXES, workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };

describe.each([
  ["cannot watch files", { capabilities: FIXES }],
  ["has yet to tell of a change", { capabilities: WATCHES, onRequest: () => null }],
])("with a client that %s", (_, options) => {
  const renamedIn = async ({ editor }: Awaited<ReturnType<typeof editorOn>>, file: string) => {
    const { changes } = await editor.ask("rename", "main.chpl", "‸twice", { newName: "dbl" });
    return changes[editor.uriOf(file)].map(({ range }: lsp.TextEdit) => range.start);
  };

  test("rename edits a file as it now is", async () => {
    const opened = await editorOn(FILES, options);
    await opened.editor.open("main.chpl");
    expect(await renamedIn(opened, "Lib.chpl")).toEqual([{ line: 0, character: 5 }]);
    opened.write("Lib.chpl", `config const verbose = true;\n${FILES["Lib.chpl"]}`);
    expect(await renamedIn(opened, "Lib.chpl")).toEqual([{ line: 1, character: 5 }]);
  });

  test("rename sees a change that kept the file's size and time", async () => {
    const opened = await editorOn(FILES, options);
    const restore = (text: string): void => {
      opened.write("Lib.chpl", text);
      fs.utimesSync(path.join(opened.folder, "Lib.chpl"), 1000, 1000);
    };
    restore(`${FILES["Lib.chpl"]}\n`);
    await opened.editor.open("main.chpl");
    restore(`\n${FILES["Lib.chpl"]}`);
    expect(await renamedIn(opened, "Lib.chpl")).toEqual([{ line: 1, character: 5 }]);
  });

  test("a quick fix is not offered for what another file no longer says", async () => {
    const { editor, write } = await editorOn({ ...FILES, "Lib.chpl": 'proc twice(n: int) do return "two";' }, options);
    await editor.open("main.chpl");
    expect(await editor.ask("codeAction", "main.chpl", "", WHOLE)).not.toEqual([]);
    write("Lib.chpl", FILES["Lib.chpl"]);
    expect(await editor.ask("codeAction", "main.chpl", "", WHOLE)).toEqual([]);
  });
});

test("the server asks to be told of changes to sources and to Mason's files", async () => {
  const asked: unknown[] = [];
  const { editor } = await editorOn(FILES, {
    capabilities: WATCHES,
    onRequest: (_, params) => void asked.push(params),
  });
  await editor.open("main.chpl");
  const watchers = ["*.chpl", "*.x10", "Mason.toml", "Mason.lock"].map((name) => ({ globPattern: `**/${name}` }));
  expect(asked).toMatchObject([
    { registrations: [{ method: "workspace/didChangeWatchedFiles", registerOptions: { watchers } }] },
  ]);
});

test("the server goes on when the client answers its requests with errors", async () => {
  const refresh = { refreshSupport: true };
  const workspace = { ...WATCHES.workspace, inlayHint: refresh, semanticTokens: refresh, workspaceFolders: true };
  const { editor } = await editorOn(FILES, { capabilities: { workspace } });
  await editor.configure({});
  await editor.open("main.chpl");
  expect(await editor.ask("definition", "main.chpl", "‸twice")).toHaveLength(1);
});

test.skipIf(process.platform === "win32")("rename refuses a file that a link makes two", async () => {
  const { editor, folder, write } = await editorOn(FILES);
  write("test/t.chpl", "use Lib; twice(2);");
  fs.symlinkSync("../Lib.chpl", path.join(folder, "test/Lib.chpl"));
  await editor.open("main.chpl");
  await expect(editor.ask("rename", "main.chpl", "‸twice", { newName: "dbl" })).rejects.toThrow("are one file");
});
