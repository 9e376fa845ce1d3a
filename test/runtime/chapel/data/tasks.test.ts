import { describe } from "vitest";
import { halts, prints, races, refuses } from "./rules";

describe("task constructs", () => {
  prints(
    "'sync' waits for every 'begin' beneath it",
    `
    var done: atomic int;
    proc start() { begin { begin done.add(1); done.add(1); } }
    sync start();
    writeln(done.read());  //> 2`,
  );
  prints(
    "the program waits for its tasks",
    `
    var go: sync bool;
    begin { go.readFE(); writeln("last"); }
    writeln("first");  //> first
    go.writeEF(true);  //> last`,
  );
  prints(
    "the tasks of a 'cobegin' run beside each other",
    `
    var ping, pong: sync int;
    cobegin { { ping.writeEF(1); writeln(pong.readFE()); } pong.writeEF(ping.readFE() + 1); }  //> 2`,
  );
  prints(
    "'serial' runs would-be tasks in order",
    `
    serial { coforall i in 1..2 do writeln(i); begin writeln(3); writeln(4); }  //> 1
    //> 2
    //> 3
    //> 4`,
  );
  prints(
    "'on' moves the task, and variables live where they are declared",
    `
    var x = 1;
    on Locales[2] { var y = 2; on x do writeln(here.id, x.locale.id, y.locale.id); }  //> 002`,
  );
});

describe("task intents", () => {
  prints(
    "a task sees a scalar as it was when the task was made",
    `
    var x = 1, go: sync bool;
    sync { begin { go.readFE(); writeln(x); } x = 2; go.writeEF(true); }  //> 1`,
  );
  prints(
    "'in' copies, and 'ref' shares",
    `
    var a = [1], b = 1;
    coforall 1..1 with (in a, ref b) { a[0] = 5; b = 5; }
    writeln(a, " ", b);  //> 1 5`,
  );
  prints(
    "'reduce' combines each task's share with the variable",
    `
    var sum = 100, least = 0, counts: [0..1] int;
    forall i in 1..10 with (+ reduce sum, min reduce least, + reduce counts) { sum += i; least reduce= -i; counts[i % 2] += 1; }
    coforall i in 1..3 with (+ reduce sum) do sum += i;
    writeln(sum, " ", least, " ", counts);  //> 161 -10 5 5`,
  );
  refuses(
    "a scalar is constant without 'ref'",
    `
    var sum = 0;
    forall i in 1..3 do sum += i; //!`,
    "'sum'",
  );
});

describe("races in parallel loops", () => {
  races(
    "between the tasks of a forall",
    `
    var sum = 0;
    forall i in 1..100 with (ref sum) do sum += i; //!`,
    "'sum'",
  );
  races(
    "between two iterations that one task runs",
    `
    var A: [0..100] int;
    forall i in 1..100 with (ref A) do if i <= 2 then A[0] = i; //!`,
    "element 0 of 'A'",
  );
  races(
    "through a promoted index",
    `
    var counts: [0..1] int;
    const bins = [0, 0, 1, 1];
    counts[bins] += 1; //!`,
    "'counts'",
  );
  races(
    "in a domain that is not parSafe",
    `
    var D: domain(int);
    forall i in 1..100 with (ref D) do D += i; //!`,
    "D",
  );
  prints(
    "not in a parSafe domain, in a reduction or in an iteration's own data",
    `
    var D: domain(int, parSafe=true), total = 0;
    forall i in 1..100 with (ref D, + reduce total, var scratch: [1..2] int) {
      var own: [1..2] int = i;
      scratch = own;
      total += + reduce scratch;
      D += i;
    }
    writeln(D.size, " ", total);  //> 100 10100`,
  );
});

describe("what each task is given", () => {
  prints(
    "a reduce intent may name an object, which is told of the variable once",
    `
    class Count: ReduceScanOp {
      var total: int;
      proc identity do return 0;
      proc initialAccumulate(outer) { writeln("from ", outer); total += outer; }
      proc accumulate(n) { total += n; }
      proc combine(other) { total += other.total; }
      proc generate() do return total;
      proc clone() do return new unmanaged Count();
    }
    const counting = new unmanaged Count();
    var n = 5;
    forall 1..10 with (counting reduce n) do n += 1;  //> from 5
    writeln(n);                                       //> 15`,
  );
  prints(
    "a task borrows an owned object, and copies a complex number",
    `
    var c = new owned RootClass(), z = 1 + 2i, go: sync bool;
    sync { begin { go.readFE(); writeln(c.type: string, " ", z); } z = 0; go.writeEF(true); }  //> borrowed RootClass 1.0 + 2.0i`,
  );
  refuses(
    "a domain is constant without 'ref'",
    `
    var D: domain(int);
    forall i in 1..3 do D += i; //!`,
    "'D'",
  );
  refuses(
    "a serial iterator's yields are not among them",
    `
    iter all() { coforall i in 1..2 do yield i; } //!
    for i in all() do writeln(i);`,
    "a serial iterator cannot yield",
  );
  prints(
    "the index of a 'coforall' lasts as long as its task",
    `
    record R { proc deinit() { writeln("drop"); } }
    iter make() { yield new R(); }
    coforall r in make() do writeln("use");  //> use
                                             //> drop`,
  );
  prints(
    "'on' before a declaration puts the variable there",
    `
    proc f() { on Locales[2] var x = here.id; x += 1; writeln(x, x.locale.id, here.id); }
    f();  //> 320`,
  );
  halts(
    "a 'local' block touches nothing remote",
    `
    var A: [1..2] int;
    on Locales[1] do local {
      A[1] = 1; //!
    }`,
    "cannot access remote data in local block",
  );
  halts(
    "'local on' goes nowhere",
    `
    local on here do writeln(1);
    local on Locales[1] do writeln(2); //!`,
    "Local-on is not local",
  );
  prints(
    "a task that is only an 'on' has its copies there, but for arrays",
    `
    var v = 1, B = [1, 2];
    coforall l in Locales[2..2] with (in v, in B) do on l do writeln(v.locale.id, B.locale.id);  //> 20
    coforall l in Locales[2..2] with (+ reduce v) do on l do writeln(v.locale.id);               //> 2
    sync begin with (in v) on Locales[1] do writeln(v.locale.id);                                //> 1
    sync begin with (in v) { v += 1; on Locales[1] do writeln(v.locale.id); }                    //> 0`,
  );
});
