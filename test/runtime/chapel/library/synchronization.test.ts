import { expect, test } from "vitest";
import { runChapel } from "../../../run-program";
import { example } from "./examples";

example(
  "a sync variable hands values over in order",
  String.raw`
  var box: sync int, total = 0;
  cobegin with (ref total) {
    for i in 1..3 do box.writeEF(i);
    for 1..3 do total = total * 10 + box.readFE();
  }
  writeln(total, box.isFull);  //> 123false
`,
  { races: true },
);

example(
  "atomics wrap, exchange and order other data",
  String.raw`
  var small: atomic int(8) = 127, ready: atomic bool, data = 0, expected: int(8) = 5;
  writeln(small.fetchAdd(1), small.read(), small.compareExchange(expected, 0), expected);  //> 127-128false-128
  cobegin with (ref data) {
    { ready.waitFor(true); writeln(data); }  //> 1
    { data = 1; ready.write(true); }
  }
`,
  { races: true },
);

example(
  "a barrier orders each phase before the next",
  String.raw`
  use Collectives;
  var A: [0..2] int = [1, 2, 3];
  const all = new barrier(3);
  coforall i in 0..2 with (ref A) do for 1..2 {
    const next = A[(i + 1) % 3];
    all.barrier();
    A[i] = next;
    all.barrier();
  }
  writeln(A);  //> 3 1 2
`,
  { races: true },
);

test.each([
  ["var s: sync int; s.readFE();", "the sync variable 's' to be full"],
  ["var A: [1..2] atomic int; A[1].waitFor(2);", "the atomic variable 'A[1]' to be 2"],
  ["use Collectives; var b = new barrier(2); b.barrier();", "all 2 tasks to reach the barrier 'b'"],
])("a deadlock says what is waited for: %s", async (text, what) => {
  expect((await runChapel(text)).stderr).toContain(what);
});

example(
  "CommDiagnostics counts what leaves a locale",
  String.raw`
  use CommDiagnostics;
  var x = 1;
  startCommDiagnostics();
  on Locales[1] do x += 1;
  stopCommDiagnostics();
  writeln(getCommDiagnostics());  //> (execute_on = 1) (get = 1, put = 1)
`,
  { locales: 2 },
);

test.each([
  ["use List; var l: list(int); coforall i in 1..2 with (ref l) do l.pushBack(i);", "the list in 'l'", "parSafe=true"],
  [
    'use Map; var m: map(string, int); m["k"] = 0; coforall 1..2 with (ref m) do m["k"] += 1;',
    "element 'k' of 'm'",
    "atomic",
  ],
  ['use IO; const w = openWriter("out"); coforall 1..2 do w.write(1);', "the fileWriter in 'w'", "locking=true"],
])("a race inside a library type is told in the user's terms: %s", async (text, what, cure) => {
  const [{ message }] = (await runChapel(text, { races: true })).findings;
  expect(message).toContain(`Data race on ${what}:`);
  expect(message).toContain(cure);
});

example(
  "the lock of a writer orders what tasks do while they hold it",
  String.raw`
  use IO;
  var count = 0;
  coforall 1..2 with (ref count) { stdout.lock(); count += 1; stdout.unlock(); }
  writeln(count);  //> 2
`,
  { races: true },
);
