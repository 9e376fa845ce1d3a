package x10.util.resilient.iterative;

import x10.util.HashMap;
import x10.util.Team;
import x10.util.resilient.PlaceManager.ChangeDescription;
import x10.util.resilient.localstore.Cloneable;

/** A computation whose steps all places take together. A `_local` method runs at each of them. */
public interface SPMDResilientIterativeApp {
    public def isFinished_local():Boolean;
    public def step_local():void;
    public def getCheckpointData_local():HashMap[String, Cloneable];
    /** Lays its data out on the new places, before `restore_local`. */
    public def remake(changes:ChangeDescription, newTeam:Team):void;
    public def restore_local(restoreDataMap:HashMap[String, Cloneable], lastCheckpointIter:Long):void;
}
