package x10.util.resilient.iterative;

import x10.util.HashMap;
import x10.util.resilient.PlaceManager.ChangeDescription;
import x10.util.resilient.localstore.Cloneable;
import x10.util.resilient.store.Store;

/** The last whole checkpoint of an executor. The next is written beside it, so that a death meanwhile leaves it whole. */
final class Checkpoints {
    private static final class Saved(snapshots:HashMap[String, Cloneable]) implements Cloneable {
        public def clone():Cloneable {
            val copy = new HashMap[String, Cloneable]();
            for (entry in snapshots.entries()) copy.put(entry.getKey(), entry.getValue().clone());
            return new Saved(copy);
        }
    }

    private val store:Store[Cloneable];
    private var taken:Long = 0;
    /** The number of steps before it. */
    var step:Long = -1;

    def this(places:PlaceGroup) { store = Store.make[Cloneable]("checkpoints", places); }

    /** `snapshot` runs at each place. A key that it leaves out keeps its earlier value. */
    def take(step:Long, snapshot:()=>HashMap[String, Cloneable]):void {
        finish for (place in store.getActivePlaces()) at (place) async {
            val snapshots = last();
            val fresh = snapshot();
            if (fresh != null) for (entry in fresh.entries()) snapshots.put(entry.getKey(), entry.getValue());
            store.set(Checkpoints.key(taken + 1), new Saved(snapshots));
        }
        taken++;
        this.step = step;
    }

    /** This place's part. */
    def last():HashMap[String, Cloneable] =
        taken == 0 ? new HashMap[String, Cloneable]() : (store.get(Checkpoints.key(taken)) as Saved).snapshots;

    def moveTo(changes:ChangeDescription):void { store.updateForChangedPlaces(changes); }

    /** Prints a failure that a return to the checkpoint can mend, and throws any other. */
    def excuse(failure:Exception):void {
        val isDeath = failure instanceof DeadPlaceException || (failure instanceof MultipleExceptions &&
            (failure as MultipleExceptions).getExceptionsOfType[DeadPlaceException]().size > 0);
        if (!isDeath) throw failure;
        failure.printStackTrace();
        if (taken == 0) throw new UnsupportedOperationException("A place died before the first checkpoint was complete");
    }

    private static def key(number:Long):String = number % 2 == 0 ? "even" : "odd";
}
