/** `at` copies what it captures, even when it stays at the same place. */
public class LostUpdate {
    static class Tally {
        var count:Long = 0;
    }

    public static def main(Rail[String]) {
        val tally = new Tally();
        finish for (p in Place.places()) at (p) async {
            tally.count = tally.count + 1;
        }
        Console.OUT.println("after at: " + tally.count);
        finish for (p in Place.places()) async {
            atomic tally.count++;
        }
        Console.OUT.println("after async: " + tally.count);
    }
}
