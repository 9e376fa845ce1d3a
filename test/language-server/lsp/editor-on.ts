// A folder of files with an editor on it, for the length of one test.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect, onTestFinished } from "vitest";
import { startEditor } from "./client.mjs";

export function folderOf(files: Record<string, string>) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "homeplace ")));
  const write = (name: string, text: string): void => {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  };
  for (const [name, text] of Object.entries(files)) write(name, text);
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  return { folder, write };
}

export async function editorOn(files: Record<string, string>, options?: Parameters<typeof startEditor>[1]) {
  const { folder, write } = folderOf(files);
  const editor = await startEditor(folder, options);
  onTestFinished(async () => expect(await editor.close()).toBe(0));
  return { editor, folder, write };
}
