import x10.io.File;
import x10.util.concurrent.*;

/** The argument names a fault. Most show in only some orders of the activities. */
public class Faults {
    static def both(first:Lock, second:Lock) {
        first.lock(); second.lock(); second.unlock(); first.unlock();
    }

    static def sometimes(action:()=>void) {
        val flag = new AtomicBoolean(false);
        finish {
            async { flag.set(true); var sum:Long = 0; for (i in 1..3000) sum += i; flag.set(false); }
            async if (flag.get()) action();
        }
    }

    public static def main(args:Rail[String]) {
        val fault = args(0);
        if (fault.equals("locks")) {
            val a = new Lock(), b = new Lock();
            finish { async both(a, b); async both(b, a); }
        } else if (fault.equals("away")) {
            val ref = GlobalRef[Cell[Long]](new Cell[Long](0));
            sometimes(() => { at (Place(1)) Console.OUT.println(ref()()); });
        } else if (fault.equals("least")) {
            sometimes(() => { Console.OUT.println(Math.abs(Long.MIN_VALUE)); });
        } else if (fault.equals("assert")) {
            sometimes(() => { assert false : "the flag was up"; });
        } else {
            finish for (p in Place.places()) at (p) async {
                val log = new File("places.log").printer();
                for (step in 1..3) { log.println(here + " step " + step); log.flush(); }
                log.close();
            }
        }
    }
}
