package x10.util.resilient.iterative;

import x10.util.resilient.PlaceManager.ChangeDescription;

/** A computation in steps that one place directs. */
public interface GlobalResilientIterativeApp {
    public def isFinished():Boolean;
    public def step():void;
    /** Names the objects to save. */
    public def checkpoint(store:ApplicationSnapshotStore):void;
    /** Lays its data out on the new places. The saved objects are restored afterwards. */
    public def remake(changes:ChangeDescription, lastCkptIter:Long):void;
}
