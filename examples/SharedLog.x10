import x10.io.File;

/** Every place adds its lines to one log, and each opens it in a way that empties it. */
public class SharedLog {
    public static def main(Rail[String]) {
        finish for (p in Place.places()) at (p) async {
            val log = new File("places.log").printer();
            for (step in 1..(8 - 2 * here.id)) log.println(here + " finished step " + step);
            log.close();
        }
        Console.OUT.println(new File("places.log").size() + " bytes");
    }
}
