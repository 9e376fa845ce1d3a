// Random operations through the file layer give what Node's own file calls give, and leave the same files.
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { attempt, FileError, FileJournal, type FileSystem, type OpenFile } from "../../../runtime/files/files";
import type { Task } from "../../../runtime/machine/task";
import { inScratchFolder } from "../../run-program";
import { runScript } from "./file-program";

const MODES = {
  r: { read: true },
  "r+": { read: true, write: true },
  w: { write: true, create: true, truncate: true },
  "w+": { read: true, write: true, create: true, truncate: true },
  wx: { write: true, create: true, truncate: true, exclusive: true },
  a: { write: true, create: true, append: true },
};
const FIRST_FILES = { a: "what was there before", "d/c": "x".repeat(70_000) };

const name = fc.constantFrom("a", "a", "b", "b", "d/c", "d/c", "d", "e", "e/a", "d/../a", "a/x");
const handle = fc.nat(2);
// Offsets and lengths on both sides of a buffer's and a memory block's 65,536 bytes.
const amount = fc.oneof(fc.nat(40), fc.integer({ min: 65_520, max: 65_550 }), fc.nat(150_000));
const kind = <Kind extends string>(...kinds: Kind[]) => fc.constantFrom(...kinds);
const operation = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.record({ kind: kind("open"), handle, name, mode: kind("r", "r+", "w", "w+", "wx", "a") }),
  },
  {
    weight: 5,
    arbitrary: fc.record({
      kind: kind("write"),
      handle,
      offset: amount,
      lengths: fc.array(amount, { maxLength: 3 }),
      byte: fc.nat(250),
    }),
  },
  { weight: 3, arbitrary: fc.record({ kind: kind("read"), handle, offset: amount, length: amount }) },
  { weight: 2, arbitrary: fc.record({ kind: kind("truncate", "close"), handle, size: amount }) },
  { weight: 1, arbitrary: fc.record({ kind: kind("rename", "link"), name, to: name }) },
  { weight: 2, arbitrary: fc.record({ kind: kind("remove", "folder", "size", "list"), name }) },
);
type Operation = typeof operation extends fc.Arbitrary<infer Value> ? Value : never;

const partsOf = ({ lengths, byte }: { lengths: number[]; byte: number }) =>
  lengths.map((length, index) => Buffer.alloc(length, byte + index));

function byNode(folder: string, operations: Operation[]) {
  const open = new Map<number, { descriptor: number; mode: string }>();
  const at = (name: string) => `${folder}/${name}`;
  const close = (handle: number) => {
    if (open.has(handle)) fs.closeSync(open.get(handle)!.descriptor);
    open.delete(handle);
  };
  const perform = (step: Operation) => {
    const file = "handle" in step ? open.get(step.handle) : undefined;
    switch (step.kind) {
      case "open": {
        close(step.handle);
        const descriptor = fs.openSync(at(step.name), step.mode);
        open.set(step.handle, { descriptor, mode: step.mode });
        if (!fs.fstatSync(descriptor).isDirectory()) return;
        close(step.handle);
        return "EISDIR";
      }
      case "write": {
        const bytes = Buffer.concat(partsOf(step));
        return (
          file &&
          (file.mode === "r" ? "EBADF" : void fs.writeSync(file.descriptor, bytes, 0, bytes.length, step.offset))
        );
      }
      case "read": {
        if (!file || !/r|\+/.test(file.mode)) return file && "EBADF";
        const bytes = Buffer.alloc(step.length);
        return bytes.toString("latin1", 0, fs.readSync(file.descriptor, bytes, 0, step.length, step.offset));
      }
      case "truncate":
        return file && fs.ftruncateSync(file.descriptor, step.size);
      case "close":
        return close(step.handle);
      case "rename":
        return fs.renameSync(at(step.name), at(step.to));
      case "link":
        return fs.symlinkSync(step.to, at(step.name));
      case "remove":
        return fs.lstatSync(at(step.name)).isDirectory() ? fs.rmdirSync(at(step.name)) : fs.unlinkSync(at(step.name));
      case "folder":
        return fs.mkdirSync(at(step.name));
      case "size":
        return fs.statSync(at(step.name)).isFile() && fs.statSync(at(step.name)).size;
      case "list":
        return fs.readdirSync(at(step.name)).sort();
    }
  };
  const results = operations.map((step) => {
    try {
      return perform(step);
    } catch (error) {
      return (error as NodeJS.ErrnoException).code;
    }
  });
  [...open.keys()].forEach(close);
  return results;
}

function byLayer(task: Task, files: FileSystem, operations: Operation[]) {
  const open = new Map<number, OpenFile>();
  const close = (handle: number) => {
    open.get(handle)?.close(task);
    open.delete(handle);
  };
  const perform = (step: Operation) => {
    const file = "handle" in step ? open.get(step.handle) : undefined;
    switch (step.kind) {
      case "open":
        close(step.handle);
        return void open.set(step.handle, files.open(task, step.name, MODES[step.mode]));
      case "write": {
        const writer = file?.writer(step.offset);
        for (const part of partsOf(step)) writer?.writeBytes(task, part);
        return writer?.close(task);
      }
      case "read":
        return file?.reader(step.offset).readBytes(task, step.length).toString("latin1");
      case "truncate":
        return file?.truncate(task, step.size);
      case "close":
        return close(step.handle);
      case "rename":
        return files.rename(task, step.name, step.to);
      case "link":
        return files.makeLink(task, step.to, step.name);
      case "remove":
        return files.remove(task, step.name);
      case "folder":
        return files.makeFolder(task, step.name);
      case "size":
        return files.status(task, step.name).kind === "file" && files.status(task, step.name).size;
      case "list":
        return files.list(task, step.name);
    }
  };
  return operations
    .map((step) => attempt(() => perform(step)))
    .map((result) => (result instanceof FileError ? result.code : result));
}

function treeOf(folder: string): unknown {
  return fs.readdirSync(folder, { withFileTypes: true }).map((entry) => {
    const at = path.join(folder, entry.name);
    return [
      entry.name,
      entry.isDirectory() ? treeOf(at) : entry.isFile() ? fs.readFileSync(at, "latin1") : fs.readlinkSync(at),
    ];
  });
}

type Expected = { results: unknown[]; tree: unknown };

function holds(check: (folder: string, operations: Operation[], expected: Expected) => void) {
  const property = fc.asyncProperty(fc.array(operation, { minLength: 10, maxLength: 40 }), async (operations) => {
    const expected = await inScratchFolder(FIRST_FILES, (folder) => ({
      results: byNode(folder, operations),
      tree: treeOf(folder),
    }));
    await inScratchFolder(FIRST_FILES, (folder) => check(folder, operations, expected));
  });
  return fc.assert(property, { seed: 5, numRuns: Number(process.env.HOMEPLACE_PROPERTY_RUNS ?? 50) });
}

describe.skipIf(process.platform === "win32")("posix agrees with Node", { timeout: 600_000 }, () => {
  test("on the real disk", () =>
    holds((folder, operations, expected) => {
      const results = runScript(folder, {}, (task, files) => byLayer(task, files, operations));
      expect({ results, tree: treeOf(folder) }).toEqual(expected);
    }));

  test("in memory, with the disk untouched", () =>
    holds((folder, operations, expected) => {
      const before = treeOf(folder);
      const results = runScript(folder, { writeDisk: false }, (task, files) => byLayer(task, files, operations));
      expect({ results, tree: treeOf(folder) }).toEqual({ results: expected.results, tree: before });
    }));

  test("when a run is stopped half-way, and then replayed from its start twice", () =>
    holds((folder, operations, expected) => {
      const journal = new FileJournal(() => expect.unreachable("a replay departed"));
      const half = operations.slice(0, operations.length / 2);
      for (const steps of [half, operations, operations]) {
        const results = runScript(folder, { journal, abandon: steps === half }, (task, files) =>
          byLayer(task, files, steps),
        );
        expect(results).toEqual(expected.results.slice(0, steps.length));
      }
      expect(treeOf(folder)).toEqual(expected.tree);
    }));
});
