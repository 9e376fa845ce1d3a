/**
 * Each place sums a share of 1..1000, and place 0 redoes the share of any place that dies. Try:
 *   homeplace run --kill 2@Survivor.x10:11 Survivor.x10
 *   homeplace explore --failures 1 Survivor.x10
 *   homeplace explore --failures 1 Survivor.x10 hasty
 */
public class Survivor {
    static def share(id:Long):Long {
        var sum:Long = 0;
        for (var n:Long = id + 1; n <= 1000; n += Place.numPlaces()) sum += n;
        return sum;
    }

    public static def main(args:Rail[String]) {
        val hasty = args.size > 0;
        val sums = GlobalRef(new Rail[Long](Place.numPlaces()));
        var total:Long = 0;
        try {
            finish for (id in sums().range()) at (Place(id)) async {
                val sum = share(id);
                at (sums) sums()(id) = sum;
            }
        } catch (gathered:MultipleExceptions) {
            for (death in gathered.getExceptionsOfType[DeadPlaceException]()) {
                val id = death.place.id;
                Console.OUT.println(death.place + " died");
                // A place can die after it has sent its sum. The hasty cure then counts the share twice.
                if (hasty) total += share(id);
                else sums()(id) = share(id);
            }
        }
        for (sum in sums()) total += sum;
        Console.OUT.println("total " + total);
        if (total != 500500) throw new Exception("the total is wrong");
    }
}
