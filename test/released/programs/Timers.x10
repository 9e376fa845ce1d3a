/** What the clock says decides the schedule, and the output. */
public class Timers {
    public static def main(Rail[String]) {
        val start = System.nanoTime();
        val spins = new Cell[Long](0);
        val awake = new Cell[Boolean](false);
        finish {
            async { System.sleep(2); atomic awake() = true; }
            async while (System.nanoTime() - start < 1000000) spins() = spins() + 1;
            async { var sum:Long = 0; for (i in 1..35000) sum += i; when (awake()) Console.OUT.println(sum); }
        }
        Console.OUT.println(spins() + " " + (System.nanoTime() - start));
        throw new Exception("too late");
    }
}
