import { expect, test } from "vitest";
import { Lanes, MOST_ROWS } from "../../../extension/views/model/lanes";
import { record, x10Main } from "../../record-program";

async function lanesOf(body: string) {
  const lanes = new Lanes(await record("Main.x10", x10Main(body), { locales: 2 }));
  lanes.catchUp();
  const course = (task: number) =>
    lanes.stretches.filter((stretch) => stretch.task === task).map(({ state, locale }) => `${state} ${locale}`);
  return { lanes, course };
}

test("a task that moves keeps its row at home, and takes one where it goes", async () => {
  const { lanes, course } = await lanesOf("at (Place(1)) Console.OUT.println(here);");
  expect(course(1)).toEqual(["ready 0", "running 0", "away 0", "running 1", "running 0"]);
  expect(lanes.hops.map(({ kind, from, to }) => `${kind} ${from.locale} ${to.locale}`)).toEqual([
    "move 0 1",
    "return 1 0",
  ]);
});

test("a task that waits is blocked until the other has ended", async () => {
  const { lanes, course } = await lanesOf("finish at (Place(1)) async Console.OUT.println(here);");
  expect(course(1)).toEqual(["ready 0", "running 0", "blocked 0", "ready 0", "running 0"]);
  expect(course(2)).toEqual(["ready 1", "running 1"]);
  expect(lanes.stretches.every(({ start, end }) => start < end && end < Infinity)).toBe(true);
});

test("many tasks on one locale share a few rows", async () => {
  const { lanes } = await lanesOf("finish for (i in 1..100) async {}");
  expect(lanes.labels.size).toBe(101);
  expect(lanes.rows.map((rows) => rows.length)).toEqual([MOST_ROWS, 0]);
});
