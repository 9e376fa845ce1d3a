import { expect, test } from "vitest";
import { expectX10 } from "../../snippets";

test("a loop over all places leaves the home, and the message tells the story", () => {
  const [{ message }] = expectX10(`
    public static def main(Rail[String]) {
      val ref = Ref(new Cell[Long](0));
      finish for (p in Place.places()) at (p) async ref()() = 1;
      //                                            ^^^^^ error globalref-away
    }`);
  expect(message).toContain("made on line 7, at Place(0)");
  expect(message).toContain("at (p) on line 8 leaves that home");
});

test("the other ways to visit every place", () => {
  expectX10(`
    static def visit(ref:Ref) {
      for (i in 0..(Place.numPlaces() - 1)) at (Place(i)) ref();
      //                                                  ^^^^^ error globalref-away
      for (var i:Long = 0; i < Place.numPlaces(); i++) at (Place.places()(i)) ref();
      //                                                                      ^^^^^ error globalref-away
      var id:Long = 0;
      while (id < Place.numPlaces()) { at (Place(id)) ref(); id++; }
      //                                              ^^^^^ error globalref-away
      ateach (i in Dist.makeUnique()) ref();
      //                              ^^^^^ error globalref-away
      Place.places().broadcastFlat(() => { ref(); });
      //                                   ^^^^^ error globalref-away
      PlaceLocalHandle.make[Cell[Long]](Place.places(), () => ref());
      //                                                      ^^^^^ error globalref-away
      at (Place((ref.home.id + 1) % Place.numPlaces())) ref();
      //                                                ^^^^^ error globalref-away
    }`);
});

test("the ways home", () => {
  expectX10(`
    static def home(ref:Ref, refs:Rail[Ref], other:Place, i:Long) {
      val alias = ref;
      at (alias) ref();
      val id = ref.home.id;
      at (other) at (Place(id)) alias();
      at (refs(i + 1)) refs(i + 1)();
      at (Place.places().prev(Place.places().next(ref.home))) ref();
      val origin = here;
      val local = Ref(new Cell[Long](0));
      at (here) local();
      at (other) at (origin) local();
      at (other) ref.evalAtHome((c:Cell[Long]) => ref()());
      at (other) ref.getLocalOrCopy();
      for (p in Place.places()) at (p) { val mine = Ref(new Cell[Long](0)); mine(); }
    }`);
});

test("guards, early exits and assertions", () => {
  expectX10(`
    static def isHome(ref:Ref) = ref.home == here;
    static def demand(ref:Ref) { if (here != ref.home) throw new Exception(); }
    static def guarded(ref:Ref, quiet:Boolean) {
      for (p in Place.places()) at (p) {
        if (here == ref.home) ref();
        if (p.id == ref.home.id && !quiet) ref();
        if (here != ref.home || ref()() > 0) {}
        if (here.equals(ref.home)) ref();
        if (isHome(ref)) ref();
        val n = here == ref.home ? ref()() : 0;
        if (here == ref.home) {} else ref();
        //                            ^^^^^ error globalref-away
        if (quiet) ref();
        //         ^^^^^ error globalref-away
      }
      for (p in Place.places()) { if (p != ref.home) continue; at (p) ref(); }
      for (p in Place.places()) at (p) { demand(ref); ref(); }
      for (p in Place.places()) at (p) { assert here == ref.home; ref(); }
    }`);
});

test("a test that is not understood keeps a loop from being an error", () => {
  expectX10(`
    static def some(ref:Ref, other:Place) {
      for (p in Place.places()) at (p) if (p.id % 2 == 0) ref();
      //                                                  ^^^^^ warning globalref-unproven
      for (p in Place.places()) at (p) if (away.Team.isMine()) ref();
      //                                   ^^^^^^^^^^^^^^^^ information unsupported
      //                                                       ^^^^^ hint globalref-unproven
    }`);
});

test("a home that is merely unknown gets a hint, and one that may have been left a warning", () => {
  expectX10(`
    static def unknown(ref:Ref, refs:Rail[Ref], other:Place) {
      val n = ref()();
      //      ^^^^^ hint globalref-unproven
      for (p in Place.places()) at (p) refs(p.id)();
      //                               ^^^^^^^^^^^^ hint globalref-unproven
      at (other) ref();
      //         ^^^^^ warning globalref-unproven
      val far = at (other) Ref(new Cell[Long](0));
      val m = far()();
      //      ^^^^^ warning globalref-unproven
    }`);
});

test("main starts at the first place", () => {
  expectX10(`
    public static def main(Rail[String]) {
      val ref = Ref(new Cell[Long](0));
      for (p in Place.places()) at (p) { at (Place.FIRST_PLACE) ref(); if (here.id == 0) ref(); }
      at (Place(1)) ref();
      //            ^^^^^ error globalref-away
      for (i in 1..(Place.numPlaces() - 1)) at (Place(i)) ref();
      //                                                  ^^^^^ error globalref-away
    }`);
});

test("fields keep the home that their constructor gave them", () => {
  expectX10(`
    static class Counter {
      val root = GlobalRef[Counter](this);
      val master:Place;
      var count:Long;
      def this() { master = here; }
      def safe() { at (root) root().count++; at (master) root().root().count++; }
      def local() { root().count++; }
      //            ^^^^^^ hint globalref-unproven
      def spread() { for (p in Place.places()) at (p) root().count++; }
      //                                              ^^^^^^ error globalref-away
    }
    static def use() {
      val counter = new Counter();
      counter.local();
      counter.spread();
      at (Place.places().next(here)) counter.safe();
      at (Place.places().next(here)) counter.local();
      //                             ^^^^^^^^^^^^^^^ error globalref-away
    }`);
});

test("constraints are assumed inside a method, and demanded of its callers", () => {
  expectX10(`
    static def guarded(ref:Ref){here == ref.home} = ref()();
    static def typed(ref:Ref{self.home == here}) = ref()();
    static def tied(p:Place, ref:Ref{self.home == p}) = at (p) ref()();
    static def use(ref:Ref, other:Place) {
      at (ref) { guarded(ref); typed(ref); }
      at (other) (ref as Ref{self.home == here})();
      at (other) guarded(ref);
      //         ^^^^^^^^^^^^ warning globalref-unproven
      at (Place.places().next(ref.home)) typed(ref);
      //                                 ^^^^^^^^^^ error globalref-away
    }`);
});

test("a closure is judged where it is called", () => {
  expectX10(`
    static def use() {
      val ref = Ref(new Cell[Long](0));
      val read = () => ref()();
      read();
      new Rail[Long](3, (i:Long) => ref()());
      at (Place.places().next(here)) read();
      //                             ^^^^^^ error globalref-away
    }`);
});

test("a variable has the value of its last assignment, and loses it in a loop that changes it", () => {
  expectX10(`
    static def use(ref:Ref) {
      var place:Place = Place.places().next(ref.home);
      place = ref.home;
      at (place) ref();
      for (1..3) { at (place) ref(); place = Place.places().next(place); }
      //                      ^^^^^ warning globalref-unproven
    }`);
});

test("each place has its own static fields", () => {
  expectX10(`
    static val shared = Ref(new Cell[Long](0));
    static def use() { for (p in Place.places()) at (p) shared(); }`);
});

test("calls are followed into other files, and recursion ends", () => {
  const others = {
    "Reader.x10": `public class Reader {
      public static def read(ref:GlobalRef[Cell[Long]], n:Long):Long = n > 0 ? read(ref, n - 1) : ref()();
    }`,
  };
  expectX10(
    `
    static def use(ref:Ref, n:Long) {
      at (ref) Reader.read(ref, n);
      for (p in Place.places()) at (p) Reader.read(ref, n);
      //                               ^^^^^^^^^^^^^^^^^^^ error globalref-away
    }`,
    others,
  );
});

test("code for a single place is spared, and code that excludes it is not", () => {
  expectX10(`
    static def visit(ref:Ref) {
      if (Place.numPlaces() == 1) for (p in Place.places()) at (p) ref();
      if (Place.numPlaces() <= 1) at (Place.places().next(ref.home)) ref();
      if (Place.numPlaces() < 2) return;
      for (p in Place.places()) at (p) ref();
      //                               ^^^^^ error globalref-away
    }`);
});
