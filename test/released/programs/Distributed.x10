import x10.array.*;
import x10.util.Team;

/** Prints the order in which the places ran, and loses updates at place 0. */
public class Distributed {
    public static def main(Rail[String]) {
        val tickets = GlobalRef[Cell[Long]](new Cell[Long](0));
        val order = new DistArray_Block_1[Long](12);
        finish for (p in Place.places()) at (p) async {
            for ([i] in order.localIndices()) order(i) = at (tickets) { val t = tickets()(); tickets()() = t + 1; t };
            Team.WORLD.barrier();
        }
        for (i in 0..11) Console.OUT.print((at (order.place(i)) order(i)) + " ");
        Console.OUT.println();
    }
}
