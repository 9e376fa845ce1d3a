import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { attempt, FileError, openMemory, standardStreams } from "../../../runtime/files/files";
import * as ir from "../../../runtime/ir/build";
import { routine } from "../../../runtime/machine/primitives";
import { inScratchFolder } from "../../run-program";
import { machineFor } from "../ir-program";
import { CREATE, readFile, runScript, type Script, writeFile } from "./file-program";

const inFolder = <Result>(script: Script<Result>, files = {}) =>
  inScratchFolder(files, (folder) => runScript(folder, {}, script));

describe("a writer", () => {
  test("holds its bytes until it is flushed, and neither sync nor close of the file flushes it", () =>
    inFolder((task, files) => {
      const file = files.open(task, "a", CREATE);
      const writer = file.writer();
      writer.writeText(task, "naïve");
      file.sync(task);
      expect(readFile(task, files, "a")).toBe("");
      writer.flush(task);
      writer.writeText(task, " and more");
      file.close(task);
      expect(attempt(() => writer.close(task))).toEqual(new FileError("EBADF"));
      expect(readFile(task, files, "a")).toBe("naïve");
    }));

  test("writes what fits in its region, and then fails", () =>
    inFolder((task, files) => {
      const writer = files.open(task, "a", CREATE).writer(2, 5);
      expect(attempt(() => writer.writeText(task, "abcdef"))).toEqual(new FileError("EEOF"));
      writer.close(task);
      expect(readFile(task, files, "a")).toBe("\0\0abc");
    }));

  test("takes back what came after a mark, even more than a buffer of it", () =>
    inFolder((task, files) => {
      const writer = files.open(task, "a", CREATE).writer();
      writer.writeText(task, "kept ");
      writer.mark(task);
      writer.writeText(task, "x".repeat(100_000));
      writer.rewind(task);
      writer.writeText(task, "too");
      writer.close(task);
      expect(readFile(task, files, "a")).toBe("kept too");
    }));

  test("in append mode puts each flush at the end", () =>
    inFolder(
      (task, files) => {
        const [first, second] = [0, 1].map(() => files.open(task, "a", { write: true, append: true }).writer());
        first.writeText(task, "1");
        second.writeText(task, "2");
        second.close(task);
        first.close(task);
        expect(readFile(task, files, "a")).toBe("021");
      },
      { a: "0" },
    ));

  test("leaves on the disk what it had flushed when the run is stopped", () =>
    inScratchFolder({}, (folder) => {
      runScript(folder, { abandon: true }, (task, files) => {
        const writer = files.open(task, "a", CREATE).writer();
        writer.writeText(task, "flushed");
        writer.flush(task);
        writer.writeText(task, " buffered");
      });
      expect(fs.readFileSync(path.join(folder, "a"), "utf8")).toBe("flushed");
    }));

  test.skipIf(!fs.existsSync("/dev/full"))("fails at the flush when the disk is full", () =>
    inFolder((task, files) => {
      expect(attempt(() => writeFile(task, files, "/dev/full", "x", { write: true }))).toEqual(new FileError("ENOSPC"));
    }),
  );
});

describe("a reader", () => {
  test("goes back to a mark that lies several buffers behind", () =>
    inFolder(
      (task, files) => {
        const reader = files.open(task, "a", { read: true }).reader(1);
        reader.mark(task);
        expect(reader.readThrough(task, 10).length).toBe(200_002);
        expect(reader.readByte(task)).toBe("z".charCodeAt(0));
        expect(reader.peek(task)).toBe(-1);
        reader.rewind(task);
        expect(reader.readBytes(task, 2).toString()).toBe("bx");
      },
      { a: `ab${"x".repeat(200_000)}\nz` },
    ));

  test("stops at the end of its region, and sees later bytes after a seek", () =>
    inFolder((task) => {
      const file = openMemory(task);
      const writer = file.writer();
      writer.writeText(task, "0123456789");
      writer.flush(task);
      const reader = file.reader(2, 5);
      expect(reader.readThrough(task, 10).toString()).toBe("234");
      reader.seek(task, 8);
      expect(reader.readBytes(task, 5).toString()).toBe("89");
    }));

  test("starts a scan of standard input again when more has been typed", () => {
    const readLine = routine(function* (task) {
      const { stdin, stdout } = standardStreams(task);
      const scan = () => String.fromCharCode(stdin.readByte(task)) + stdin.readThrough(task, 10).toString();
      stdout.writeText(task, yield* stdin.scanning(task, scan));
    });
    const { machine, host } = machineFor([ir.evaluate(ir.primitive(readLine, []))]);
    const typed = [Buffer.from("one "), "later" as const, Buffer.from("line\nanother\n")];
    Object.assign(host, { read: () => typed.shift() ?? "end" });
    expect([machine.run().kind, machine.run().kind, host.text()]).toEqual(["input", "ended", "one line\n"]);
  });
});
