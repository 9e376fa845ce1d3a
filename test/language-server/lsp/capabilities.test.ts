import { expect, test } from "vitest";
import type * as lsp from "vscode-languageserver/node";
import { editorOn } from "./editor-on";

const FILES = {
  "main.chpl": `record R { var n: int; }
/* The a_b * of \`\`n\`\`.
   :arg n: any
   :returns: twice */
proc twice(n: int) do return 2 * n;
writef("%d %d", twice(1), 2);
`,
};
const LINE = {
  range: { start: { line: 5, character: 0 }, end: { line: 5, character: 30 } },
  context: { diagnostics: [] },
};

test("a client that names no capability gets plain text, flat symbols and no options", async () => {
  const { editor } = await editorOn(FILES);
  await editor.open("main.chpl");
  expect(editor.offered).toMatchObject({ renameProvider: true, codeActionProvider: true });
  const text = "proc twice(n: int): int\n\nThe a_b * of n.\n\n- n: any\n\n- returns: twice";
  expect((await editor.ask("hover", "main.chpl", "‸twice(1")).contents).toEqual({ kind: "plaintext", value: text });
  const resolved = await editor
    .ask("completion", "main.chpl", "twi‸ce(1")
    .then(() => editor.connection.sendRequest("completionItem/resolve", { label: "twice" }));
  expect(resolved.documentation.kind).toBe("plaintext");
  const { signatures } = await editor.ask("signatureHelp", "main.chpl", "twice(‸1");
  expect(signatures[0].parameters).toEqual([{ label: "n: int", documentation: { kind: "plaintext", value: "any" } }]);
  const symbols: lsp.SymbolInformation[] = await editor.ask("documentSymbol", "main.chpl");
  expect(symbols.map(({ name, containerName, location }) => [name, containerName, location.range.start.line])).toEqual([
    ["R", "", 0],
    ["n", "R", 0],
    ["twice", "", 4],
  ]);
  expect(await editor.ask("codeAction", "main.chpl", "", LINE)).toEqual([]);
});

test("a client that names them gets Markdown and prepareRename", async () => {
  const textDocument = { hover: { contentFormat: ["markdown"] }, rename: { prepareSupport: true } };
  const { editor } = await editorOn(FILES, { capabilities: { textDocument } });
  await editor.open("main.chpl");
  expect(editor.offered.renameProvider).toEqual({ prepareProvider: true });
  const { contents } = await editor.ask("hover", "main.chpl", "‸twice(1");
  expect(contents).toEqual({ kind: "markdown", value: expect.stringMatching(/^```chapel\n/) });
});

test("a client that takes only commands gets each fix as one, which holds for that version of the text", async () => {
  const applied: unknown[] = [];
  const onRequest = (_: string, params: unknown) => ({ applied: applied.push(params) > 0 });
  const { editor } = await editorOn(FILES, { capabilities: { workspace: { applyEdit: true } }, onRequest });
  await editor.open("main.chpl");
  const commands: lsp.Command[] = await editor.ask("codeAction", "main.chpl", "", LINE);
  const execute = () => editor.connection.sendRequest("workspace/executeCommand", commands[1]);
  await execute();
  await editor.replace("main.chpl", "record", "\nrecord");
  const edit = { newText: "%i", range: { start: { line: 5, character: 11 } } };
  expect(applied).toMatchObject([{ edit: { changes: { [editor.uriOf("main.chpl")]: [edit] } } }]);
  await expect(execute()).rejects.toThrow("no longer applies");
});
