import fs from "node:fs";
import path from "node:path";
import { expect, test, vi } from "vitest";
import { FileJournal } from "../../../runtime/files/files";
import { inScratchFolder } from "../../run-program";
import { readFile, runScript, type Script, writeFile } from "./file-program";

const APPEND = { write: true, append: true };
const appending =
  (...texts: string[]): Script<string> =>
  (task, files) => {
    for (const text of texts) writeFile(task, files, "log", text, APPEND);
    return readFile(task, files, "log");
  };

test("a replay writes nothing twice, and goes on for real where the first run stopped", () =>
  inScratchFolder({ log: "0" }, (folder) => {
    const journal = new FileJournal();
    const onDisk = () => fs.readFileSync(path.join(folder, "log"), "utf8");
    const run = (...texts: string[]) => [runScript(folder, { journal }, appending(...texts)), onDisk()];
    expect(run("1", "2")).toEqual(["012", "012"]);
    expect(run("1")).toEqual(["01", "012"]);
    expect(run("1", "2", "3")).toEqual(["0123", "0123"]);
  }));

test("a replay that takes another course says so, and leaves the disk as it is", () =>
  inScratchFolder({ log: "0" }, (folder) => {
    const departed = vi.fn();
    const journal = new FileJournal(departed);
    runScript(folder, { journal }, appending("1"));
    expect(runScript(folder, { journal }, appending("x", "y"))).toBe("0xy");
    expect(fs.readFileSync(path.join(folder, "log"), "utf8")).toBe("01");
    expect(departed).toHaveBeenCalledOnce();
  }));

test("a replay still reads a file that was too large to keep, after the first run has emptied it", () =>
  inScratchFolder({ large: Buffer.alloc(17 * 2 ** 20, "ab") }, (folder) => {
    const journal = new FileJournal();
    const script: Script<string> = (task, files) => {
      const tail = files
        .open(task, "large", { read: true })
        .reader(17 * 2 ** 20 - 3)
        .readBytes(task, 9)
        .toString();
      writeFile(task, files, "large", "small");
      return tail;
    };
    expect([0, 1].map(() => runScript(folder, { journal }, script))).toEqual(["bab", "bab"]);
  }));
