// Each program is two: `«wrong¦right»` marks where the buggy one differs from its corrected twin.
const main = (body: string, members = "") => `
  import x10.util.*;
  import x10.util.concurrent.*;
  public class Main {
    ${members}
    public static def main(Rail[String]) {${body}
    }
  }`;

export const x10Bugs: [name: string, kind: string, text: string][] = [
  [
    "lost update",
    "data-race",
    main(`
    val total = new Cell[Long](0);
    finish for (i in 1..3) async «¦atomic» total() = total() + i;`),
  ],
  [
    "only the writer is atomic",
    "data-race",
    main(`
    val box = new Cell[Long](0);
    finish { async atomic box() = 1; async { var seen:Long; «¦atomic» seen = box(); } }`),
  ],
  [
    "missing finish",
    "data-race",
    main(`
    val parts = new Rail[Long](2);
    «¦finish» for (i in 0..1) async parts(i) = i + 1;
    Console.OUT.println(parts(0) + parts(1));`),
  ],
  [
    "visitors meet at the home",
    "data-race",
    main(`
    val ref = GlobalRef[Cell[Long]](new Cell[Long](0));
    finish for (p in Place.places()) at (p) async at (ref) «¦atomic» ref()() = ref()() + 1;`),
  ],
  [
    "shared ArrayList",
    "data-race",
    main(`
    val items = new ArrayList[Long]();
    val lock = new Lock();
    finish for (i in 1..3) async { «¦lock.lock();» items.add(i); «¦lock.unlock();» }`),
  ],
  [
    "phase without an advance",
    "data-race",
    main(`
    val cells = new Rail[Long](2);
    clocked finish for (i in 0..1) clocked async {
      cells(i) = i;
      «¦Clock.advanceAll();»
      val other = cells(1 - i);
    }`),
  ],
  [
    "captured variable",
    "data-race",
    main(`
    var best:Long = 0;
    finish for (i in 1..3) async «¦atomic» if (i > best) best = i;`),
  ],
  [
    "check then act",
    "uncaught-error",
    main(`
    val stock = new Cell[Long](1);
    finish for (i in 1..2) async {
      «var left:Long; atomic left = stock(); if (left > 0) atomic¦atomic if (stock() > 0)» stock() = stock() - 1;
    }
    if (stock() < 0) throw new IllegalStateException("oversold");`),
  ],
  [
    "get and set in two steps",
    "assertion",
    main(`
    val count = new AtomicLong(0);
    finish for (i in 1..3) async «count.set(count.get() + 1)¦count.incrementAndGet()»;
    assert count.get() == 3;`),
  ],
  [
    "used before it is made",
    "uncaught-error",
    main(`
    val name = new AtomicReference[String](null);
    finish {
      «async¦» name.set("ready");
      async Console.OUT.println(name.get().length());
    }`),
  ],
  [
    "lock order",
    "deadlock",
    main(
      `
    val a = new Lock(), b = new Lock();
    finish { async both(a, b); async both(«b, a¦a, b»); }`,
      "static def both(first:Lock, second:Lock) { first.lock(); second.lock(); second.unlock(); first.unlock(); }",
    ),
  ],
  [
    "a condition that passes unseen",
    "deadlock",
    main(`
    val stage = new Cell[Long](0);
    finish {
      async when (stage() «==¦>=» 1) {}
      async { atomic stage() = 1; atomic stage() = 2; }
    }`),
  ],
  [
    "a clock that its maker keeps",
    "deadlock",
    main(`
    finish async {
      val c = Clock.make();
      val done = new Cell[Boolean](false);
      async clocked (c) { c.advance(); atomic done() = true; }
      «¦c.drop();»
      when (done()) {}
    }`),
  ],
  [
    "opened away from home",
    "bad-place",
    main(`
    val ref = GlobalRef[Cell[Long]](new Cell[Long](0));
    val moved = new AtomicBoolean(false);
    finish {
      async { val p = moved.get() ? Place(1) : here; at («p¦ref.home») ref()(); }
      async moved.set(true);
    }`),
  ],
];
