/** What the home check must and must not report. */
public class Homes {
    static type Ref = GlobalRef[Cell[Long]];

    static def atHome(ref:Ref, other:Place) {
        at (ref) ref()() = 1;
        at (ref.home) async ref()() = 2;
        val home = ref.home;
        at (other) at (home) ref()() = 3;
        at (other) if (here == ref.home) ref()() = 4;
        at (other) Console.OUT.println(ref.evalAtHome((c:Cell[Long]) => c()));
        val origin = here;
        val local = GlobalRef[Cell[Long]](new Cell[Long](0));
        at (other) at (origin) local()() = 5;
    }

    static def guarded(ref:Ref){here == ref.home}:Long = ref()();

    static def afterEarlyReturn(ref:Ref):Long {
        if (ref.home != here) return -1;
        return ref()();
    }

    static def away(ref:Ref, second:Ref, other:Place) {
        at (other) ref()() = 1;
        at (second.home) ref()() = 2;
        if (here != ref.home) ref()() = 3;
        at (Place.places().next(ref.home)) ref()() = 4;
        at (Place.places().next(ref.home)) guarded(ref);
        val remote = at (Place.places().next(here)) GlobalRef[Cell[Long]](new Cell[Long](0));
        remote()() = 5;
    }

    public static def main(Rail[String]) {}
}
