import { expect, test } from "vitest";
import { runChapel } from "../../../run-program";
import { example } from "../library/examples";

example(
  "a function-static variable is computed once for each instantiation, and a var is a copy of it",
  `proc start(x) { writeln("computed"); return x; }
  proc add(x) { @functionStatic ref sum = start(x); sum += x; return sum; }
  proc fresh() { @functionStatic var n = start(1); n += 1; return n; }
  add(1);                          //> computed
  writeln(add(2));                 //> 4
  add("a");                        //> computed
  writeln(add("b"));               //> aab
  fresh();                         //> computed
  writeln(fresh());                //> 2`,
);

example(
  "it lives where it was first needed, or on each locale",
  `proc once() { @functionStatic ref n = 0; n += 1; return (n, n.locale.id); }
  proc each() { @functionStatic(sharingKind.computePerLocale) ref n = 0; n += 1; return (n, n.locale.id); }
  on Locales[1] do writeln(once(), each());  //> (1, 1)(1, 1)
  on Locales[2] do writeln(once(), each());  //> (2, 1)(1, 2)
  on Locales[2] do writeln(once(), each());  //> (3, 1)(2, 2)`,
);

example(
  "tasks wait for the one that computes it, and it is destroyed at the end",
  `record R { var n: int; proc deinit() do writeln("destroyed ", n); }
  proc slow() { for 1..30_000 { } return new R(7); }
  proc get() { @functionStatic ref r = slow(); return r.n; }
  var sum = 0;
  coforall 1..3 with (+ reduce sum) do sum += get();
  writeln(sum);  //> 21
                 //> destroyed 7`,
  { races: true },
);

test.each([
  ["ref A = [1, 2];", /an array or a domain cannot be function-static/],
  ["var n: int; n = 1;", /needs an initial value/],
])("refuses a function-static %s", async (declaration, message) => {
  expect((await runChapel(`proc f() { @functionStatic ${declaration} } f();`)).stderr).toMatch(message);
});

example(
  "a program can ask the compiler's primitive whether it is in a serial block",
  `serial do writeln(__primitive("task_get_serial"));  //> true
  writeln(__primitive("task_get_serial"));             //> false`,
);

example(
  "a ref that a conditional chooses may name a task's outer record",
  `record R { var n: int; }
  var outer: R;
  coforall 1..1 { var mine: R; ref chosen = if true then outer else mine; chosen.n = 3; }
  writeln(outer.n);  //> 3`,
);
