import fs from "node:fs";
import { expect, test } from "vitest";
import type { FileSystem } from "../../../runtime/files/files";
import type { Task } from "../../../runtime/machine/task";
import { inScratchFolder } from "../../run-program";
import { readFile, runScript, type Script, writeFile } from "./file-program";

const underNfs = (script: Script<void>) =>
  inScratchFolder({ a: "" }, (folder) => {
    runScript(folder, { model: "nfs", pageSize: 8 }, script);
    expect(fs.readFileSync(`${folder}/a`, "utf8")).toBe("");
  });

/** Leaves the file open, with the text in that locale's cache. */
function flushOn(locale: number, task: Task, files: FileSystem, offset: number, text: string) {
  task.locale = locale;
  const file = files.open(task, "a", { read: true, write: true });
  const writer = file.writer(offset);
  writer.writeText(task, text);
  writer.close(task);
  return file;
}

test("a flush is seen by its own locale, and by others only after a sync", () =>
  underNfs((task, files) => {
    const file = flushOn(1, task, files, 0, "abc");
    expect(readFile(task, files, "a")).toBe("abc");
    task.locale = 0;
    expect(readFile(task, files, "a")).toBe("");
    file.sync(task);
    expect(readFile(task, files, "a")).toBe("abc");
  }));

test("the later of two copies of a page wins whole", () =>
  underNfs((task, files) => {
    const second = flushOn(1, task, files, 11, "BBBB");
    flushOn(0, task, files, 0, "AAAAAAAAAAA").close(task);
    second.close(task);
    expect(readFile(task, files, "a")).toBe("AAAAAAAA\0\0\0BBBB");
  }));

test("a page is cut at the length that its locale knows", () =>
  underNfs((task, files) => {
    const first = flushOn(0, task, files, 0, "AAA");
    flushOn(1, task, files, 3, "BBB").close(task);
    first.close(task);
    expect(readFile(task, files, "a")).toBe("AAABBB");
  }));

test("a cached page stays stale until the file is opened again", () =>
  underNfs((task, files) => {
    writeFile(task, files, "a", "old");
    const kept = files.open(task, "a", { read: true });
    const read = () => kept.reader().readBytes(task, Infinity).toString();
    expect(read()).toBe("old");
    flushOn(1, task, files, 0, "newer").close(task);
    task.locale = 0;
    expect([read(), readFile(task, files, "a")]).toEqual(["old", "newer"]);
  }));
