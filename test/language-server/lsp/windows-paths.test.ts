import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";

test("on Windows, a file is one file in any case of its path", async () => {
  // The test files of one thread share their modules.
  vi.resetModules();
  vi.doMock("node:path", () => ({ default: path.win32 }));
  onTestFinished(() => {
    vi.doUnmock("node:path");
    vi.resetModules();
  });
  const { Workspace } = await import("../../../language-server/lsp/workspace");
  const workspace = new Workspace();
  workspace.configure({ sourcePath: ["C:\\Work\\Lib"] });
  const uri = "file:///c%3A/work/lib/M.chpl";
  workspace.update(TextDocument.create(uri, "chapel", 1, "var unsaved = 1;"));
  const open = workspace.sourceAt(uri)!;
  expect(workspace.project.list("C:\\Work\\Lib")).toEqual(["M.chpl"]);
  expect(workspace.project.read("C:\\Work\\Lib\\M.chpl")).toBe(open);
  expect(workspace.allSources()).toEqual([open]);
});
