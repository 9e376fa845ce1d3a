/** Every place dereferences a GlobalRef whose home is place 0. */
public class AwayFromHome {
    static class Tally {
        var count:Long = 0;
    }

    public static def main(Rail[String]) {
        val tally = new Tally();
        val ref = GlobalRef[Tally](tally);
        finish for (p in Place.places()) at (p) async {
            val target = ref();
            atomic target.count++;
        }
        Console.OUT.println("count " + tally.count);
    }
}
