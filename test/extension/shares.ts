/** Place 0 asks each place for a share. With an argument, it works out the shares of the dead itself. */
export const SHARES = `public class Main {
  public static def main(args: Rail[String]) {
    var total: Long = 0;
    for (p in Place.places()) {
      try {
        total += at (p) { // ask
          val share = here.id + 1; // work
          share
        };
      } catch (DeadPlaceException) {
        if (args.size > 0) total += p.id + 1; // caught
      }
    }
    Console.OUT.println("total " + total); // last
    assert total == 10;
  }
}`;
