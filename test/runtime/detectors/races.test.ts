import { expect, it } from "vitest";
import { runChapel } from "../../run-program";

/** One task runs all the iterations of each `forall`. */
async function races(text: string) {
  const { status, findings } = await runChapel(text, { races: true, args: ["--dataParTasksPerLocale=1"] });
  expect(status).toBe(0);
  return findings.map(({ message }) => /^Data race on (.*?):/.exec(message)?.[1]);
}

it.each([
  [
    "a task that has ended but was never waited for",
    "use Time; var x = 0; begin with (ref x) x = 1; sleep(1); writeln(x);",
    "'x'",
  ],
  ["iterations that one task runs", "var x = 0; forall i in 1..2 with (ref x) do x = i;", "'x'"],
  [
    "a read in a later iteration than the write, far into an array",
    "var A: [1..5000] int; forall i in 1..2 with (ref A) { if i == 1 then A[4500] = 1; writeln(A[4500]); }",
    "element 4500 of 'A'",
  ],
  [
    "a write in the last iteration after reads in all",
    "var x = 0; forall i in 1..3 with (ref x) { const seen = x; if i == 3 then x = seen + 1; }",
    "'x'",
  ],
  [
    "one of several readers",
    "var x = 0; var gate: sync bool; cobegin with (ref x) { writeln(x); { writeln(x); gate.writeEF(true); } { gate.readFE(); x = 1; } }",
    "'x'",
  ],
])("finds a race with %s", async (_, text, name) => {
  expect(await races(text)).toEqual([name]);
});

it("finds one race for a line over many elements", async () => {
  const found = await races("var A: [1..100000] int; coforall t in 1..2 with (ref A) do for a in A do a = t;");
  expect(found).toEqual(["element 1 of 'A'"]);
});

it.each([
  ["a task that was waited for", "var x = 0; sync begin with (ref x) x = 1; writeln(x);"],
  [
    "one loop after another",
    "var A, B: [0..9] int; forall i in 0..9 with (ref A) do A[i] = i; forall i in 0..9 with (ref B) do B[i] = A[9 - i];",
  ],
  ["iterations in a 'serial' block", "var x = 0; serial { forall i in 1..2 with (ref x) do x = i; }"],
  ["a task's private variable", "forall i in 1..100 with (var seen: [1..2] int) do seen[1] += i;"],
  ["an array that is reduced into", "var H: [0..2] int; forall i in 1..99 with (+ reduce H) do H[i % 3] += 1;"],
  [
    "nested loops",
    "var A: [1..4, 1..4] int; forall i in 1..4 with (ref A) { forall j in 1..4 with (ref A) do A[i, j] = j; A[i, 1] += A[i, 4]; }",
  ],
])("finds no race with %s", async (_, text) => {
  expect(await races(text)).toEqual([]);
});
