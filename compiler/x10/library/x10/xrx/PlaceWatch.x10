package x10.xrx;

import x10.compiler.Uncounted;

/** Runs this place's handler for each place that dies, or for each that is added. */
public final class PlaceWatch {
    public static REMOVALS:PlaceWatch = new PlaceWatch(true);
    public static ADDITIONS:PlaceWatch = new PlaceWatch(false);

    private val removals:Boolean;
    private var handler:(Place)=>void = null;
    private var watching:Boolean = false;

    private def this(removals:Boolean) { this.removals = removals; }

    /** Takes the place of an earlier handler. */
    public def register(handler:(Place)=>void):void {
        val isFirst:Boolean;
        atomic {
            this.handler = handler;
            isFirst = !watching;
            watching = true;
        }
        val seen = changesSoFar(removals);
        if (isFirst) @Uncounted async watch(seen);
    }

    private def watch(seen:Long):void {
        for (var next:Long = seen; ; next++) {
            val place = Place(awaitChange(removals, next));
            val due:(Place)=>void;
            atomic due = handler;
            if (due != null) @Uncounted async due(place);
        }
    }

    private static native def changesSoFar(removals:Boolean):Long;
    private static native def awaitChange(removals:Boolean, index:Long):Long;
}
