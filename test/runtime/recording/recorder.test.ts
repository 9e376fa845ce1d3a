import { expect, test } from "vitest";
import { Recording } from "../../../extension/views/model/recording";
import { totalsByLine, totalsByPair } from "../../../extension/views/model/traffic-totals";
import { momentText, trafficText } from "../../../extension/views/model/wording";
import { runToEnd } from "../../../runtime/launch";
import { decode, record, withProgram, x10Main } from "../../record-program";

const LOG = x10Main(`
  finish at (Place(1)) async {
    val out = new File("log").printer();
    out.println("ab");
    out.println("c");
    out.close();
  }
  at (Place(1)) new File("log").renameTo(new File("kept"));`);

function transcript(recording: Recording, wanted: (moment: number) => boolean = () => true): string[] {
  const moments = Array.from({ length: recording.count }, (_, moment) => moment).filter(wanted);
  return moments.map((moment) => `${recording.siteAt(moment)?.line ?? "-"}: ${momentText(recording, moment)}`);
}

test("a write keeps the line of its own statement, though a later one flushes it", async () => {
  const recording = await record("Main.x10", LOG);
  expect(transcript(recording, (moment) => recording.isFileOperation(moment))).toEqual([
    "3: Place 1, task 2 opens to write, creating it",
    "3: Place 1, task 2 empties the file",
    "4: Place 1, task 2 writes bytes 0–2",
    "5: Place 1, task 2 writes bytes 3–4",
    "6: Place 1, task 2 flushes bytes 0–4",
    "6: Place 1, task 2 closes",
    "8: Place 1, task 1 renames log to kept",
  ]);
});

test("moves are counted by line and by pair of places", async () => {
  const { traffic, sites } = await record("Main.x10", LOG);
  expect(totalsByLine(traffic, sites).map(({ site, moves }) => [site.line, moves])).toEqual([
    [2, 1],
    [8, 1],
  ]);
  expect(totalsByPair(traffic)).toMatchObject([{ from: 0, to: 1, gets: 0, puts: 0, moves: 2 }]);
});

test("a recording that is handed over at every statement equals one that is handed over at the end", () =>
  withProgram("Main.x10", LOG, (start) => {
    const whole = start();
    runToEnd(whole.machine);
    const { machine, recorder } = start();
    let live = decode(recorder);
    for (machine.stopAt = 1; machine.run().kind !== "ended"; machine.stopAt++) live = decode(recorder, live);
    expect(machine.stopAt).toBeGreaterThan(5);
    expect(transcript(decode(recorder, live))).toEqual(transcript(decode(whole.recorder)));
  }));

test("a run can be stopped at a moment of an earlier one", () =>
  withProgram("Main.x10", LOG, (start) => {
    const first = start();
    runToEnd(first.machine);
    const moment = transcript(decode(first.recorder)).findIndex((line) => line.endsWith("writes bytes 3–4"));
    const { machine, recorder } = start();
    recorder.stopAt(moment);
    machine.run();
    expect(recorder.reached).toBe(true);
    expect(transcript(decode(recorder)).at(-1)).toBe("5: Place 1, task 2 writes bytes 3–4");
  }));

test("a recording of another version is refused", () =>
  withProgram("Main.x10", LOG, (start) => {
    const [update] = start().recorder.updates();
    expect(() => Recording.after(undefined, { ...update, version: 99 })).toThrow(/unknown version 99/);
  }));

test("remote reads, writes and atomics are counted on their lines, and local ones are not", async () => {
  const { traffic, sites } = await record(
    "test.chpl",
    `var A: [1..10] int, count: atomic int;
    on Locales[2] {
      var B: [1..10] int;
      for i in 1..10 do B[i] = A[i];
      for i in 1..3 do A[i] = B[i];
      for 1..2 do count.write(1);
      for i in 1..10 do B[i] += 1;
    }`,
  );
  expect(totalsByLine(traffic, sites).map((line) => `${line.site.line}: ${trafficText(line)}`)).toEqual([
    "4: 10 gets",
    "5: 3 puts",
    "6: 2 puts",
    "2: 1 move",
  ]);
});

test("a copy of an array is one get or put for each locale, and a constant is none", async () => {
  const { traffic, sites } = await record(
    "test.chpl",
    `use BlockDist; record R { var n: int; } const limit = new R(3);
    var A: [1..40] int, D = blockDist.createArray(1..40, int);
    on Locales[2] {
      var B: [1..40] int;
      B = A;
      A = B;
      B = D;
      B[1] = limit.n;
    }`,
    { locales: 4 },
  );
  const lines = totalsByLine(traffic, sites).filter(({ site }) => site.line > 3);
  expect(lines.map((line) => `${line.site.line}: ${trafficText(line)}`).sort()).toEqual([
    "5: 1 get",
    "6: 1 put",
    "7: 3 gets",
  ]);
});
