// Each program is two: `«wrong¦right»` marks where the buggy one differs from its corrected twin.
export const chapelBugs: [name: string, kind: string, text: string][] = [
  [
    "lost update",
    "data-race",
    `
    var total = 0;
    coforall i in 1..3 with («ref¦+ reduce» total) do total += i;
    writeln(total);`,
  ],
  [
    "remote update of a field",
    "data-race",
    `
    class Tally { var count: «int¦atomic int»; }
    const tally = new Tally();
    coforall loc in Locales do on loc do «tally.count += 1¦tally.count.add(1)»;`,
  ],
  [
    "forall reads its neighbour",
    "data-race",
    `
    var A: [0..99] int;
    const Old = A;
    forall i in 1..99 with (ref A) do A[i] = «A¦Old»[i - 1] + 1;`,
  ],
  [
    "two iterations share an element",
    "data-race",
    `
    var Bins: [0..31] «int¦atomic int»;
    forall i in 0..63 with (ref Bins) do Bins[i / 2]«+= 1¦.add(1)»;`,
  ],
  [
    "result read before the task ends",
    "data-race",
    `
    var result = 0;
    «¦sync» begin with (ref result) result = 42;
    writeln(result);`,
  ],
  [
    "flag raised before the data",
    "data-race",
    `
    var data = 0;
    var ready: atomic bool;
    cobegin with (ref data) {
      { «ready.write(true); data = 1;¦data = 1; ready.write(true);» }
      { ready.waitFor(true); writeln(data); }
    }`,
  ],
  [
    "a lock for each task",
    "data-race",
    `
    var locks: [0..1] sync bool;
    var total = 0;
    coforall i in 0..1 with (ref total, ref locks) {
      locks[«i¦0»].writeEF(true);
      total += 1;
      locks[«i¦0»].readFE();
    }`,
  ],
  [
    "list shared without parSafe",
    "data-race",
    `
    use List;
    var items: list(int, parSafe = «false¦true»);
    coforall i in 1..3 with (ref items) do items.pushBack(i);`,
  ],
  [
    "phase without a barrier",
    "data-race",
    `
    use Collectives;
    var A: [0..2] int;
    var gate = new barrier(3);
    coforall i in 0..2 with (ref A) {
      A[i] = i;
      «¦gate.barrier();»
      const neighbour = A[(i + 1) % 3];
    }`,
  ],
  [
    "check then act",
    "assertion",
    `
    var seats: atomic int = 1;
    coforall 1..2 do «if seats.read() > 0 then seats.sub(1)¦seats.compareAndSwap(1, 0)»;
    assert(seats.read() == 0);`,
  ],
  [
    "read and write in two steps",
    "assertion",
    `
    var count: atomic int;
    coforall 1..3 do «count.write(count.read() + 1)¦count.add(1)»;
    assert(count.read() == 3);`,
  ],
  [
    "a home-made lock",
    "halt",
    `
    var busy: atomic bool;
    var inside: atomic int;
    coforall 1..2 {
      «busy.waitFor(false); busy.write(true);¦while busy.testAndSet() do currentTask.yieldExecution();»
      if inside.fetchAdd(1) > 0 then halt("two tasks inside");
      inside.sub(1);
      busy.write(false);
    }`,
  ],
  [
    "three ordered switches",
    "halt",
    `
    var stage: atomic int;
    var gate: sync bool;
    proc enter() { «¦gate.writeEF(true);» }
    proc leave() { «¦gate.readFE();» }
    cobegin {
      { enter(); stage.write(1); if stage.read() == 2 then stage.write(3); stage.write(0); leave(); }
      { enter(); if stage.read() == 1 { stage.write(2); if stage.read() == 3 then halt("interleaved"); } leave(); }
    }`,
  ],
  [
    "error in a rare order",
    "uncaught-error",
    `
    var opened: atomic bool;
    proc useIt() throws { if !opened.read() then throw new Error("not open yet"); }
    cobegin {
      opened.write(true);
      { «¦opened.waitFor(true);» try! useIt(); }
    }`,
  ],
  [
    "lock order",
    "deadlock",
    `
    var a, b: sync bool;
    proc both(ref first: sync bool, ref second: sync bool) {
      first.writeEF(true); second.writeEF(true); second.readFE(); first.readFE();
    }
    cobegin { both(a, b); both(«b, a¦a, b»); }`,
  ],
  [
    "dining philosophers",
    "deadlock",
    `
    var forks: [0..2] sync bool;
    coforall p in 0..2 with (ref forks) {
      const q = (p + 1) % 3;
      const (first, second) = «(p, q)¦(min(p, q), max(p, q))»;
      forks[first].writeEF(true); forks[second].writeEF(true);
      forks[second].readFE(); forks[first].readFE();
    }`,
  ],
  [
    "lost wake-up",
    "deadlock",
    `
    var waiting: atomic bool;
    var signal: sync bool;
    cobegin {
      { waiting.write(true); signal.readFE(); }
      «if waiting.read() then¦» signal.writeEF(true);
    }`,
  ],
  [
    "barrier one task short",
    "deadlock",
    `
    use Collectives;
    var gate = new barrier(4);
    coforall 1..«3¦4» do gate.barrier();`,
  ],
  [
    "lock kept on an early return",
    "deadlock",
    `
    var lock: sync bool;
    var full: atomic bool;
    proc add() {
      lock.writeEF(true);
      if full.read() { «¦lock.readFE();» return; }
      lock.readFE();
    }
    cobegin { { add(); add(); } full.write(true); }`,
  ],
  [
    "shares that overlap",
    "file-overlap",
    `
    use IO;
    open("out.dat", ioMode.cw).close();
    coforall i in 0..1 {
      const w = open("out.dat", ioMode.rw).writer(region = i * «3¦4»..#4, locking = false);
      w.write("abcd");
      w.close();
    }`,
  ],
];
