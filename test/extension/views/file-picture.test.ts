import fc from "fast-check";
import { expect, test } from "vitest";
import { byteFacts, byteStory } from "../../../extension/views/model/byte-story";
import { type FilePicture, FilePictures, type Layer } from "../../../extension/views/model/file-picture";
import type { Recording } from "../../../extension/views/model/recording";
import type { FileSystem, OpenFile, Writer } from "../../../runtime/files/files";
import type { Task } from "../../../runtime/machine/task";
import { Recorder } from "../../../runtime/recording/recorder";
import { decode } from "../../record-program";
import { inScratchFolder } from "../../run-program";
import { CREATE, readFile, runScript, writeFile } from "../../runtime/files/file-program";

const UPDATE = { read: true, write: true };

/** Runs a script on a file `a` that holds `before`, in pages of 8 bytes. `look` gives the picture so far. */
function pictured(
  model: "posix" | "nfs",
  before: string,
  script: (task: Task, files: FileSystem, look: () => ReturnType<typeof pictureOf>) => void,
) {
  return inScratchFolder({ a: before }, (folder) => run(folder, model, script));
}

function run(folder: string, model: "posix" | "nfs", script: Parameters<typeof pictured>[2]) {
  let recorder: Recorder;
  let recording: Recording | undefined;
  runScript(
    folder,
    { model, pageSize: 8, writeDisk: false, prepare: (machine) => (recorder = new Recorder(machine)) },
    (task, files) => script(task, files, () => pictureOf((recording = decode(recorder, recording)))),
  );
}

function pictureOf(recording: Recording, count = recording.count) {
  const file: FilePicture = new FilePictures(recording).after(count).get(0)!;
  const layer = (id: string): Layer => file.layers().find((each) => each.id === id) ?? file.layers()[0];
  const facts = (id: string) =>
    Array.from({ length: layer(id).size }, (_, offset) => byteFacts(recording, file, layer(id), offset));
  return {
    recording,
    file,
    text: (id: string) =>
      facts(id)
        .map(({ value }) => (value === undefined ? " " : String.fromCharCode(value)))
        .join(""),
    /** For each byte of the file: its writer's number, `x` if lost, `.` in a hole, or `-` if older than the run. */
    map: () =>
      facts("file")
        .map(({ lost, state, origin }) =>
          lost ? "x" : state === "hole" ? "." : state === "old" ? "-" : recording.locale[origin!],
        )
        .join(""),
    story: (offset: number) => byteStory(recording, count, file, layer("file"), offset),
  };
}

function writeOn(locale: number, task: Task, files: FileSystem, offset: number, text: string) {
  task.locale = locale;
  const file = files.open(task, "a", UPDATE);
  const writer = file.writer(offset);
  writer.writeText(task, text);
  return { file, writer };
}

test("the map tells writers, holes and old contents apart", () =>
  pictured("posix", "old", (task, files, look) => {
    writeFile(task, files, "a", "AB", UPDATE, 2);
    task.locale = 1;
    writeFile(task, files, "a", "CD", UPDATE, 6);
    expect(look().map()).toBe("--00..11");
    expect(look().text("file")).toBe("olAB\0\0CD");
  }));

test("bytes go from a channel to a cache to the server", () =>
  pictured("nfs", "", (task, files, look) => {
    const places = () => ["channels", "1", "file"].map(look().text);
    const { file, writer } = writeOn(1, task, files, 0, "abc");
    expect(places()).toEqual(["abc", "", ""]);
    writer.flush(task);
    expect(places()).toEqual(["", "abc", ""]);
    file.sync(task);
    expect(places()).toEqual(["", "abc", "abc"]);
  }));

test("a byte that a stale page undoes is blamed on the sending of that page, and is whole before it", () =>
  pictured("nfs", "", (task, files, look) => {
    const second = writeOn(1, task, files, 11, "BBBB");
    second.writer.close(task);
    task.locale = 0;
    writeFile(task, files, "a", "AAAAAAAAAAA", UPDATE);
    task.locale = 1;
    second.file.close(task);
    const { map, story, recording } = look();
    expect(map()).toBe("00000000xxx1111");
    const { summary, culprit, history } = story(9);
    expect(summary).toMatch(/^Lost. Locale 0 wrote 0x41 "A" here, and then locale 1 sent its own copy/);
    expect(history.map((moment) => `${recording.locale[moment]} ${recording.kind(moment)}`).join()).toBe(
      "1 load,0 write,0 load,0 flush,0 send,1 send",
    );
    expect(culprit).toBe(history.at(-1));
    expect(pictureOf(recording, culprit).map()).toBe("00000000000");
  }));

test("bytes that another locale's open wipes stay marked until they are written again", () =>
  pictured("posix", "", (task, files, look) => {
    writeFile(task, files, "a", "AAAA");
    task.locale = 1;
    writeFile(task, files, "a", "BBB", CREATE, 3);
    expect(look().map()).toBe("xxx111");
    expect(look().story(0).summary).toMatch(/locale 1 emptied the file/);
  }));

test("bytes that never leave their writer are lost", () =>
  pictured("posix", "", (task, files, look) => {
    const { file, writer } = writeOn(0, task, files, 0, "abc");
    file.close(task);
    expect(() => writer.close(task)).toThrow();
    expect(look().story(1).summary).toMatch(/0x62 "b" here, but it never left/);
  }));

const locale = fc.nat(1);
const operation = fc.oneof(
  fc.record({ kind: fc.constant("write"), locale, offset: fc.nat(24), text: fc.stringMatching(/^[a-h]{1,12}$/) }),
  fc.record({ kind: fc.constant("truncate"), locale, offset: fc.nat(24) }),
  fc.record({ kind: fc.constantFrom("flush", "flush", "sync", "reopen", "empty", "append", "read"), locale }),
);

test.each(["posix", "nfs"] as const)(
  "under %s, each locale would read what the picture and the debugger show",
  (model) =>
    inScratchFolder({ a: "there before" }, (folder) => {
      const agrees = fc.property(fc.array(operation, { maxLength: 25, size: "max" }), (operations) =>
        run(folder, model, (task, files, look) => {
          const open = (on: number, mode: object): { file: OpenFile; writer: Writer } => {
            task.locale = on;
            const file = files.open(task, "a", { ...UPDATE, ...mode });
            return { file, writer: file.writer() };
          };
          const opened = [open(0, {}), open(1, {})];
          const read = (file: OpenFile) => file.reader().readBytes(task, Infinity).toString();
          for (const step of operations) {
            task.locale = step.locale;
            const { file, writer } = opened[step.locale];
            if (step.kind === "write") {
              writer.seek(task, step.offset);
              for (const part of step.text.split("e")) writer.writeText(task, part);
            } else if (step.kind === "truncate") file.truncate(task, step.offset);
            else if (step.kind === "flush") writer.flush(task);
            else if (step.kind === "sync") file.sync(task);
            else if (step.kind === "read") read(file);
            else {
              writer.close(task);
              file.close(task);
              opened[step.locale] = open(step.locale, {
                truncate: step.kind === "empty",
                append: step.kind === "append",
              });
            }
          }
          for (const [on, { file }] of opened.entries()) {
            const shown = [look().text(String(on)), Buffer.from(file.peek()).toString()];
            expect(shown).toEqual([read(file), read(file)]);
          }
          // A third locale has no cache, and so reads the server's bytes.
          files.changeFolder(task, folder, (task.locale = 2));
          expect(look().text("file")).toBe(readFile(task, files, "a"));
        }),
      );
      fc.assert(agrees, { seed: 1, numRuns: 150 });
    }),
);
