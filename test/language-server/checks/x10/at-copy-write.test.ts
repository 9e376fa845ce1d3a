import { test } from "vitest";
import { expectX10 } from "../../snippets";

test("writes to fields, elements and containers of a capture are lost", () => {
  expectX10(`
    var visits:Long;
    def lose(t:Tally, rail:Rail[Long], all:Rail[Tally], list:ArrayList[Long], n:AtomicLong, p:Place) {
      at (p) t.count += 1;
      //     ^^^^^^^^^^^^ warning at-copy-write
      at (here) async rail(0) = 1;
      //              ^^^^^^^^^^^ warning at-copy-write
      at (p) { val first = all(0); atomic first.count++; }
      //                                  ^^^^^^^^^^^^^ warning at-copy-write
      at (p) list.add(here.id);
      //     ^^^^^^^^^^^^^^^^^ warning at-copy-write
      at (p) n.incrementAndGet();
      //     ^^^^^^^^^^^^^^^^^^^ warning at-copy-write
      at (p) t.bump();
      //     ^^^^^^^^ warning at-copy-write
      at (p) { visits++; Console.OUT.println(t.count); }
      //       ^^^^^^^^ warning at-copy-write
      at (p) { if (t.count < 3) t.count = 3; Console.OUT.println(t.total); }
      //                        ^^^^^^^^^^^ warning at-copy-write
    }`);
});

test("writes that reach an original, or that travel on, are not", () => {
  expectX10(`
    def work() { Console.OUT.println(visits++); }
    var visits:Long;
    def keep(t:Tally, ref:GlobalRef[Tally], local:PlaceLocalHandle[Tally], cell:GlobalCell[Long], p:Place) {
      at (ref) ref().count++;
      at (p) local().count++;
      at (p) cell() = 1;
      at (p) { val mine = new Tally(); mine.count++; }
      val changed = at (p) { t.count++; t };
      val far = at (p) { t.count++; GlobalRef[Tally](t) };
      at (p) work();
      async t.count++;
    }`);
});

test("a copy that the block goes on to use gets only a hint", () => {
  expectX10(`
    def scratch(t:Tally, p:Place) {
      at (p) { t.count = 2; Console.OUT.println(t.count); }
      //       ^^^^^^^^^^^ hint at-copy-write
    }`);
});
