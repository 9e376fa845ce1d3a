package x10.util.resilient.iterative;

import x10.compiler.Uncounted;

/** Kills places for a test: each at a step, or after so many seconds. Each argument is a list with commas, or `null`. */
public class SimplePlaceHammer {
    private val steps:Rail[Long];
    private val seconds:Rail[Long];
    private val victims:Rail[Long];

    public def this() { this(System.getenv("KILL_STEPS"), System.getenv("KILL_TIMES"), System.getenv("KILL_PLACES")); }

    public def this(steps:String, times:String, places:String) {
        if (steps != null && times != null) throw new IllegalArgumentException("Give KILL_STEPS or KILL_TIMES, and not both");
        victims = SimplePlaceHammer.numbers(places, Long.MAX_VALUE);
        this.steps = SimplePlaceHammer.numbers(steps, victims.size);
        seconds = SimplePlaceHammer.numbers(times, victims.size);
    }

    private static def numbers(list:String, most:Long):Rail[Long] {
        val words = list == null ? new Rail[String](0) : list.split(",");
        return new Rail[Long](Math.min(words.size, most), (i:Long):Long => Long.parse(words(i)));
    }

    /** -1 for a step at which none dies. */
    public def getVictimPlaceId(step:Long):Long {
        var victim:Long = -1;
        for (i in steps.range()) if (steps(i) == step) victim = victims(i);
        return victim;
    }

    public def sayGoodBye(step:Long):Boolean = getVictimPlaceId(step) == here.id;

    public def scheduleTimers():void {
        for (i in seconds.range()) {
            val millis = 1000 * seconds(i);
            if (Place.places().contains(victims(i))) at (Place(victims(i))) @Uncounted async {
                System.sleep(millis);
                System.killHere();
            }
        }
    }

    public def printPlan():void {
        for (i in steps.range()) Console.OUT.println("Place " + victims(i) + " dies at step " + steps(i));
        for (i in seconds.range()) Console.OUT.println("Place " + victims(i) + " dies after " + seconds(i) + " seconds");
    }
}
