import { expect, test, vi } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { Workspace } from "../../../language-server/lsp/workspace";

vi.mock("node:path", async (actual) => ({ default: (await actual<typeof import("node:path")>()).win32 }));

test("on Windows, a file is one file in any case of its path", () => {
  const workspace = new Workspace();
  workspace.configure({ sourcePath: ["C:\\Work\\Lib"] });
  const uri = "file:///c%3A/work/lib/M.chpl";
  workspace.update(TextDocument.create(uri, "chapel", 1, "var unsaved = 1;"));
  const open = workspace.sourceAt(uri)!;
  expect(workspace.project.list("C:\\Work\\Lib")).toEqual(["M.chpl"]);
  expect(workspace.project.read("C:\\Work\\Lib\\M.chpl")).toBe(open);
  expect(workspace.allSources()).toEqual([open]);
});
